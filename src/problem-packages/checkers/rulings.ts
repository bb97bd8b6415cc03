import { badExit, type Exited, failed, inWholePoints, numberIn, passed, type Ruling, scored } from './ruling.js';

// How each judge reads what a checker has left.

export type Rule = (exited: Exited) => Ruling;

const [KATTIS_ACCEPTED, KATTIS_WRONG] = [42, 43];
const TESTLIB = { ok: 0, rejections: [1, 2, 4, 8], points: 7 };

export const kattis =
  (score: 'ignored' | 'forbidden' | 'optional' | 'required'): Rule =>
  (exited) => {
    const { exitCode, stderr, file, points } = exited;
    const words = (name: string): string | undefined => file(`feedback/${name}.txt`)?.trim();
    const message = [words('teammessage'), words('judgemessage')].filter(Boolean).join('\n');
    if (exitCode === KATTIS_WRONG) return passed(false, message);
    if (exitCode !== KATTIS_ACCEPTED) return badExit(exited, words('judgeerror') || message || stderr);
    const [absolute, share] = [words('score'), words('score_multiplier')];
    // problemtools calls this a fault of the package, and DOMjudge pays the score.
    if (score === 'forbidden' && absolute !== undefined)
      return failed('wrote score.txt, and problem.yaml does not say `validation: custom score`');
    if (score === 'ignored' || score === 'forbidden' || points === 0) return passed(true, message);
    if (absolute !== undefined) return scored(numberIn(absolute), points, message, true);
    if (score === 'required') return failed('accepted the output, and wrote no score.txt', message);
    return share === undefined ? passed(true, message) : scored(numberIn(share), 1, message, true);
  };

/** `scale` gives the ruling for `quitp`, whose number each judge reads in its own way. */
export const testlib =
  (scale: (earned: number, exited: Exited) => Ruling): Rule =>
  (exited) => {
    const { exitCode, stderr } = exited;
    // The status of `_pc` depends on how the checker was built.
    const percent = /^partially correct \((\d+)\)/m.exec(stderr)?.[1];
    if (percent !== undefined) return scored(Number(percent), 100, stderr);
    const earned = /^points (\S+)/m.exec(stderr)?.[1];
    if (exitCode === TESTLIB.points || (earned !== undefined && exitCode === TESTLIB.ok))
      return scale(numberIn(earned), exited);
    if (exitCode === TESTLIB.ok) return passed(!/^wrong (?:answer|output format)/.test(stderr), stderr);
    return TESTLIB.rejections.includes(exitCode) ? passed(false, stderr) : badExit(exited);
  };

export const whole =
  (rule: Rule): Rule =>
  (exited) =>
    inWholePoints(rule(exited), exited.points);

export const hydro: Rule = (exited) => {
  const ruling = testlib((earned, { stderr }) => scored(earned, earned > 1 ? 100 : 1, stderr))(exited);
  const points = /^(?:ok |wrong answer )?\s*score\((\d+)\)/m.exec(exited.stderr)?.[1];
  return points === undefined || exited.points === 0
    ? ruling
    : { ...ruling, credit: Math.min(1, Number(points) / exited.points) };
};

/** A checker can name one of these in place of its own words. */
const CMS_MESSAGES: Record<string, string> = {
  success: 'The output is right.',
  wrong: 'The output is wrong.',
  partial: 'The output is right in part.',
};

export const cms: Rule = (exited) => {
  if (exited.exitCode !== 0) return badExit(exited);
  const [message] = exited.stderr.split('\n');
  const stock = /^translate:(success|wrong|partial)$/.exec(message.trim())?.[1];
  return scored(numberIn(exited.stdout.split('\n')[0]), 1, stock ? CMS_MESSAGES[stock] : message);
};

export const syzoj: Rule = (exited) =>
  exited.exitCode === 0
    ? scored(numberIn(exited.file('score.txt') ?? exited.stdout), 100, exited.stderr)
    : badExit(exited);

export const lemon: Rule = (exited) =>
  exited.exitCode === 0
    ? scored(Math.floor(numberIn(exited.file('score'))), exited.points, exited.file('message'))
    : badExit(exited);

export const byStatus: Rule = ({ exitCode, stdout, stderr }) => passed(exitCode === 0, stdout || stderr);

export const dmoj: Rule = (exited) =>
  exited.exitCode <= 1 ? passed(exited.exitCode === 0, exited.stdout || exited.stderr) : badExit(exited);

export const dmojTestlib = testlib((earned, { points, stderr }) => scored(earned, points, stderr, true));

export const coci: Rule = (exited) => {
  const [, earned, most] = /^partial (\d+)\/(\d*[1-9]\d*)$/m.exec(exited.stderr) ?? [];
  return exited.exitCode === TESTLIB.points
    ? scored(numberIn(earned), numberIn(most), exited.stderr, true)
    : dmojTestlib(exited);
};

/** Two lines in a row that are numbers are a fraction. */
export const peg: Rule = (exited) => {
  const numbers = exited.stdout.split('\n').map((line) => numberIn(line));
  const share = numbers.map((each, at) => each / numbers[at + 1]).find((each) => each > 0 && each < Infinity);
  return share && exited.exitCode <= 1 ? scored(share, 1, undefined, true) : dmoj(exited);
};

/** As support/dmoj_host.py writes it. */
export const dmojPython: Rule = (exited) => {
  const [isPassed, earned, ...lines] = exited.file('result')?.split('\n') ?? [];
  if (earned === undefined) return badExit(exited);
  const ruling = scored(numberIn(earned), exited.points, lines.join('\n'), isPassed === '1');
  return isPassed === '1' || ruling.verdict !== 'accepted' ? ruling : { ...ruling, verdict: 'wrong_answer' };
};
