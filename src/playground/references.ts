import { COMMAND_SYMBOLS } from '../core/language/commands.js';
import type { RelativeName, SpellingName } from '../core/language/names.js';

// The text of the command reference. In a remark, code stands between backticks.

type Row = [command: string, meaning: string];

export interface Reference {
  commands: Row[];
  remark: string;
}

/** By `Command`. */
export const MEANINGS = [
  'Move the pointer one cell right',
  'Move the pointer one cell left',
  'Add 1 to the cell',
  'Take 1 from the cell',
  'Write the cell as a byte',
  'Read a byte into the cell',
  'If the cell is 0, skip past the matching ]',
  'Unless the cell is 0, go back to after the matching [',
];

const CLASSIC_REMARK = 'A `#` is a breakpoint, and all other text is a comment. Every cell starts at 0.';

export const SPELLING_REMARKS: Record<SpellingName, string> = {
  brainfuck: CLASSIC_REMARK,
  ook: CLASSIC_REMARK,
  spoon: CLASSIC_REMARK,
  fuckfuck:
    'Only the first and last of a word’s four letters count, and each `!` after it repeats it. A `#` is a breakpoint. Comments go between `/*` and `*/`, since prose holds such words.',
};

const CLASSIC = MEANINGS.map((meaning, command): Row => [COMMAND_SYMBOLS[command], meaning]);
const POINTER: Row = ['> <', 'Move the pointer one cell right, left'];
const CELL: Row[] = [
  ['+ -', 'Add 1 to the cell, take 1 from it'],
  ['. ,', 'Write the cell as a byte, read a byte into it'],
];
const WALKING: Row[] = [
  ['/ \\', 'Turn as light does at a mirror'],
  ['!', 'Skip the next character'],
];
const GRID_REMARK = 'Any other character does nothing and takes a step, a blank too. Leaving the grid ends the run.';

const CORE: Row[] = [
  ['$', 'Start at the first one, or else at the top left, heading right'],
  POINTER,
  ...CELL,
  ...WALKING,
  ['?', 'If the cell is 0, skip the next character'],
];
const MODULAR: Row[] = [
  ...CORE,
  ['@', 'Call: remember this place and heading, and go on'],
  ['#', 'Return to two characters past the last @. Without one, end'],
];

export const REFERENCES: Record<RelativeName, Reference> = {
  doublefuck: {
    commands: CLASSIC.map(([symbol, meaning], command) => [`${symbol} ${'v^/\\:;{}'[command]}`, meaning]),
    remark:
      'Of each pair, the first command is for the first tape and the other for the second. The two kinds of loop must nest. All other text is a comment.',
  },
  brainfork: {
    commands: [
      ...CLASSIC,
      ['Y', 'Start a thread on a copy of the tape, one cell to the right, which it sets to 1. Set this cell to 0'],
    ],
    remark:
      'Threads take turns, one command each. The tape on show is the first thread’s. All other text is a comment.',
  },
  path: {
    commands: [
      ['$', 'Start at the last one, or else at the top left, heading right'],
      ['} {', POINTER[1]],
      ...CELL,
      ...WALKING,
      ['> < ^ v', 'Unless the cell is 0, head right, left, up, down'],
      ['#', 'End'],
    ],
    remark: GRID_REMARK,
  },
  'snusp-core': { commands: CORE, remark: GRID_REMARK },
  'snusp-modular': { commands: MODULAR, remark: GRID_REMARK },
  'snusp-bloated': {
    commands: [
      ...MODULAR,
      [': ;', 'Move the pointer one row of memory up, down'],
      ['%', 'Replace the cell by a random number from 0 to its value'],
      ['&', 'Start a thread on the next character, and skip that'],
    ],
    remark:
      'Any other character does nothing and takes a step, a blank too. Threads share the memory, take turns, and end when they leave the grid. The seed is under “Machine and limits”.',
  },
  thrat: {
    commands: [
      [';', 'Turn the selector on by 1, and from 9 to 0'],
      [':', 'Add the selected operation to the program'],
      ['0', 'End'],
      ['1 2', CELL[0][1]],
      ['3 4', POINTER[1]],
      ['5 6', 'Begin, end a loop that runs until the cell is 0'],
      ['7', 'Write the cell as a number'],
      ['8 9', CELL[1][1]],
    ],
    remark: 'The selector starts at 0, and each `:` has the colour of its operation. All other text is a comment.',
  },
  l00p: {
    commands: [
      POINTER,
      ...CELL,
      [': ;', 'Write, read a number'],
      ['0 * _', 'Clear, double, negate the cell'],
      ['S', 'Replace the cell by its sign: -1, 0 or 1'],
      ['#', 'Move the pointer to the far cell'],
      ['@ $', 'Copy from, to the far cell'],
      ['(A|B)', 'Do A unless the cell is 0, and otherwise B'],
      ['[A|B]', 'Do A if the cell is 0, and otherwise B'],
      ['&', 'End'],
    ],
    remark:
      'The program repeats until `&`. The far cell is as many cells to the right as this one says. `|B` may be left out, and `//` starts a comment.',
  },
  l33t: {
    commands: [
      ['1 2', CELL[1][1]],
      ['3', 'If the cell is 0, skip past the matching 4'],
      ['4', 'Unless the cell is 0, go back to after the matching 3'],
      ['5 6', 'Move the pointer right, left by the next word plus 1'],
      ['7 8', 'Add to the cell, take from it the next word plus 1'],
      ['9', 'Connect, which always fails here'],
      ['10', 'End'],
    ],
    remark:
      'A word is the sum of its digits, and any other sum does nothing. The words are loaded into memory, with the pointer just after them. A program can rewrite itself, which the source does not show.',
  },
  aura: {
    commands: [
      ['0', 'Divide the next byte by this one'],
      ['1', 'Take this byte from the next'],
      ['2', 'Take 1 from the next byte'],
      ['3', 'Add a byte of input to the next, or -1 at its end'],
      ['4', 'Turn round'],
      ['5', 'Write the byte before if it is printable, and add 1 to the next'],
      ['6', 'Add this byte to the next'],
      ['7', 'Multiply the next byte by this one'],
    ],
    remark:
      'The text is the memory, line ends too, and a byte’s lowest three bits choose its effect. A run starts at the third byte, and ends at a byte of 0. The memory shows the bytes as they now are.',
  },
};
