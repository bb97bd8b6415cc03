import { LOCAL_BOUNDS } from '../jobs/bounds.js';
import type { RunJob } from '../jobs/jobs.js';
import { localRunJob } from '../jobs/local.js';
import { type JobContext, parseProgram } from '../jobs/perform.js';
import { bytesOr, prepare, standIn } from './program.js';
import type { ProgramSource, RunOptions } from './types.js';

type Values = Record<string, unknown>;

/** UTF-8 has at most three bytes for a unit. */
const MAX_UNCHECKED_UNITS = Math.min(LOCAL_BOUNDS.programBytes, LOCAL_BOUNDS.inputBytes) / 3;

/** Checking options takes longer than a short run, and a search gives the same ones a million times. */
let checked: { options: Values; job: RunJob } | undefined;

/** @throws TypeError */
export function prepareRun(program: ProgramSource, options: RunOptions): { job: RunJob } & JobContext {
  const { input = '' } = options;
  const isPlain = isPlainText(program) && (input instanceof Uint8Array || (isPlainText(input) && input.isWellFormed()));
  if (isPlain && checked && areSame(options as Values, checked.options)) {
    const job = { ...checked.job };
    job.program = program;
    job.input = input;
    return { job, programFor: parseProgram };
  }
  const { job, programFor } = prepare(program, options, (request) =>
    localRunJob({ ...request, input: standIn(options.input) }),
  );
  if (isPlain) remember(options, job);
  return { job: { ...job, input: bytesOr(options.input, job.input) }, programFor };
}

function isPlainText(value: unknown): value is string {
  return typeof value === 'string' && value.length <= MAX_UNCHECKED_UNITS;
}

/** Without the input, which may be large. Options that are not plain data are not remembered, as a copy would miss some. */
function remember(options: RunOptions, job: RunJob): void {
  const { input, ...rest } = options;
  const isData = (value: unknown): boolean => value === undefined || isPlainObject(value);
  if (job.isSeparated || ![options, rest.machine, rest.limits].every(isData)) return;
  rest.machine &&= { ...rest.machine };
  rest.limits &&= { ...rest.limits };
  checked = { options: rest, job: { ...job, program: '', input: '' } };
}

function isPlainObject(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function areSame(given: Values, known: Values, ignored = 'input'): boolean {
  if (!isPlainObject(given)) return false;
  let extraKeys = 0;
  for (const key in given) {
    if (key === ignored) continue;
    const value = known[key];
    if (typeof value === 'object' ? !areSame(given[key] as Values, value as Values, '') : given[key] !== value)
      return false;
    if (value === undefined && !(key in known)) return false;
    extraKeys++;
  }
  for (const _ in known) extraKeys--;
  return extraKeys === 0;
}
