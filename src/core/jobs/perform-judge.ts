import type { Runnable } from '../engine/execution/resumable.js';
import { runToEnd } from '../engine/execution/run-to-end.js';
import type { Limits } from '../engine/limits.js';
import type { Machine } from '../engine/machine.js';
import { type CaseResult, cutOff, judgeRun } from '../judge/case-result.js';
import type { Comparison } from '../judge/comparison.js';
import { type Feedback, outputTrimmer, revealsData, type Shown, withFeedback } from '../judge/feedback.js';
import { type Judgement, Judging } from '../judge/judging.js';
import { comparisonFor, type Plan } from '../judge/plan.js';
import { ProgramError } from '../language/program-error.js';
import { bytesOf, type JudgeJob, type TestData } from './jobs.js';
import { type JobContext, withWarnings } from './perform.js';
import type { Warning } from './warnings.js';

export type ShownCase = Shown<CaseResult>;
export type JudgeResult = Judgement<ShownCase> & { problemVersion?: string; warnings?: Warning[] };

/** How one test is run and judged. */
export interface TestRules {
  name: string;
  machine: Machine;
  limits: Limits;
  compare: Comparison;
  /** What all tests together may take, and what is left of that. */
  total?: { timeMs: number; leftMs: number };
}

/** Gives the test a fresh machine. */
export function judgeTest(
  program: Runnable,
  test: TestData,
  rules: TestRules,
  { isCancelled, audience }: Pick<JobContext, 'isCancelled' | 'audience'> = {},
): CaseResult {
  const { name, machine, total } = rules;
  const isShort = total !== undefined && total.leftMs < rules.limits.timeMs;
  if (isShort && total.leftMs <= 0) return cutOff(name, total.timeMs);
  const limits = { ...rules.limits, ...(isShort && { timeMs: total.leftMs }), tapeCells: 0 };
  const ran = runToEnd(program, {
    input: bytesOf(test.input),
    machine,
    limits,
    startedAtMs: performance.now(),
    isCancelled,
    audience,
  });
  if (isShort && ran.status === 'time_limit') return cutOff(name, total.timeMs, ran);
  return judgeRun(name, ran, bytesOf(test.expected), rules.compare);
}

/** Gives a function for the results in order, which leaves of each what the answer shows. */
export function showing(
  plan: Plan,
  feedback: Feedback,
  totalOutputBytes: number,
): (result: CaseResult, index: number) => ShownCase {
  const trim = outputTrimmer(totalOutputBytes);
  return (result, index) =>
    revealsData(feedback, plan.tests[index].isSample) ? trim(result) : withFeedback(result, 'none');
}

/** How far a judging has got. It is plain data, so the judging can go on from there on another thread. */
export interface JudgeProgress {
  cases: ShownCase[];
  timeMs: number;
}

/** Judges inline cases, one after another. `betweenCases` may throw to break it off. */
export function performJudge(
  job: JudgeJob,
  context: JobContext,
  from: JudgeProgress = { cases: [], timeMs: 0 },
  betweenCases?: (progress: () => JudgeProgress) => void,
): JudgeResult {
  const { plan, machine, limits, totalTimeMs } = job;
  const startedAtMs = performance.now() - from.timeMs;
  const endsAtMs = startedAtMs + totalTimeMs;
  const show = showing(plan, job.feedback, job.totalOutputBytes);
  const cases: ShownCase[] = [];
  const judging = new Judging<CaseResult, ShownCase>(plan, (result, index) => (cases[index] = show(result, index)));
  // Showing a case again changes nothing, and all that scoring needs is shown.
  for (const [index, shown] of from.cases.entries()) judging.record(index, shown as CaseResult);
  let program: Runnable;
  try {
    program = context.programFor(job);
  } catch (error) {
    if (error instanceof ProgramError) return withWarnings(judging.compileError(error), job, context.audience);
    throw error;
  }
  for (let index = judging.next(); index !== undefined; index = judging.next()) {
    const total = { timeMs: totalTimeMs, leftMs: endsAtMs - performance.now() };
    const rules = { name: plan.tests[index].name, machine, limits, compare: comparisonFor(plan, index), total };
    judging.record(index, judgeTest(program, job.cases[index], rules, context));
    if (!judging.isDone) betweenCases?.(() => ({ cases, timeMs: performance.now() - startedAtMs }));
  }
  return withWarnings(judging.answer(), job, context.audience);
}
