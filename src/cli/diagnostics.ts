import type { ProgramText } from '../core/jobs/jobs.js';
import type { Position } from '../core/language/position.js';
import { ProgramError } from '../core/language/program-error.js';
import { languageWarnings } from '../core/language/recognise.js';
import { excerpt, printable } from './excerpt.js';
import { EXIT_PROGRAM, EXIT_USAGE } from './exit-codes.js';
import type { ProgramFile } from './program-file.js';
import { writeNote } from './stdio.js';

const USERS_FAULTS = ['Refusal', 'StartError', 'TranslationTooLarge'];

/** Rewrites the API's keys in a message as flags: `limits.timeMs` becomes `--time-ms`. */
export function withFlagNames(message: string): string {
  return message
    .replace(/\b(?:limits|machine)\.(\w+)/g, (_, key: string) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`)
    .replace(
      /^inputSeparator:(.*?)( input)?$/,
      (_, rest, input) => `--input-separator:${rest}${input ? ' --input' : ''}`,
    )
    .replace(/^(profile|breakpoints|dialect|language):/, '--$1:')
    .replace(/Set language to "([\w-]+)"/, 'Use --language $1');
}

/** In the form that editors understand, and then the place in the source. */
export function describeFault({ name, text }: ProgramFile, position: Position | undefined, message: string): string {
  if (!position) return `${printable(name)}: ${withFlagNames(message)}`;
  return `${printable(name)}:${position.line}:${position.column}: ${withFlagNames(message)}\n${excerpt(text, position)}`;
}

export function reportWarnings({ name }: ProgramFile, { program, language }: Omit<ProgramText, 'maxNesting'>): void {
  for (const { message } of languageWarnings(program, language) ?? [])
    writeNote(`${printable(name)}: warning: ${withFlagNames(message)}`);
}

/** Says what the user must put right, and returns the exit code. Any other error is thrown on. */
export function reportFailure(error: unknown, file?: ProgramFile): number {
  if (error instanceof ProgramError && file) {
    writeNote(describeFault(file, error.position, `${error.code}: ${error.message}`));
    return EXIT_PROGRAM;
  }
  if (!(error instanceof Error && USERS_FAULTS.includes(error.name))) throw error;
  writeNote(`tapehead: ${withFlagNames(error.message)}`);
  return EXIT_USAGE;
}
