import { Command } from '../../core/language/commands.js';
import type { SpellingName } from '../../core/language/names.js';
import { parse } from '../../core/language/parse.js';
import { SPELLINGS } from '../../core/language/spellings.js';
import { SPOON_CODES } from '../../core/language/spoon.js';
import type { Tokens } from '../../core/language/tokens.js';
import type { Reader, Reading, Tone } from './reading.js';

/** By `Command`, two commands to each. */
const TONES: Tone[] = ['move', 'add', 'io', 'bracket'];

export function spellingReader(language: SpellingName): Reader {
  const readingOf = (text: string, tokens: Tokens): Reading => {
    const { commands, textIndexes } = tokens;
    return {
      textIndexes,
      tokens,
      endOf: (command) => endOf(language, text, textIndexes[command], commands[command]),
      toneOf: (command) => TONES[commands[command] >> 1],
      nestingOf: (command) => Number(commands[command] === Command.Open) - Number(commands[command] === Command.Close),
    };
  };
  return {
    read: (text) => readingOf(text, parse(text, { language, maxNesting: Number.POSITIVE_INFINITY })),
    salvage(text, errorIndex) {
      const { scan } = SPELLINGS[language];
      for (const part of [text, text.slice(0, errorIndex)]) {
        try {
          return readingOf(text, scan(part));
        } catch {}
      }
      return readingOf(text, scan(''));
    },
  };
}

/** White space and comments may lie between the words, the digits or the letters of one command. */
function endOf(language: SpellingName, text: string, from: number, command: Command): number {
  const after = (count: number, part: RegExp): number => {
    part.lastIndex = from;
    for (let left = count; left > 0; left--) part.test(text);
    return Math.max(part.lastIndex, from + 1);
  };
  switch (language) {
    case 'brainfuck':
      return from + 1;
    case 'ook':
      return after(2, /[.?!]/.test(text[from]) ? /[.?!]/g : /(?<!\p{L})ook[.?!]/giu);
    case 'spoon':
      return after(SPOON_CODES[command].length, /[01]/g);
    case 'fuckfuck':
      return text[from] === '!' ? from + 1 : after(4, /(?:\/\*.*?\*\/|[^a-z*])*[a-z*]/isy);
  }
}
