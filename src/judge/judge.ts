import type { RunResult } from '../engine/result.js';
import { type CaseResult, cutOff, judgeRun } from './case-result.js';
import type { Comparison } from './comparison.js';
import { outputTrimmer } from './feedback.js';
import { Judging } from './judging.js';

export { CASE_VERDICTS, type CaseResult, type CaseVerdict, skipped } from './case-result.js';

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

/** Judges the cases in order. `run` gives each a fresh machine, and `elapsedMs` is the time that the request has used. */
export function judge(
  cases: readonly Case[],
  rules: Rules,
  run: (input: Uint8Array, timeMs: number) => RunResult,
  elapsedMs: () => number,
): CaseResult[] {
  const { compare, stopOnFailure, caseTimeMs, totalTimeMs } = rules;
  const judgeCase = ({ name, input, expected }: Case): CaseResult => {
    const timeMs = Math.min(caseTimeMs, totalTimeMs - elapsedMs());
    const isShort = timeMs < caseTimeMs;
    if (isShort && timeMs <= 0) return cutOff(name, totalTimeMs);
    const ran = run(input, timeMs);
    if (isShort && ran.status === 'time_limit') return cutOff(name, totalTimeMs, ran);
    return judgeRun(name, ran, expected, compare);
  };
  const plan = { tests: cases.map(({ name }) => ({ name })), compare, stopOnFailure };
  const judging = new Judging<CaseResult>(plan, outputTrimmer(rules.totalOutputBytes));
  for (let index = judging.next(); index !== undefined; index = judging.next()) {
    judging.record(index, judgeCase(cases[index]));
  }
  return judging.answer().cases;
}
