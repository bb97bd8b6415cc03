import type { Runnable } from '../engine/execution/resumable.js';
import type { ProgramText } from '../jobs/jobs.js';
import { localRunJob } from '../jobs/local.js';
import { type JobContext, parseProgram } from '../jobs/perform.js';
import { Refusal } from '../jobs/refusal.js';
import { warningsFor } from '../jobs/warnings.js';
import { decodeProgram } from '../language/decode.js';
import type { Language } from '../language/names.js';
import type { Program, ProgramSource } from './types.js';

const parsedOf = new WeakMap<object, Runnable>();

/**
 * Parses a program once, for any number of runs.
 *
 * @throws ProgramError if the program does not parse.
 * @throws TypeError if an option is not valid.
 */
export function parse(source: string | Uint8Array, options: { language?: Language } = {}): Program {
  const { job, programFor } = prepare(source, options, localRunJob);
  const parsed = programFor(job);
  const program: Program = {
    language: job.language,
    warnings: warningsFor(job),
    get marks() {
      return Array.from(parsed.markCommandIndexes, (_, mark) => parsed.markPosition(mark));
    },
  };
  parsedOf.set(program, parsed);
  return program;
}

/**
 * The job that a call stands for, and the means to get its program.
 * @throws TypeError
 */
export function prepare<Job extends ProgramText>(
  source: ProgramSource,
  options: { language?: Language; inputSeparator?: string },
  jobOf: (request: Record<string, unknown>) => Job,
): { job: Job } & JobContext {
  const parsed = parsedOf.get(source as object);
  try {
    if (!parsed) {
      const program = source instanceof Uint8Array ? decodeProgram(source) : source;
      return { job: jobOf({ ...options, program }), programFor: parseProgram };
    }
    const { language } = source as Program;
    if ((options.language ?? language) !== language)
      throw new TypeError(`language: the program was parsed as ${language}`);
    if (options.inputSeparator) throw new TypeError('inputSeparator: cannot be given with a parsed program');
    return {
      job: { ...jobOf({ ...options, language, program: '' }), program: parsed.text },
      programFor: () => parsed,
    };
  } catch (error) {
    throw error instanceof Refusal ? new TypeError(error.message) : error;
  }
}

/** The schemas know no bytes, so an empty text stands in for them while the options are checked. */
export function standIn<T>(value: T): T | '' {
  return value instanceof Uint8Array ? '' : value;
}

export function bytesOr<T>(value: unknown, checked: T): Uint8Array | T {
  return value instanceof Uint8Array ? value : checked;
}
