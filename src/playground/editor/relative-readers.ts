import type { RelativeName } from '../../core/language/names.js';
import type { ProgramError } from '../../core/language/program-error.js';
import type { Relative } from '../../core/relatives/interpreter.js';
import { aura } from '../../core/relatives/interpreters/aura.js';
import { brainfork } from '../../core/relatives/interpreters/brainfork.js';
import { doublefuck } from '../../core/relatives/interpreters/doublefuck.js';
import { l00p } from '../../core/relatives/interpreters/l00p.js';
import { l33t } from '../../core/relatives/interpreters/l33t.js';
import { path } from '../../core/relatives/interpreters/path.js';
import { Level, snusp } from '../../core/relatives/interpreters/snusp.js';
import { thrat } from '../../core/relatives/interpreters/thrat.js';
import type { Grid } from '../../core/relatives/text/grid.js';
import type { Symbols } from '../../core/relatives/text/symbols.js';
import { CodePoints } from './code-points.js';
import type { Reader, Reading, Tone } from './reading.js';

const ANY_NESTING = Number.POSITIVE_INFINITY;
/** Each takes a pass over the text. */
const MAX_SALVAGED_ERRORS = 8;
const NESTING: Record<string, number> = { '[': 1, '{': 1, '(': 1, ']': -1, '}': -1, ')': -1 };

type Parser<C extends Symbols> = Pick<Relative<C>, 'parse'>;
/** The symbols of the commands with each tone. */
type Palette = Partial<Record<Tone, string>>;

function readSymbols(code: Symbols, palette: Palette): Reading {
  const { symbols } = code;
  const textIndexes = code.textIndexes.toArray();
  const tones = new Map(Object.entries(palette).flatMap(([tone, all]) => [...all].map((one) => [one, tone as Tone])));
  return {
    textIndexes,
    essence: () => symbols,
    endOf: (command) => textIndexes[command] + 1,
    toneOf: (command) => tones.get(symbols[command]),
    nestingOf: (command) => NESTING[symbols[command]] ?? 0,
  };
}

/** Its errors are brackets out of place, so a text is salvaged by passing over them. */
function bracketedReader(language: Parser<Symbols>, palette: Palette): Reader {
  const read = (text: string): Reading => readSymbols(language.parse(text, ANY_NESTING), palette);
  const salvage = (text: string, errorIndex: number, triesLeft = MAX_SALVAGED_ERRORS): Reading => {
    const mended = triesLeft > 0 ? `${text.slice(0, errorIndex)} ${text.slice(errorIndex + 1)}` : '';
    try {
      return read(mended);
    } catch (error) {
      return salvage(mended, new CodePoints(mended).indexOf((error as ProgramError).position.offset), triesLeft - 1);
    }
  };
  return { read, salvage };
}

/** For a language whose only error, if any, is a text that is too long. */
function lenientReader(read: Reader['read']): Reader {
  return { read, salvage: (text, errorIndex) => read(text.slice(0, errorIndex)) };
}

function gridReader(language: Parser<Grid>, palette: Palette): Reader {
  return lenientReader((text) => {
    const grid = language.parse(text, ANY_NESTING);
    const { symbols, rowStarts } = grid;
    const reading = readSymbols(grid, palette);
    const { textIndexes } = reading;
    return {
      ...reading,
      essence: () => `${rowStarts} ${symbols}`,
      endOf: (command) => textIndexes[command] + ((text.codePointAt(textIndexes[command]) ?? 0) > 0xffff ? 2 : 1),
      nestingOf: () => 0,
    };
  });
}

/** By the opcode. Those that move and add take the next word as their operand. */
const L33T_TONES: Record<number, Tone | undefined> = {
  1: 'io',
  2: 'io',
  3: 'bracket',
  4: 'bracket',
  5: 'move',
  6: 'move',
  7: 'add',
  8: 'add',
  9: 'io',
  10: 'bracket',
};
const L33T_NESTING: Record<number, number> = { 3: 1, 4: -1 };

/** Of the memory as it is loaded. A jump takes an operand for a bracket too. */
function readL33t(text: string): Reading {
  const { values, textIndexes: places } = l33t.parse(text, ANY_NESTING);
  const textIndexes = places.toArray();
  const tones: (Tone | undefined)[] = [];
  for (const value of values)
    tones.push(tones.at(-1) === 'move' || tones.at(-1) === 'add' ? 'data' : L33T_TONES[value]);
  const word = /[^ \t\r\n]+/y;
  return {
    textIndexes,
    essence: () => String(values),
    endOf(command) {
      word.lastIndex = textIndexes[command];
      word.test(text);
      return word.lastIndex;
    },
    toneOf: (command) => tones[command],
    nestingOf: (command) => L33T_NESTING[values[command]] ?? 0,
  };
}

/** Nearly every byte is changed before it runs, so a colour for its effect would mislead. */
function readAura(text: string): Reading {
  const { loaded, textIndexes } = aura.parse(text, ANY_NESTING);
  return {
    textIndexes: textIndexes.toArray(),
    essence: () => loaded,
    endOf: (command) => command + 1,
    toneOf: () => 'data',
    nestingOf: () => 0,
  };
}

const CLASSIC = { move: '><', add: '+-', io: '.,' };
const SNUSP_TURNS = '$/\\!?';

export const RELATIVE_READERS: Record<RelativeName, Reader> = {
  doublefuck: bracketedReader(doublefuck, { move: '><v^', add: '+-/\\', io: '.,:;', bracket: '[]{}' }),
  brainfork: bracketedReader(brainfork, { ...CLASSIC, bracket: '[]Y' }),
  path: gridReader(path, { ...CLASSIC, move: '}{', bracket: '$/\\><^v!#' }),
  'snusp-core': gridReader(snusp(Level.Core), { ...CLASSIC, bracket: SNUSP_TURNS }),
  'snusp-modular': gridReader(snusp(Level.Modular), { ...CLASSIC, bracket: `${SNUSP_TURNS}@#` }),
  'snusp-bloated': gridReader(snusp(Level.Bloated), {
    ...CLASSIC,
    move: '><:;',
    add: '+-%',
    bracket: `${SNUSP_TURNS}@#&`,
  }),
  // Its parser gives the operations that the colons select: `N` writes a number, and `H` halts.
  thrat: bracketedReader(thrat, { ...CLASSIC, io: '.,N', bracket: '[]H' }),
  l00p: bracketedReader(l00p, { move: '><#', add: '+-0*_S@$', io: '.,:;', bracket: '()[]|&' }),
  l33t: lenientReader(readL33t),
  aura: lenientReader(readAura),
};
