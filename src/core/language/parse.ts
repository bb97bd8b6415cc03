import { BitSet } from '../memory/bit-set.js';
import { scanBrainfuck } from './brainfuck.js';
import { Command } from './commands.js';
import type { SpellingName } from './names.js';
import { type ProgramError, programErrorAt } from './program-error.js';
import { shebangLength, withoutShebang } from './shebang.js';
import { SPELLINGS } from './spellings.js';
import type { Tokens } from './tokens.js';
import { bracketsIn, countOdd, WORD_COMMANDS, wordsOf } from './words.js';

export const DEFAULT_MAX_NESTING = 10_000;

/** What an unmatched bracket does: it keeps the program from running, or is a fault once it would have to jump. */
export const UNMATCHED_MODES = ['refuse', 'fault'] as const;
export type Unmatched = (typeof UNMATCHED_MODES)[number];

export interface ParseOptions {
  language?: SpellingName;
  maxNesting?: number;
  unmatched?: Unmatched;
}

export interface Source extends Tokens {
  text: string;
  /** The command indexes of the brackets that have no partner, if there are any. None can stand inside a loop. */
  unmatched: BitSet | undefined;
}

/** @throws ProgramError for a misspelled command, an unmatched bracket, or loops nested too deeply. */
export function parse(text: string, options: ParseOptions = {}): Source {
  const { language = 'brainfuck', maxNesting = DEFAULT_MAX_NESTING } = options;
  // Brainfuck's tokens keep the text that they were given, which should not be a second copy.
  const tokens =
    language === 'brainfuck'
      ? scanBrainfuck(text, shebangLength(text))
      : SPELLINGS[language].scan(withoutShebang(text));
  const unmatched = isSurelyWellNested(tokens.commands, maxNesting)
    ? undefined
    : checkBrackets(text, tokens, maxNesting, options.unmatched);
  return Object.assign(tokens, { text, unmatched });
}

/** A quick test, which only faulty programs and nesting near the limit fail. */
function isSurelyWellNested(commands: Uint8Array, maxNesting: number): boolean {
  const words = wordsOf(commands);
  let depth = 0;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    const brackets = bracketsIn(word);
    if (brackets === 0) continue;
    const closes = countOdd(word & brackets);
    if (closes > depth && depthAfter(commands, WORD_COMMANDS * index, depth) < 0) return false;
    depth += countOdd(brackets) - 2 * closes;
    if (depth + WORD_COMMANDS > maxNesting) return false;
  }
  return maxNesting >= WORD_COMMANDS && depthAfter(commands, WORD_COMMANDS * words.length, depth) === 0;
}

/** The depth after the word of commands from `first`. Negative if a `]` in it has no partner. */
function depthAfter(commands: Uint8Array, first: number, depthBefore: number): number {
  let depth = depthBefore;
  for (let index = first; index < Math.min(first + WORD_COMMANDS, commands.length) && depth >= 0; index++) {
    if (commands[index] === Command.Open) depth++;
    if (commands[index] === Command.Close) depth--;
  }
  return depth;
}

export function tooDeep(maxNesting: number, text: string, textIndex: number): ProgramError {
  return programErrorAt('too_deep', `Loops are nested more than ${maxNesting} deep`, text, textIndex);
}

function checkBrackets(text: string, tokens: Tokens, maxNesting: number, mode?: Unmatched): BitSet | undefined {
  const unmatched = new BitSet(tokens.commands.length);
  const tooDeepAt = eachUnmatched(tokens.commands, maxNesting, (index) => {
    const problem = tokens.commands[index] === Command.Open ? "Unmatched '['" : "Unmatched ']'";
    if (mode !== 'fault') throw programErrorAt('syntax_error', problem, text, tokens.textIndexOf(index));
    unmatched.add(index);
  });
  if (tooDeepAt !== undefined) throw tooDeep(maxNesting, text, tokens.textIndexOf(tooDeepAt));
  return unmatched.size > 0 ? unmatched : undefined;
}

/** Visits each `]` that has no partner, and then each such `[`, from the last. Stops at a `[` that is too deep, and returns that. */
export function eachUnmatched(
  commands: Uint8Array,
  maxNesting: number,
  visit: (index: number) => void,
): number | undefined {
  const open: number[] = [];
  for (let index = 0; index < commands.length; index++) {
    if (commands[index] === Command.Open && open.push(index) > maxNesting) return index;
    if (commands[index] === Command.Close && open.pop() === undefined) visit(index);
  }
  while (open.length > 0) visit(open.pop() as number);
  return undefined;
}
