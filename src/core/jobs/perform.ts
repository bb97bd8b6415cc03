import type { Runnable } from '../engine/execution/resumable.js';
import { type RunOptions, runToEnd } from '../engine/execution/run-to-end.js';
import type { Audience } from '../engine/report/advice.js';
import type { RunResult } from '../engine/result.js';
import { ProgramError } from '../language/program-error.js';
import { parseAny } from '../relatives/programs.js';
import { bytesOf, type ProgramText, type RunJob } from './jobs.js';
import { damageWarning, type WarnedText, type Warning, warningsFor } from './warnings.js';

/** What the thread that does a job provides. */
export interface JobContext extends Pick<RunOptions, 'isCancelled' | 'onTapeBytes' | 'audience'> {
  /** @throws ProgramError */
  programFor: (text: ProgramText) => Runnable;
}

export function parseProgram({ program, language, maxNesting }: ProgramText): Runnable {
  try {
    return parseAny(program, language, maxNesting);
  } catch (error) {
    // A refusal has no warnings, and the damage is its likely cause.
    const damage = error instanceof ProgramError && error.code === 'syntax_error' && damageWarning(program, language);
    if (damage) error.message += `. ${damage.message}`;
    throw error;
  }
}

export type RunOutcome = RunResult & { warnings?: Warning[] };

/** `streams` are for a run whose input and output come and go as it runs. */
export function performRun(
  job: RunJob,
  context: JobContext,
  streams?: Pick<RunOptions, 'readInput' | 'onOutput' | 'onBreakpoint'>,
): RunOutcome {
  const { machine, limits, breakpoints, profile } = job;
  const { programFor, ...rest } = context;
  const input = bytesOf(job.input);
  const startedAtMs = performance.now();
  const options = { input, machine, limits, breakpoints, profile, startedAtMs, ...rest, ...streams };
  return withWarnings(runToEnd(programFor(job), options), job, context.audience);
}

export function withWarnings<T extends object>(
  result: T,
  text: WarnedText,
  audience?: Audience,
): T & { warnings?: Warning[] } {
  const warnings = warningsFor(text, audience);
  return warnings ? { ...result, warnings } : result;
}
