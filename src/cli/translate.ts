import { lstatSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { localTranslateJob } from '../core/jobs/local.js';
import { parseProgram } from '../core/jobs/perform.js';
import { performTranslate } from '../core/jobs/perform-translate.js';
import { invalid, Refusal } from '../core/jobs/refusal.js';
import type { Target } from '../core/translate/translate.js';
import { reportFailure, reportWarnings } from './diagnostics.js';
import { type ProgramFlags, programRequest, readProgramFile } from './program-file.js';
import { writeOutput } from './stdio.js';

const STDOUT_NAME = '-';
const EXECUTABLE_MODE = 0o777;

export interface TranslateFlags extends ProgramFlags {
  to: Target;
  /** The file for an executable. Default: standard output. */
  output?: string;
}

/** Returns the exit code. */
export function translateCommand(path: string, flags: TranslateFlags): number {
  const { to, output = STDOUT_NAME } = flags;
  const file = readProgramFile(path);
  try {
    if (to === 'elf' && output === STDOUT_NAME && isatty(1))
      throw new Refusal('invalid_request', 'An executable is not for a terminal. Use tapehead compile FILE -o OUT');
    const job = localTranslateJob({ ...programRequest(file, flags), to });
    reportWarnings(file, job);
    const translation = performTranslate(job, { programFor: parseProgram });
    if ('source' in translation) writeOutput(Buffer.from(translation.source));
    else if (output === STDOUT_NAME) writeOutput(translation.executable);
    else writeExecutable(output, translation.executable, path);
    return 0;
  } catch (error) {
    return reportFailure(error, file);
  }
}

/** @throws Refusal */
function writeExecutable(path: string, bytes: Uint8Array, programPath: string): void {
  try {
    const [old, program] = [path, programPath].map((each) => statSync(each, { throwIfNoEntry: false, bigint: true }));
    if (old?.isFile() && old.dev === program?.dev && old.ino === program.ino)
      throw new Error('it is the program itself');
    // As linkers do: the old file may be running, and would keep its mode.
    if (old && lstatSync(path).isFile()) rmSync(path);
    writeFileSync(path, bytes, { mode: EXECUTABLE_MODE });
  } catch (error) {
    throw invalid('--output', `cannot write ${path}: ${(error as Error).message}`);
  }
}
