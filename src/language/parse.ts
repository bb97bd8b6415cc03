import { Command } from './commands.js';
import { type Language, SPELLINGS } from './languages.js';
import { programErrorAt } from './program-error.js';
import type { Tokens } from './tokens.js';

export const DEFAULT_MAX_NESTING = 10_000;

export interface ParseOptions {
  language?: Language;
  maxNesting?: number;
}

/** A text whose brackets are known to match. */
export interface Source extends Tokens {
  text: string;
}

/** @throws ProgramError for a misspelled command, an unmatched bracket, or loops nested too deeply. */
export function parse(text: string, options: ParseOptions = {}): Source {
  const { language = 'brainfuck', maxNesting = DEFAULT_MAX_NESTING } = options;
  const tokens = SPELLINGS[language].scan(text);
  const { commands, textIndexes } = tokens;
  const open: number[] = [];
  for (let index = 0; index < commands.length; index++) {
    if (commands[index] === Command.Open) {
      if (open.push(index) > maxNesting) {
        throw programErrorAt('too_deep', `Loops are nested more than ${maxNesting} deep`, text, textIndexes[index]);
      }
    } else if (commands[index] === Command.Close && open.pop() === undefined) {
      throw programErrorAt('syntax_error', "Unmatched ']'", text, textIndexes[index]);
    }
  }
  if (open.length > 0) throw programErrorAt('syntax_error', "Unmatched '['", text, textIndexes[open[open.length - 1]]);
  return { text, ...tokens };
}
