import { type WarnedText, warningsFor } from '../core/jobs/warnings.js';
import type { Position } from '../core/language/position.js';
import { ProgramError } from '../core/language/program-error.js';
import { excerpt, printable } from './excerpt.js';
import { EXIT_PROGRAM, EXIT_USAGE } from './exit-codes.js';
import { FLAGS, withFlagNames } from './flag-names.js';
import type { ProgramFile } from './program-file.js';
import { writeNote } from './stdio.js';

const USERS_FAULTS = ['Refusal', 'StartError', 'TranslationTooLarge'];

/** In the form that editors understand, and then the place in the source. */
export function describeFault({ name, text }: ProgramFile, position: Position | undefined, message: string): string {
  if (!position) return `${printable(name)}: ${message}`;
  return `${printable(name)}:${position.line}:${position.column}: ${message}\n${excerpt(text, position)}`;
}

export function reportWarnings(file: ProgramFile, text: WarnedText): void {
  for (const { message, position } of warningsFor(text, FLAGS) ?? [])
    writeNote(describeFault(file, position, `warning: ${message}`));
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
