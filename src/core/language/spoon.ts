import { Command } from './commands.js';
import { programErrorAt } from './program-error.js';
import { TokenList, type Tokens } from './tokens.js';

/** By `Command`. With the two below they form a complete prefix code, which is Steven Goodwin's. */
export const SPOON_CODES = ['010', '011', '1', '000', '001010', '0010110', '00100', '0011'] as const;
export const SPOON_DEBUG = '00101110';
export const SPOON_EXIT = '00101111';

/** A leading 1 keeps a code's leading zeros. */
const numberOf = (code: string): number => Number.parseInt(`1${code}`, 2);
const COMMAND_BY_NUMBER = new Map(SPOON_CODES.map((code, command) => [numberOf(code), command]));
const DEBUG = numberOf(SPOON_DEBUG);
const EXIT = numberOf(SPOON_EXIT);

/** All text but 0 and 1 is a comment. The debug code is a breakpoint mark, and so is `#`. */
export function scanSpoon(text: string): Tokens {
  const tokens = new TokenList(text.length);
  let code = 1;
  let start = 0;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '#') tokens.addMark(index);
    if (character !== '0' && character !== '1') continue;
    if (code === 1) start = index;
    code = 2 * code + (character === '1' ? 1 : 0);
    const command = COMMAND_BY_NUMBER.get(code);
    if (command !== undefined) {
      tokens.addCommand(command, start);
      depth += Number(command === Command.Open) - Number(command === Command.Close && depth > 0);
    } else if (code === DEBUG) {
      tokens.addMark(start);
    } else if (code === EXIT) {
      // Outside loops the rest is never reached, so it may be anything.
      if (depth === 0) return tokens.finish();
      tokens.addExit(start);
    } else {
      continue;
    }
    code = 1;
  }
  if (code !== 1) throw programErrorAt('syntax_error', 'The text ends inside a command that starts', text, start);
  return tokens.finish();
}
