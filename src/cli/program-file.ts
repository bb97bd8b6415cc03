import type { Limits } from '../core/engine/limits.js';
import { type Dialect, MACHINE_OPTIONS, type Machine } from '../core/engine/machine.js';
import { Refusal } from '../core/jobs/refusal.js';
import type { RunRequest } from '../core/jobs/request-schemas.js';
import { decodeProgram } from '../core/language/decode.js';
import type { Language } from '../core/language/names.js';
import { languageOfFile } from '../core/language/names.js';
import { readInput } from './stdio.js';

export interface ProgramFlags extends Partial<Machine> {
  language?: Language;
  dialect?: Dialect;
}

export type LimitFlags = Partial<Limits>;

export interface ProgramFile {
  /** As it was given. */
  name: string;
  text: string;
}

export const STDIN_NAME = '-';

/** @throws Refusal */
export function readProgramFile(name: string): ProgramFile {
  try {
    return {
      name,
      text: decodeProgram(name === STDIN_NAME ? allInput() : process.getBuiltinModule('fs').readFileSync(name)),
    };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Refusal('invalid_request', `Cannot read ${name}: ${message}${likelySlip(name, code)}`);
  }
}

function likelySlip(name: string, code: string | undefined): string {
  if (code !== 'ENOENT' && code !== 'ENAMETOOLONG') return '';
  if (/^[a-z]+$/.test(name)) return '. For the commands, see tapehead --help';
  const commands = name.replace(/[^-+<>.,[\]]/g, '');
  const isProgram = 2 * commands.length > name.length && /[-+<>,[]/.test(commands);
  return isProgram || /^Ook[.?!] /.test(name) ? '. To run that as a program, put -e before it' : '';
}

function allInput(): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (let chunk = readInput(); chunk; chunk = readInput()) chunks.push(chunk.slice());
  return Buffer.concat(chunks);
}

/** The part of a request that the file and the flags about its language and machine give. */
export function programRequest(
  { name, text }: ProgramFile,
  flags: ProgramFlags,
): Pick<RunRequest, 'program' | 'language' | 'dialect' | 'machine'> {
  const { language = languageOfFile(name), dialect } = flags;
  const machine = Object.fromEntries(MACHINE_OPTIONS.map((option) => [option, flags[option]]));
  // A flag's `none` is read as `Infinity`.
  for (const bound of ['cellMin', 'cellMax']) if (machine[bound] === Infinity) machine[bound] = null;
  return { program: text, language, dialect, machine };
}
