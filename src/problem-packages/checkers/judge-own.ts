import type { Runnable } from '../../core/engine/execution/resumable.js';
import { judgeTest, limitsWithinTotal, type TestContext, type TestRules } from '../../core/jobs/perform-judge.js';
import { type CaseResult, cutOff, judgeRun, skipped } from '../../core/judge/case-result.js';
import { willAllocate } from '../../core/memory/meter.js';
import type { TestData } from '../test-reader.js';
import { CONVENTIONS } from './conventions.js';
import { Dialogue } from './dialogue.js';
import type { BuiltProgram, OwnTest } from './own-test.js';
import { runProgram, type TestFiles } from './run-program.js';

const NOTHING = new Uint8Array(0);
const CANCELLED = 'Not judged: the judging was cancelled.';

interface Stops extends TestContext {
  /** For the problem's programs. The solution has the total in its own limit. */
  mustStop: () => boolean;
}

/**
 * As `judgeTest`, for a test that the problem's own checker or interactor judges.
 * @throws OutOfMemory
 */
export async function judgeOwnTest(
  program: Runnable,
  test: TestData,
  rules: TestRules,
  own: OwnTest,
  { isCancelled, audience }: TestContext = {},
): Promise<CaseResult> {
  const { total } = rules;
  const endsAtMs = performance.now() + (total?.leftMs ?? Number.POSITIVE_INFINITY);
  // The time of a checker or an interactor counts in the total of a judging, though in no limit of the program.
  const mustStop = (): boolean => isCancelled?.() || performance.now() > endsAtMs;
  const result = await judgeUnlessStopped(program, test, rules, own, { isCancelled, audience, mustStop });
  if (result) return result;
  return total && !isCancelled?.() ? cutOff(rules.name, total.timeMs) : skipped(rules.name, CANCELLED);
}

async function judgeUnlessStopped(
  program: Runnable,
  test: TestData,
  rules: TestRules,
  own: OwnTest,
  stops: Stops,
): Promise<CaseResult | undefined> {
  willAllocate(3 * program.text.length);
  const files = { input: test.input, answer: test.expected, code: new TextEncoder().encode(program.text) };
  if (own.interactor) return interact(program, files, rules, own, stops);
  const { difference: _, ...ran } = judgeTest(program, test, { ...rules, compare: 'exact' }, stops);
  const hasEnded = ran.verdict === 'accepted' || ran.verdict === 'wrong_answer';
  return hasEnded ? check(ran, { ...files, output: ran.output }, own, stops) : ran;
}

async function check(
  ran: CaseResult,
  files: TestFiles,
  own: OwnTest,
  { mustStop }: Stops,
): Promise<CaseResult | undefined> {
  const checked = await runProgram('checker', own, files, () => ({ isCancelled: mustStop }));
  return checked && { ...ran, ...checked.ruling };
}

async function interact(
  program: Runnable,
  files: TestFiles,
  rules: TestRules,
  own: OwnTest,
  stops: Stops,
): Promise<CaseResult | undefined> {
  const { name, machine } = rules;
  const { isCancelled, audience, mustStop } = stops;
  const { limits, cutOffAtMs } = limitsWithinTotal(rules);
  if (cutOffAtMs !== undefined && limits.timeMs <= 0) return cutOff(name, cutOffAtMs);
  const start = (): Dialogue =>
    new Dialogue(program.start({ input: NOTHING, isInputOpen: true, machine, limits, isCancelled, audience }));
  // If the interactor starts over with more memory, so does the program.
  let dialogue: Dialogue | undefined;
  try {
    const ended = await runProgram('interactor', own, files, () => {
      dialogue?.discard();
      const current = start();
      dialogue = current;
      return { isCancelled: mustStop, reply: (said) => current.reply(said) };
    });
    dialogue ??= start();
    const ruling = ended?.ruling;
    const isRejected = ruling?.verdict === 'wrong_answer' && !ruling.credit;
    const isDecided =
      ruling?.verdict === 'judge_error' ||
      (isRejected && CONVENTIONS[(own.interactor as BuiltProgram).convention].rejectsFirst);
    if (ruling && !isDecided && !isRejected) dialogue.finish(ended.outcome?.said);
    const { ran } = dialogue;
    if (cutOffAtMs !== undefined && ran.status === 'time_limit' && !isDecided && ran.timeMs >= limits.timeMs)
      return cutOff(name, cutOffAtMs, ran);
    if (dialogue.hasFailed && !isDecided) return judgeRun(name, ran, NOTHING, 'exact');
    if (!ruling) return undefined;

    const { steps, timeMs, output } = ran;
    const result = { name, steps, timeMs, output, ...ruling };
    if (!own.comparesLog || ruling.verdict !== 'accepted' || ruling.credit !== undefined) return result;
    // On Polygon the checker then reads what the interactor has written to its file.
    const log = ended.outcome?.written.output ?? NOTHING;
    return own.checker
      ? await check(result, { ...files, output: log }, own, stops)
      : { ...judgeRun(name, { ...ran, output: log }, files.answer, rules.compare), output };
  } finally {
    dialogue?.discard();
  }
}
