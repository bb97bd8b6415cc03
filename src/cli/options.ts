import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../core/engine/limits.js';
import { CELL_OVERFLOWS, DIALECT_NAMES, EOF_ENDINGS, EOF_MODES, NEWLINES, TAPE_EDGES } from '../core/engine/machine.js';
import { LANGUAGES } from '../core/language/names.js';

const EOF_NAMES: readonly string[] = [...EOF_MODES, ...EOF_ENDINGS];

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

function eof(text: string): string | number {
  if (EOF_NAMES.includes(text)) return text;
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError(`Allowed choices are ${EOF_NAMES.join(', ')}, or a whole number.`);
}

/** Each flag is named after its key in the API. */
export function addProgramFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--language <name>', "the language (default: by the file's ending, else brainfuck)").choices(
        LANGUAGES,
      ),
    )
    .addOption(new Option('--dialect <name>', 'a named machine (default: classic)').choices(DIALECT_NAMES))
    .option('--cell-bits <bits>', '8, 16 or 32', wholeNumber)
    .option('--tape-size <cells>', 'cells on the tape', wholeNumber)
    .option('--start-cell <cell>', 'where the pointer starts', wholeNumber)
    .option('--eof <mode>', `what , does after the end of input: ${EOF_NAMES.join(', ')}, or a number to store`, eof)
    .addOption(
      new Option('--tape-edge <mode>', 'error: a fault on use; wrap: a ring; strict: a fault on the move').choices(
        TAPE_EDGES,
      ),
    )
    .addOption(new Option('--cell-overflow <mode>', 'wrap around, or a fault').choices(CELL_OVERFLOWS))
    .option('--cell-min <value>', 'the smallest value of a cell, or none; not with --cell-bits', limit)
    .option('--cell-max <value>', 'the largest value of a cell, or none; not with --cell-bits', limit)
    .addOption(new Option('--newline <kind>', "what stands for the program's 10 in input and output").choices(NEWLINES))
    .option('--seed <number>', 'for the random numbers of snusp-bloated (default: 0)', wholeNumber);
}

function limit(text: string): number {
  return text === 'none' ? Number.POSITIVE_INFINITY : wholeNumber(text);
}

const usually = (value: number): string => `, or none (default: ${value >= Number.MAX_SAFE_INTEGER ? 'none' : value})`;

/** The limits that can stop a run. */
export function addStopFlags(command: Command, defaults = DEFAULT_LIMITS): Command {
  return command
    .option('--steps <count>', `the step limit${usually(defaults.steps)}`, limit)
    .option('--time-ms <ms>', `the time limit, without waits for input${usually(defaults.timeMs)}`, limit)
    .option('--output-bytes <bytes>', `the output limit${usually(defaults.outputBytes)}`, limit);
}

export function addLimitFlags(command: Command, defaults: Limits): Command {
  return addStopFlags(command, defaults).option(
    '--tape-cells <cells>',
    `cells in a reported tape${usually(defaults.tapeCells)}`,
    limit,
  );
}
