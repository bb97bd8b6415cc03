import type { Runnable } from '../engine/execution/resumable.js';
import { type RunOptions, runToEnd } from '../engine/execution/run-to-end.js';
import type { RunResult } from '../engine/result.js';
import { languageWarnings, type Warning } from '../language/recognise.js';
import { parseAny } from '../relatives/programs.js';
import { bytesOf, type ProgramText, type RunJob } from './jobs.js';

/** What the thread that does a job provides. */
export interface JobContext extends Pick<RunOptions, 'isCancelled' | 'onTapeBytes'> {
  /** @throws ProgramError */
  programFor: (text: ProgramText) => Runnable;
}

export function parseProgram({ program, language, maxNesting }: ProgramText): Runnable {
  return parseAny(program, language, maxNesting);
}

export type RunOutcome = RunResult & { warnings?: Warning[] };

/** `streams` are for a run whose input and output come and go as it runs. */
export function performRun(
  job: RunJob,
  context: JobContext,
  streams?: Pick<RunOptions, 'readInput' | 'onOutput' | 'onBreakpoint'>,
): RunOutcome {
  const { machine, limits, breakpoints, profile } = job;
  const { programFor, isCancelled, onTapeBytes } = context;
  const input = bytesOf(job.input);
  const startedAtMs = performance.now();
  const options = { input, machine, limits, breakpoints, profile, startedAtMs, isCancelled, onTapeBytes, ...streams };
  return withWarnings(runToEnd(programFor(job), options), job);
}

export function withWarnings<T extends object>(
  result: T,
  { program, language }: Omit<ProgramText, 'maxNesting'>,
): T & { warnings?: Warning[] } {
  const warnings = languageWarnings(program, language);
  return warnings ? { ...result, warnings } : result;
}
