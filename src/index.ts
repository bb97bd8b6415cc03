import { asBuffer } from './bytes/bytes.js';
import { execute } from './engine/execute.js';
import type { Limits } from './engine/limits.js';
import type { Dialect, Machine } from './engine/machine.js';
import type { RunResult as EngineResult } from './engine/result.js';
import { bytesOf, type RunJob } from './jobs/jobs.js';
import { localRunJob } from './jobs/local.js';
import { parseProgram } from './jobs/perform.js';
import { Refusal } from './jobs/refusal.js';
import type { Language } from './language/languages.js';

export type { Breakpoint, LoopProfile, Profile, Status, TapeSnapshot } from './engine/result.js';
export type { Position } from './language/position.js';
export { ProgramError } from './language/program-error.js';
export type { Dialect, Language, Limits, Machine };

export interface RunOptions {
  /** Text is fed as UTF-8. */
  input?: string | Uint8Array;
  language?: Language;
  dialect?: Dialect;
  /** Overrides single values of the dialect's machine. */
  machine?: Partial<Machine>;
  limits?: Partial<Limits>;
  /** Record the machine at each `#`. */
  breakpoints?: boolean;
  /** Count the steps of each command and loop. */
  profile?: boolean;
}

export interface RunResult extends Omit<EngineResult, 'output'> {
  /** The output read as UTF-8. */
  output: string;
  outputBytes: Uint8Array;
}

/**
 * Runs a program on the calling thread, which it blocks for up to `limits.timeMs`. Whatever the program does while it
 * runs comes back as a `status`.
 *
 * @throws ProgramError if the program does not parse.
 * @throws TypeError if an option is not valid.
 */
export function run(program: string, options: RunOptions = {}): RunResult {
  const startedAtMs = performance.now();
  const bytes = options.input instanceof Uint8Array ? options.input : undefined;
  let job: RunJob;
  try {
    job = localRunJob({ ...options, program, ...(bytes && { input: undefined }) });
  } catch (error) {
    throw error instanceof Refusal ? new TypeError(error.message) : error;
  }
  const result = execute(parseProgram(job), { ...job, input: bytes ?? bytesOf(job.input), startedAtMs });
  return { ...result, output: asBuffer(result.output).toString(), outputBytes: result.output };
}
