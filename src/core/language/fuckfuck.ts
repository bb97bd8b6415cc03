import { TokenList, type Tokens } from './tokens.js';

/** By `Command`. Only the first and last letters count, so these are polite. */
export const FUCKFUCK_WORDS = ['fork', 'song', 'bulb', 'toys', 'cook', 'kerb', 'axle', 'boat'] as const;

const WORD_LETTERS = 4;
const BANG = '!'.charCodeAt(0);
const STAR = '*'.charCodeAt(0);
const SLASH = '/'.charCodeAt(0);
const HASH = '#'.charCodeAt(0);
const SMALL_A = 'a'.charCodeAt(0);
const LOWER_CASE_BIT = 0x20;
const NO_COMMAND = -1;

/** Letters are numbered from 0, and `*` comes after them. */
const STAR_LETTER = 26;
const LETTERS = STAR_LETTER + 1;
const COMMAND_BY_ENDS = new Int8Array(LETTERS * LETTERS).fill(NO_COMMAND);
for (const [command, word] of FUCKFUCK_WORDS.entries())
  COMMAND_BY_ENDS[LETTERS * letterOf(word.charCodeAt(0)) + letterOf(word.charCodeAt(WORD_LETTERS - 1))] = command;

function letterOf(unit: number): number {
  const letter = (unit | LOWER_CASE_BIT) - SMALL_A;
  return unit === STAR ? STAR_LETTER : letter >= 0 && letter < STAR_LETTER ? letter : -1;
}

/**
 * A command is four letters or stars, whatever else stands between them, and each `!` after it repeats it. Letters that
 * start no command are passed over, and so are comments as in C. `#` is a breakpoint mark.
 */
export function scanFuckfuck(text: string): Tokens {
  const tokens = new TokenList(text.length);
  /** A ring with the string indexes of the last letters, of which `pending` are in no command yet. */
  const recent = new Uint32Array(WORD_LETTERS);
  let pending = 0;
  let repeated = NO_COMMAND;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    const letter = letterOf(unit);
    if (unit === SLASH && text.charCodeAt(index + 1) === STAR) {
      index = text.indexOf('*/', index + 2) + 1 || text.length;
    } else if (unit === HASH) {
      tokens.addMark(index);
    } else if (unit === BANG) {
      pending = 0;
      if (repeated !== NO_COMMAND) tokens.addCommand(repeated, index);
    } else if (letter >= 0) {
      recent[pending++ % WORD_LETTERS] = index;
      const first = recent[pending % WORD_LETTERS];
      repeated =
        pending < WORD_LETTERS ? NO_COMMAND : COMMAND_BY_ENDS[LETTERS * letterOf(text.charCodeAt(first)) + letter];
      if (repeated === NO_COMMAND) continue;
      tokens.addCommand(repeated, first);
      pending = 0;
    }
  }
  return tokens.finish();
}
