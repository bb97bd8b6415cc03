import type { Limits } from '../engine/limits.js';
import type { Machine } from '../engine/machine.js';
import type { Feedback } from '../judge/feedback.js';
import type { Plan } from '../judge/plan.js';
import type { Language } from '../language/names.js';
import { willAllocate } from '../memory/meter.js';
import { decodedBytes, SHORT_TEXT_UNITS, utf8Length } from '../memory/strings.js';
import type { Target } from '../translate/translate.js';
import type { JudgeRequest } from './request-schemas.js';

// A job is a request that has been validated, with every default filled in. All but translations are stored with
// submissions, so a change to their shape is a change of the stored format.

/** Bytes, or text that stands for its UTF-8. */
export type Data = string | Uint8Array;

export interface ProgramText {
  program: string;
  language: Language;
  maxNesting: number;
}

export interface RunJob extends ProgramText {
  kind: 'run';
  input: Data;
  machine: Machine;
  limits: Limits;
  breakpoints: boolean;
  profile: boolean;
  /** Whether the input came after a `!` in the program. */
  isSeparated?: true;
}

export interface TestData {
  input: Data;
  expected: Data;
}

export interface JudgeJob extends ProgramText {
  kind: 'judge';
  plan: Plan;
  /** One for each of the plan's tests. */
  cases: TestData[];
  feedback: Feedback;
  machine: Machine;
  limits: Limits;
  totalTimeMs: number;
  totalOutputBytes: number;
}

/** A judging on a stored problem, which has the defaults for what the request leaves out. */
export interface ProblemJob extends ProgramText {
  kind: 'problem';
  problem: string;
  overrides: Pick<JudgeRequest, 'dialect' | 'machine' | 'limits' | 'compare' | 'stopOnFailure'>;
  feedback: Feedback;
  totalOutputBytes: number;
}

export interface TranslateJob extends ProgramText {
  kind: 'translate';
  to: Target;
  machine: Machine;
}

/** A job on its way between threads. Long text goes as bytes, which change owner where a string would be copied. */
export type Sent<Job extends ProgramText> = Job extends unknown ? Omit<Job, 'program'> & { program: Data } : never;

const MAX_SENT_CHARACTERS = 256;

export function compact(data: Data): Data {
  return typeof data === 'string' && data.length > MAX_SENT_CHARACTERS ? bytesOf(data) : data;
}

export function toSent<Job extends ProgramText>(job: Job): Sent<Job> {
  return { ...job, program: compact(job.program) } as unknown as Sent<Job>;
}

export function fromSent<Job extends { program: Data }>(job: Job): Job & { program: string } {
  return { ...job, program: textOf(job.program) };
}

const NOTHING = new Uint8Array(0);
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function bytesOf(data: Data): Uint8Array {
  if (typeof data !== 'string') return data;
  willAllocate(data.length < SHORT_TEXT_UNITS ? 3 * data.length : utf8Length(data));
  return data === '' ? NOTHING : encoder.encode(data);
}

export function textOf(data: Data): string {
  if (typeof data === 'string') return data;
  willAllocate(decodedBytes(data));
  return decoder.decode(data);
}

export function byteLengthOf(data: Data): number {
  return typeof data === 'string' ? utf8Length(data) : data.length;
}
