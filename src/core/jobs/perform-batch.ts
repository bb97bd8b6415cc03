import type { Runnable } from '../engine/execution/resumable.js';
import type { TapeSnapshot } from '../engine/result.js';
import type { Position } from '../language/position.js';
import { ProgramError } from '../language/program-error.js';
import type { BatchRules, RunJob } from './jobs.js';
import { type JobContext, performRun, type RunOutcome } from './perform.js';

export interface BatchRun extends Omit<RunOutcome, 'timeMs' | 'tape'> {
  tape?: TapeSnapshot;
}

export interface Unparsed {
  status: 'syntax_error';
  position: Position;
  message: string;
}

/** The job of one program in a batch, whose input is still to be set. */
export function jobInBatch(rules: BatchRules, program: string): RunJob {
  const { language, maxNesting, unmatched, machine, limits } = rules;
  return {
    kind: 'run',
    program,
    language,
    maxNesting,
    unmatched,
    input: '',
    machine,
    limits,
    breakpoints: false,
    profile: false,
  };
}

/** Gives a function that runs one program of a batch on an input. The program is parsed once at most. */
export function batchRunner(
  job: RunJob,
  { programFor, isCancelled, audience }: JobContext,
  hasTape: boolean,
): (input: Uint8Array) => BatchRun | Unparsed {
  let parsed: Runnable | undefined;
  let failure: ProgramError | undefined;
  const context = { isCancelled, audience, programFor: () => (parsed ??= programFor(job)) };
  return (input) => {
    job.input = input;
    try {
      if (!failure) return shown(performRun(job, context), hasTape);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      failure = error;
    }
    return { status: 'syntax_error', position: failure.position, message: failure.message };
  };
}

/** Key by key, since copying the rest of an object takes as long as a short run. */
function shown(ran: RunOutcome, hasTape: boolean): BatchRun {
  const result: BatchRun = { status: ran.status, output: ran.output, steps: ran.steps, inputRead: ran.inputRead };
  if (hasTape) result.tape = ran.tape;
  if (hasTape && ran.secondTape) result.secondTape = ran.secondTape;
  if (ran.position) result.position = ran.position;
  if (ran.message) result.message = ran.message;
  if (ran.endless) result.endless = true;
  if (ran.warnings) result.warnings = ran.warnings;
  return result;
}
