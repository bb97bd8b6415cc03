import { DIALECT_NAMES, type Dialect } from '../../../core/engine/machine.js';
import { LANGUAGES, type Language } from '../../../core/language/names.js';

export const JUDGE0_VERSION = '1.13.1';
const FIRST_DIALECT_ID = 1000;
const FIRST_RELATED_ID = 1100;

export interface Judge0Language {
  id: number;
  name: string;
  language: Language;
  dialect?: Dialect;
}

export const JUDGE0_LANGUAGES: Judge0Language[] = [
  ...DIALECT_NAMES.map(
    (dialect, index): Judge0Language => ({
      id: FIRST_DIALECT_ID + index,
      name: `Brainfuck (${dialect})`,
      language: 'brainfuck',
      dialect,
    }),
  ),
  // Clients show the list by name, and often choose its first. These names keep Brainfuck there.
  ...LANGUAGES.slice(1).map((language, index) => ({
    id: FIRST_RELATED_ID + index,
    name: `Related language (${language})`,
    language,
  })),
];

export function languageById(id: unknown): Judge0Language | undefined {
  const isScalar = typeof id === 'number' || typeof id === 'string';
  return isScalar ? JUDGE0_LANGUAGES.find((language) => language.id === Number(id)) : undefined;
}

export const enum StatusId {
  InQueue = 1,
  Processing,
  Accepted,
  WrongAnswer,
  TimeLimitExceeded,
  CompilationError,
  SegmentationFault,
  FileSizeExceeded,
  OtherRuntimeError = 12,
  InternalError,
}

export const JUDGE0_STATUSES = [
  'In Queue',
  'Processing',
  'Accepted',
  'Wrong Answer',
  'Time Limit Exceeded',
  'Compilation Error',
  ...['SIGSEGV', 'SIGXFSZ', 'SIGFPE', 'SIGABRT', 'NZEC', 'Other'].map((cause) => `Runtime Error (${cause})`),
  'Internal Error',
  'Exec Format Error',
].map((description, index) => ({ id: index + 1, description }));
