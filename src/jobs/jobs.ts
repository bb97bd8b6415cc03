import type { Limits } from '../engine/limits.js';
import type { Machine } from '../engine/machine.js';
import type { Comparison } from '../judge/compare.js';
import type { Language } from '../language/languages.js';
import type { Target } from '../translate/translate.js';

// A job is a request that has been validated, with every default filled in. Run and judge jobs are stored as JSON
// with submissions, so a change to their shape is a change of the stored format.

/** Bytes as they came: text that stands for its UTF-8, or base64. Workers decode them. */
export type Data = string | { base64: string };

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
}

export interface JudgeJob extends ProgramText {
  kind: 'judge';
  cases: { name: string; input: Data; expected: Data }[];
  compare: Comparison;
  stopOnFailure: boolean;
  machine: Machine;
  limits: Limits;
  totalTimeMs: number;
  totalOutputBytes: number;
}

export interface TranslateJob extends ProgramText {
  kind: 'translate';
  to: Target;
  machine: Machine;
}

export type Job = RunJob | JudgeJob | TranslateJob;

export function bytesOf(data: Data): Buffer {
  return typeof data === 'string' ? Buffer.from(data) : Buffer.from(data.base64, 'base64');
}

/** The exact output of an answer. */
export function outputOf({ output, outputBase64 }: { output: string; outputBase64?: string }): Buffer {
  return bytesOf(outputBase64 === undefined ? output : { base64: outputBase64 });
}

export function byteLengthOf(data: Data): number {
  return typeof data === 'string' ? Buffer.byteLength(data) : Buffer.byteLength(data.base64, 'base64');
}

/** A view, not a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Parses JSON that the service wrote itself: a worker's answer, or a stored part. */
export function readJson<T>(json: string | Uint8Array): T {
  return JSON.parse(typeof json === 'string' ? json : asBuffer(json).toString());
}
