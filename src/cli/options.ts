import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_LIMITS, type Limits } from '../core/engine/limits.js';
import { CELL_OVERFLOWS, DIALECT_NAMES, EOF_ENDINGS, EOF_MODES, NEWLINES, TAPE_EDGES } from '../core/engine/machine.js';
import { DEFAULT_STEP_FACTOR } from '../core/jobs/request-schemas.js';
import { LANGUAGES } from '../core/language/names.js';

export const FILE_HELP = 'the program, or - for standard input';
export const TESTS_HELP = "a folder or zip: another judge's package, or files such as 1.in and 1.out";

const EOF_NAMES: readonly string[] = [...EOF_MODES, ...EOF_ENDINGS];

function wholeNumber(text: string): number {
  const value = Number(text.replaceAll('_', ''));
  if (text.trim() === '' || !Number.isInteger(value)) throw new InvalidArgumentError('It must be a whole number.');
  return value;
}

function factor(text: string): number {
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

/** The limits that can stop a run. A service allows no `none`, and has its own defaults, which a text can name. */
export function addStopFlags(command: Command, defaults: Limits | string = DEFAULT_LIMITS): Command {
  const usual = (name: keyof Limits): string =>
    typeof defaults === 'string' ? ` (default: ${defaults})` : usually(defaults[name]);
  return command
    .option('--steps <count>', `the step limit${usual('steps')}`, limit)
    .option('--time-ms <ms>', `the time limit, without waits for input${usual('timeMs')}`, limit)
    .option('--output-bytes <bytes>', `the output limit${usual('outputBytes')}`, limit);
}

export function addLimitFlags(command: Command, defaults: Limits): Command {
  return addStopFlags(command, defaults).option(
    '--tape-cells <cells>',
    `cells in a reported tape${usually(defaults.tapeCells)}`,
    limit,
  );
}

export function addJudgingFlags(command: Command): Command {
  return command
    .option(
      '--compare <how>',
      "lines, tokens, line-tokens, exact, or the API's JSON (default: the package's, else lines)",
    )
    .option('--stop-on-failure', 'skip the tests after the first that fails');
}

export function addPackageFlags(command: Command): Command {
  return command
    .option('--pick <name>', 'which problem to take from a package of several')
    .option('--binary', "leave the tests' line ends and byte-order marks as they are")
    .addOption(new Option('--reference <file>', 'a right solution, which sets the step limit').conflicts('steps'))
    .option(
      '--step-factor <factor>',
      `the step limit over the reference's most steps (default: ${DEFAULT_STEP_FACTOR})`,
      factor,
    );
}
