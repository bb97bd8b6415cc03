import { lstatSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { parse } from 'node:path';
import { isatty } from 'node:tty';
import type { Program } from '../core/engine/program.js';
import { localTranslateJob } from '../core/jobs/local.js';
import { parseProgram } from '../core/jobs/perform.js';
import { performTranslate } from '../core/jobs/perform-translate.js';
import { invalid, Refusal } from '../core/jobs/refusal.js';
import { compileFunction, type Target } from '../core/translate/translate.js';
import { reportFailure, reportWarnings } from './diagnostics.js';
import { type ProgramFlags, programRequest, readProgramFile, STDIN_NAME } from './program-file.js';
import { writeOutput } from './stdio.js';

const STDOUT_NAME = '-';
const EXECUTABLE_MODE = 0o777;
const OBJECT_MODE = 0o666;

export interface TranslateFlags extends ProgramFlags {
  to: Target;
  /** The file for an executable. Default: standard output. */
  output?: string;
  /** Makes that an object file, with a function of this name. */
  symbol?: string;
}

export interface CompileFlags extends Omit<TranslateFlags, 'to'> {
  object?: boolean;
}

/** Returns the exit code. */
export function compileCommand(path: string, { object, ...flags }: CompileFlags): number {
  if (!object && flags.symbol !== undefined) throw invalid('--symbol', 'needs --object');
  if (!object) return translateCommand(path, { output: 'a.out', ...flags, to: 'elf' });
  if (path === STDIN_NAME && flags.symbol === undefined) throw invalid('--symbol', 'is needed for standard input');
  const { name } = parse(path);
  const { symbol = name.replace(/\W|^(?=\d)/g, '_') } = flags;
  if (!/^[A-Za-z_]\w*$/.test(symbol))
    throw invalid('--symbol', 'must be letters, digits and "_", and not start with a digit');
  return translateCommand(path, { output: `${path === STDIN_NAME ? symbol : name}.o`, ...flags, symbol, to: 'elf' });
}

/** Returns the exit code. */
export function translateCommand(path: string, flags: TranslateFlags): number {
  const { to, symbol, output = STDOUT_NAME } = flags;
  const file = readProgramFile(path);
  try {
    if (to === 'elf' && output === STDOUT_NAME && isatty(1))
      throw new Refusal('invalid_request', 'An executable is not for a terminal. Use tapehead compile FILE -o OUT');
    const job = localTranslateJob({ ...programRequest(file, flags), to });
    reportWarnings(file, job);
    const translation =
      symbol === undefined
        ? performTranslate(job, { programFor: parseProgram })
        : { executable: compileFunction((parseProgram(job) as Program).source, job.machine, symbol) };
    if ('source' in translation) writeOutput(Buffer.from(translation.source));
    else if (output === STDOUT_NAME) writeOutput(translation.executable);
    else writeBinary(output, translation.executable, path, symbol === undefined ? EXECUTABLE_MODE : OBJECT_MODE);
    return 0;
  } catch (error) {
    return reportFailure(error, file);
  }
}

/** @throws Refusal */
function writeBinary(path: string, bytes: Uint8Array, programPath: string, mode: number): void {
  try {
    const [old, program] = [path, programPath].map((each) => statSync(each, { throwIfNoEntry: false, bigint: true }));
    if (old?.isFile() && old.dev === program?.dev && old.ino === program.ino)
      throw new Error('it is the program itself');
    // As linkers do: the old file may be running, and would keep its mode.
    if (old && lstatSync(path).isFile()) rmSync(path);
    writeFileSync(path, bytes, { mode });
  } catch (error) {
    throw invalid('--output', `cannot write ${path}: ${(error as Error).message}`);
  }
}
