import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../engine/limits.js';
import { CELL_OVERFLOWS, DIALECT_NAMES, type Dialect, EOF_MODES, type Machine, TAPE_EDGES } from '../engine/machine.js';
import { Refusal } from '../jobs/refusal.js';
import { decodeProgram } from '../language/decode.js';
import { LANGUAGES, type Language } from '../language/languages.js';

export interface ProgramFlags extends Partial<Machine> {
  language?: Language;
  dialect?: Dialect;
}

export type LimitFlags = Partial<Limits>;

function wholeNumber(text: string): number {
  const value = Number(text.replaceAll('_', ''));
  if (text.trim() === '' || !Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

export function factor(text: string): number {
  const value = Number(text);
  if (!(value >= 1 && value < Infinity)) throw new InvalidArgumentError('It must be a number of at least 1.');
  return value;
}

/** Each flag is named after its key in the API. */
export function addProgramFlags(command: Command): Command {
  return command
    .argument('<file>', 'the program, or - for standard input')
    .addOption(
      new Option('--language <name>', "the spelling (default: by the file's ending, else brainfuck)").choices(
        LANGUAGES,
      ),
    )
    .addOption(new Option('--dialect <name>', 'a named machine (default: classic)').choices(DIALECT_NAMES))
    .option('--cell-bits <bits>', '8, 16 or 32', wholeNumber)
    .option('--tape-size <cells>', 'cells on the tape', wholeNumber)
    .option('--start-cell <cell>', 'where the pointer starts', wholeNumber)
    .addOption(new Option('--eof <mode>', 'what , stores after the end of input').choices(EOF_MODES))
    .addOption(new Option('--tape-edge <mode>', 'a fault, or a ring').choices(TAPE_EDGES))
    .addOption(new Option('--cell-overflow <mode>', 'wrap around, or a fault').choices(CELL_OVERFLOWS));
}

/** The limits that can stop a run. */
export function addStopFlags(command: Command): Command {
  return command
    .option('--steps <count>', `the step limit (default: ${DEFAULT_LIMITS.steps})`, wholeNumber)
    .option(
      '--time-ms <ms>',
      `the time limit, without waits for input (default: ${DEFAULT_LIMITS.timeMs})`,
      wholeNumber,
    )
    .option('--output-bytes <bytes>', `the output limit (default: ${DEFAULT_LIMITS.outputBytes})`, wholeNumber);
}

export function addLimitFlags(command: Command): Command {
  return addStopFlags(command).option(
    '--tape-cells <cells>',
    `cells in a reported tape (default: ${DEFAULT_LIMITS.tapeCells})`,
    wholeNumber,
  );
}

/** The part of a request that the file and `addProgramFlags` give. */
export async function programRequest(file: string, flags: ProgramFlags): Promise<object> {
  const { dialect, cellBits, tapeSize, startCell, eof, tapeEdge, cellOverflow } = flags;
  const language = flags.language ?? LANGUAGES.find((name) => extname(file).toLowerCase() === `.${name}`);
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch((error: Error) => {
    throw new Refusal('invalid_request', `Cannot read ${file}: ${error.message}`);
  });
  return {
    program: decodeProgram(bytes),
    language,
    dialect,
    machine: { cellBits, tapeSize, startCell, eof, tapeEdge, cellOverflow },
  };
}

/** Rewrites the API's keys in a message as flags: `limits.timeMs` becomes `--time-ms`. */
export function withFlagNames(message: string): string {
  return message.replace(
    /\b(?:limits|machine)\.(\w+)/g,
    (_, key: string) => `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  );
}
