import { DIALECT_NAMES, type Dialect, MACHINE_OPTIONS } from '../core/engine/machine.js';
import type { RunRequest } from '../core/jobs/request-schemas.js';
import { COMPARISONS } from '../core/judge/comparison.js';
import { isSpelling, LANGUAGES, type Language } from '../core/language/names.js';
import { hasFixedMachine, hasOption } from '../core/relatives/machines.js';
import { encode, exactText, fromHex, toHex } from './bytes.js';

/** What is typed for a cell's range that is open on that side. */
export const NO_BOUND = 'none';
export const LIMIT_KEYS = ['steps', 'timeMs', 'outputBytes'] as const;
export const SETTING_KEYS = [...MACHINE_OPTIONS, 'unmatched', ...LIMIT_KEYS] as const;
export type SettingKey = (typeof SETTING_KEYS)[number];
export type CompareBy = (typeof COMPARISONS)[number];

export interface TestCase {
  input: string;
  expectedOutput: string;
}

/** What was typed at the program's prompt: a line, bytes that were given in hex, or `null` for the end of input. */
export type Typed = string | number[] | null;

/** All that it takes to bring a run back to a place. */
export interface Progress {
  step: number;
  typed: Typed[];
}

/** All that the user has entered. Share links and stored programs hold it, so its shape is a stored format. */
export interface Setup {
  program: string;
  input: string;
  /** Whether `input` spells its bytes in hex. */
  isInputHex?: boolean;
  language: Language;
  dialect: Dialect;
  /** As typed. What is absent has its default. */
  settings: Partial<Record<SettingKey, string>>;
  /** Of the file that was opened. */
  fileName?: string;
  /** Whether the terminal asks for more once `input` is used up. Default: only if `input` is empty. */
  asks?: boolean;
  ignoresMarks?: boolean;
  /** The lines with a breakpoint in the gutter, from 1. */
  breakpoints?: number[];
  cases?: TestCase[];
  compare?: CompareBy;
  progress?: Progress;
}

export const EMPTY_SETUP: Setup = { program: '', input: '', language: 'brainfuck', dialect: 'classic', settings: {} };

type Check = (value: unknown) => boolean;
const isText: Check = (value) => typeof value === 'string';
const isFlag: Check = (value) => typeof value === 'boolean';
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const oneOf = (values: readonly unknown[]): Check => values.includes.bind(values);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every((item) => check(item));
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const having =
  (checks: Record<string, Check>): Check =>
  (value) =>
    isObject(value) &&
    Object.keys(value).every((key) => Object.hasOwn(checks, key)) &&
    Object.entries(checks).every(([key, check]) => check(value[key]));
const isBytes = listOf((value) => isCount(value) && (value as number) < 256);
const isTyped: Check = (line) => line === null || isText(line) || isBytes(line);

/** By hand, because zod would double the script that the first screen waits for. */
export const isSetup = having({
  program: isText,
  input: isText,
  isInputHex: optional(isFlag),
  language: oneOf(LANGUAGES),
  dialect: oneOf(DIALECT_NAMES),
  settings: (value) => isObject(value) && Object.values(value).every(isText),
  fileName: optional(isText),
  asks: optional(isFlag),
  ignoresMarks: optional(isFlag),
  breakpoints: optional(listOf(isCount)),
  cases: optional(listOf(having({ input: isText, expectedOutput: isText }))),
  compare: optional(oneOf(COMPARISONS)),
  progress: optional(having({ step: isCount, typed: listOf(isTyped) })),
} satisfies Record<keyof Setup, Check>) as (value: unknown) => value is Setup;

export type Input = Pick<Setup, 'input' | 'isInputHex'>;

/** As text if they are UTF-8, and otherwise in hex. */
export function inputFrom(bytes: Uint8Array): Input {
  const input = exactText(bytes);
  return input === undefined ? { input: toHex(bytes), isInputHex: true } : { input };
}

export function bytesOfInput({ input, isInputHex }: Input): Uint8Array {
  return isInputHex ? fromHex(input).bytes : encode(input);
}

export function bytesOfTyped(line: Typed): Uint8Array {
  return Array.isArray(line) ? Uint8Array.from(line) : encode(line ?? '');
}

export function asksForInput({ asks, input }: Pick<Setup, 'asks' | 'input'>): boolean {
  return asks ?? input === '';
}

/** A range takes the place of `cellBits`. */
export function hasRange({ cellMin, cellMax }: Setup['settings']): boolean {
  return Boolean(cellMin?.trim() || cellMax?.trim());
}

/** What is not a number goes as it was typed, and validation says what is wrong with it. */
function settingOf(key: SettingKey, text: string): number | string | null {
  if ((key === 'cellMin' || key === 'cellMax') && text.toLowerCase() === NO_BOUND) return null;
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

/** It leaves out the settings that the language lacks, and an input in hex. */
export function toRequest({ program, input, isInputHex, language, dialect, settings }: Setup): RunRequest {
  const group = (keys: readonly SettingKey[]): object | undefined => {
    const entries = keys.flatMap((key) => {
      const text = settings[key]?.replace(/[\s,_]/g, '');
      return text ? [[key, settingOf(key, text)]] : [];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  const options = MACHINE_OPTIONS.filter(
    (key) => hasOption(language, key) && !(key === 'cellBits' && hasRange(settings)),
  );
  return {
    program,
    input: (!isInputHex && input) || undefined,
    language: language === 'brainfuck' ? undefined : language,
    dialect: dialect === 'classic' || hasFixedMachine(language) ? undefined : dialect,
    machine: group(options),
    unmatched: settings.unmatched === 'fault' && isSpelling(language) ? 'fault' : undefined,
    limits: group(LIMIT_KEYS),
  };
}
