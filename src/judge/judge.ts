import type { RunResult, Status } from '../engine/result.js';
import type { Position } from '../language/position.js';
import { type Comparison, compare, type Difference } from './compare.js';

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

export interface Case {
  name: string;
  input: Uint8Array;
  expected: Uint8Array;
}

export interface Rules {
  compare: Comparison;
  stopOnFailure: boolean;
  caseTimeMs: number;
  /** What all cases together may take, and how much of their output is returned. */
  totalTimeMs: number;
  totalOutputBytes: number;
}

export interface CaseResult {
  name: string;
  verdict: CaseVerdict;
  steps: number;
  timeMs: number;
  output: Uint8Array;
  outputTruncated?: true;
  difference?: Difference;
  position?: Position;
  message?: string;
}

const VERDICTS: Record<Exclude<Status, 'ok'>, CaseVerdict> = {
  step_limit: 'step_limit',
  time_limit: 'time_limit',
  output_limit: 'output_limit',
  tape_error: 'runtime_error',
  cell_error: 'runtime_error',
};

export function skipped(name: string, message: string): CaseResult {
  return { name, verdict: 'skipped', steps: 0, timeMs: 0, output: new Uint8Array(0), message };
}

/** Judges the cases in order. `run` gives each a fresh machine, and `elapsedMs` is the time that the request has used. */
export function judge(
  cases: readonly Case[],
  rules: Rules,
  run: (input: Uint8Array, timeMs: number) => RunResult,
  elapsedMs: () => number,
): CaseResult[] {
  const outOfTime = `Cut off: the cases together reached the total of ${rules.totalTimeMs} ms. Send fewer at a time.`;
  let outputLeft = rules.totalOutputBytes;
  let hasFailed = false;
  return cases.map(({ name, input, expected }) => {
    if (hasFailed && rules.stopOnFailure)
      return skipped(name, 'Not run: an earlier case failed, and stopOnFailure is set.');
    const timeMs = Math.min(rules.caseTimeMs, rules.totalTimeMs - elapsedMs());
    if (timeMs <= 0 && timeMs < rules.caseTimeMs) return skipped(name, outOfTime);

    const ran = run(input, timeMs);
    const result: CaseResult = { name, verdict: 'accepted', steps: ran.steps, timeMs: ran.timeMs, output: ran.output };
    if (ran.status === 'time_limit' && timeMs < rules.caseTimeMs) {
      // The case did not get its own time, so this says nothing about the program.
      Object.assign(result, { verdict: 'skipped', message: outOfTime });
    } else if (ran.status !== 'ok') {
      Object.assign(result, { verdict: VERDICTS[ran.status], position: ran.position, message: ran.message });
    } else {
      result.difference = compare(ran.output, expected, rules.compare);
      if (result.difference) result.verdict = 'wrong_answer';
    }
    if (ran.output.length > outputLeft)
      Object.assign(result, { output: ran.output.slice(0, outputLeft), outputTruncated: true });
    outputLeft -= result.output.length;
    hasFailed ||= result.verdict !== 'accepted' && result.verdict !== 'skipped';
    return result;
  });
}
