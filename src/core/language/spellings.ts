import { scanBrainfuck } from './brainfuck.js';
import { COMMAND_SYMBOLS } from './commands.js';
import { FUCKFUCK_WORDS, scanFuckfuck } from './fuckfuck.js';
import type { SpellingName } from './names.js';
import { OOK_WORDS, scanOok } from './ook.js';
import { SPOON_CODES, SPOON_DEBUG, SPOON_EXIT, scanSpoon } from './spoon.js';
import type { Tokens } from './tokens.js';

/** One way to spell the eight commands. */
export interface Spelling {
  scan: (text: string) => Tokens;
  /** By `Command`. */
  commands: readonly string[];
  mark: string;
  exit?: string;
  /** How written-out text is laid out. */
  separator: string;
  tokensPerLine: number;
}

export const SPELLINGS: Record<SpellingName, Spelling> = {
  brainfuck: { scan: scanBrainfuck, commands: COMMAND_SYMBOLS, mark: '#', separator: '', tokensPerLine: 80 },
  ook: { scan: scanOok, commands: OOK_WORDS, mark: '#', separator: ' ', tokensPerLine: 8 },
  spoon: {
    scan: scanSpoon,
    commands: SPOON_CODES,
    mark: SPOON_DEBUG,
    exit: SPOON_EXIT,
    separator: '',
    tokensPerLine: 24,
  },
  fuckfuck: { scan: scanFuckfuck, commands: FUCKFUCK_WORDS, mark: '#', separator: ' ', tokensPerLine: 16 },
};
