import type { CaseResult } from './case-result.js';
import type { Judgement } from './judging.js';
import { quoted } from './quoted.js';

// Limits that follow from a problem's answers and from its reference solution.

type ReferenceCase = Pick<CaseResult, 'name' | 'verdict' | 'steps' | 'timeMs' | 'difference' | 'message'>;

/** The usual output limit must not fail a right answer, so it leaves room for twice the longest. */
export function outputLimitFor(longestAnswerBytes: number, usualBytes: number): number {
  return Math.max(usualBytes, 2 * longestAnswerBytes);
}

/**
 * Why a reference cannot set the step limit, if so. It must pass every test, even where the package accepts less, or
 * some test's steps would be unknown.
 */
export function referenceFailure({ verdict, message, cases }: Judgement<ReferenceCase>): string | undefined {
  if (verdict === 'compile_error') return `compile_error: ${message}`;
  const failed = cases.find((each) => each.verdict !== 'accepted');
  if (!failed) return undefined;
  const { difference } = failed;
  const why = difference
    ? `Line ${difference.line} has ${quoted(difference.actual)} where ${quoted(difference.expected)} is expected.`
    : (failed.message ?? '');
  return `${failed.verdict} on test ${failed.name}. ${why}`.trimEnd();
}

/** The step limit that an accepted reference sets, with the most that it took on a test. */
export function stepLimitFor(
  { cases }: Judgement<ReferenceCase>,
  stepFactor: number,
  maxSteps: number,
): { steps: number; mostSteps: number; mostTimeMs: number } {
  const most = (measure: 'steps' | 'timeMs'): number =>
    cases.reduce((greatest, each) => Math.max(greatest, each[measure]), 0);
  const mostSteps = most('steps');
  return { steps: Math.min(Math.ceil(stepFactor * mostSteps), maxSteps), mostSteps, mostTimeMs: most('timeMs') };
}
