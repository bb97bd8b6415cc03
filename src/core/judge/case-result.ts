import { isFault, type RunResult } from '../engine/result.js';
import type { Position } from '../language/position.js';
import { assess, type Difference } from './compare.js';
import { type Comparison, optionsOf } from './comparison.js';

export const CASE_VERDICTS = [
  'accepted',
  'wrong_answer',
  'step_limit',
  'time_limit',
  'output_limit',
  'runtime_error',
  'skipped',
] as const;
export type CaseVerdict = (typeof CASE_VERDICTS)[number];

/** All that scoring needs to know of a case. */
export interface Outcome {
  verdict: CaseVerdict;
  /** The share of its points that the case earned. Without it, that is 1 if accepted and else 0. */
  credit?: number;
}

export interface CaseResult extends Outcome {
  name: string;
  steps: number;
  timeMs: number;
  output: Uint8Array;
  outputTruncated?: true;
  difference?: Difference;
  position?: Position;
  message?: string;
  endless?: true;
}

export type FinishedRun = Pick<
  RunResult,
  'status' | 'output' | 'steps' | 'timeMs' | 'position' | 'message' | 'endless'
>;

export function judgeRun(name: string, ran: FinishedRun, expected: Uint8Array, comparison: Comparison): CaseResult {
  const { status, output, steps, timeMs, position, message } = ran;
  if (status === 'ok') {
    const assessment = assess(output, expected, comparison);
    return { name, verdict: assessment.difference ? 'wrong_answer' : 'accepted', steps, timeMs, output, ...assessment };
  }
  const verdict = isFault(status) ? 'runtime_error' : status;
  const result: CaseResult = { name, verdict, steps, timeMs, output, position, message };
  if (ran.endless) result.endless = true;
  // DMOJ's linecount pays for the lines that were printed before the run was stopped.
  if (optionsOf(comparison).by === 'line-count') result.credit = assess(output, expected, comparison).credit;
  return result;
}

export function skipped(name: string, message: string): CaseResult {
  return { name, verdict: 'skipped', steps: 0, timeMs: 0, output: new Uint8Array(0), message };
}

/** A case that did not get its own time, which says nothing about the program. `ran` is how far it got. */
export function cutOff(name: string, totalTimeMs: number, ran?: FinishedRun): CaseResult {
  const message = `Cut off: the cases together reached the total of ${totalTimeMs} ms. Send fewer at a time.`;
  return { ...skipped(name, message), ...(ran && { steps: ran.steps, timeMs: ran.timeMs, output: ran.output }) };
}
