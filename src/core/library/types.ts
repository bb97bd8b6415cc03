import type { Limits } from '../engine/limits.js';
import type { Dialect, Machine } from '../engine/machine.js';
import type { RunResult as EngineResult } from '../engine/result.js';
import type { Warning } from '../jobs/warnings.js';
import type { CaseResult as EngineCase } from '../judge/case-result.js';
import type { Comparison } from '../judge/comparison.js';
import type { Feedback } from '../judge/feedback.js';
import type { Judgement } from '../judge/judging.js';
import type { Language } from '../language/names.js';
import type { Position } from '../language/position.js';
import type { Target, TextTarget } from '../translate/translate.js';

/** A program that has been parsed. It keeps what is compiled for it, so its later runs are faster. */
export interface Program {
  readonly language: Language;
  /** Present if the text is plainly in another language. */
  readonly warnings?: Warning[];
  /** Where its `#`s stand. */
  readonly marks: Position[];
}

/** Text, the bytes of a file in any usual encoding, or what `parse` gave. */
export type ProgramSource = string | Uint8Array | Program;

export interface MachineOptions {
  language?: Language;
  dialect?: Dialect;
  /** Overrides single values of the dialect's machine. */
  machine?: Partial<Machine>;
}

export interface RunOptions extends MachineOptions {
  /** Text is fed as UTF-8. */
  input?: string | Uint8Array;
  /** Makes the program's text after its first `!` the input. */
  inputSeparator?: '!';
  /** `Infinity` lifts one. */
  limits?: Partial<Limits>;
  /** Under `run`, record the machine at each `#`. Under `start`, pause there. */
  breakpoints?: boolean;
  /** Count the steps of each command and loop. */
  profile?: boolean;
}

export interface Output {
  /** The output read as UTF-8. */
  output: string;
  outputBytes: Uint8Array;
}

export interface RunResult extends Omit<EngineResult, 'output'>, Output {
  warnings?: Warning[];
}

export interface Case {
  name?: string;
  input?: string | Uint8Array;
  inputBase64?: string;
  expectedOutput?: string | Uint8Array;
  expectedOutputBase64?: string;
  points?: number;
  group?: string;
  sample?: boolean;
}

export interface Group {
  name: string;
  points?: number;
  scoring?: 'all-or-nothing' | 'sum';
  dependsOn?: string[];
  stopOnFailure?: boolean;
}

export interface JudgeOptions extends MachineOptions {
  cases: Case[];
  groups?: Group[];
  compare?: Comparison;
  stopOnFailure?: boolean;
  feedback?: Feedback;
  /** For each case. `Infinity` lifts one. */
  limits?: Partial<Limits>;
}

/** It has no output where `feedback` hides that. */
export type CaseResult = Omit<EngineCase, 'output'> & Partial<Output>;

export interface JudgeResult extends Judgement<CaseResult> {
  warnings?: Warning[];
}

export interface TranslateOptions<To extends Target = TextTarget> extends MachineOptions {
  to: To;
}
