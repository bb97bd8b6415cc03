/** What a checker or an interactor has decided. */
export interface Ruling {
  verdict: 'accepted' | 'wrong_answer' | 'judge_error';
  /** The share of the test's points, where the verdict does not say it. */
  credit?: number;
  message?: string;
}

/** A program that has exited, and what its test is worth. */
export interface Exited {
  exitCode: number;
  stdout: string;
  stderr: string;
  /** Undefined if it has not written that file. */
  file(path: string): string | undefined;
  points: number;
}

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** Scores are printed to a few places, so a full one can come out a little off. */
const ROUNDING = 1e-6;

export const numberIn = (text = ''): number => (NUMBER.test(text.trim()) ? Number(text) : Number.NaN);

export const passed = (isRight: boolean, message?: string): Ruling => ({
  verdict: isRight ? 'accepted' : 'wrong_answer',
  message,
});

export const failed = (why: string, words?: string): Ruling => ({
  verdict: 'judge_error',
  message: [`${why}.`, words].filter(Boolean).join(' '),
});

export const badExit = ({ exitCode, stderr }: Exited, words = stderr): Ruling =>
  failed(`exited with the status ${exitCode}`, words);

/** For `earned` of `most`. Some judges call an output accepted that earns only a part. */
export function scored(earned: number, most: number, message: string | undefined, acceptsPart = false): Ruling {
  if (Number.isNaN(earned)) return failed('gave a score that is no number', message);
  if (earned < 0 || earned > most * (1 + ROUNDING))
    return failed(`gave the score ${earned}, which is not from 0 to ${most}`, message);
  if (earned >= most) return passed(true, message);
  return { ...passed(acceptsPart, message), ...((earned > 0 || acceptsPart) && { credit: earned / most }) };
}

/** For the judges that round a test's points down. */
export function inWholePoints(ruling: Ruling, points: number): Ruling {
  if (ruling.credit === undefined || points === 0) return ruling;
  return { ...ruling, credit: Math.floor(ruling.credit * points + ROUNDING) / points };
}
