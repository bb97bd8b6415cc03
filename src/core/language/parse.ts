import { scanBrainfuck } from './brainfuck.js';
import { Command } from './commands.js';
import type { SpellingName } from './names.js';
import { type ProgramError, programErrorAt } from './program-error.js';
import { shebangLength, withoutShebang } from './shebang.js';
import { SPELLINGS } from './spellings.js';
import type { Tokens } from './tokens.js';
import { bracketsIn, countOdd, WORD_COMMANDS, wordsOf } from './words.js';

export const DEFAULT_MAX_NESTING = 10_000;

export interface ParseOptions {
  language?: SpellingName;
  maxNesting?: number;
}

/** A text whose brackets are known to match. */
export interface Source extends Tokens {
  text: string;
}

/** @throws ProgramError for a misspelled command, an unmatched bracket, or loops nested too deeply. */
export function parse(text: string, options: ParseOptions = {}): Source {
  const { language = 'brainfuck', maxNesting = DEFAULT_MAX_NESTING } = options;
  // Brainfuck's tokens keep the text that they were given, which should not be a second copy.
  const tokens =
    language === 'brainfuck'
      ? scanBrainfuck(text, shebangLength(text))
      : SPELLINGS[language].scan(withoutShebang(text));
  if (!isSurelyWellNested(tokens.commands, maxNesting)) checkBrackets(text, tokens, maxNesting);
  return Object.assign(tokens, { text });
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

function checkBrackets(text: string, tokens: Tokens, maxNesting: number): void {
  const { commands } = tokens;
  const open: number[] = [];
  for (let index = 0; index < commands.length; index++) {
    if (commands[index] === Command.Open) {
      if (open.push(index) > maxNesting) throw tooDeep(maxNesting, text, tokens.textIndexOf(index));
    } else if (commands[index] === Command.Close && open.pop() === undefined) {
      throw programErrorAt('syntax_error', "Unmatched ']'", text, tokens.textIndexOf(index));
    }
  }
  const unmatched = open.pop();
  if (unmatched !== undefined)
    throw programErrorAt('syntax_error', "Unmatched '['", text, tokens.textIndexOf(unmatched));
}
