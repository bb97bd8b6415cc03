import fc from 'fast-check';
import { division, ladder, rotation } from '../core/engine/generators/arithmetic.js';
import {
  countdown,
  knownThenChanged,
  lateReach,
  ramp,
  splitCounter,
  walkBack,
} from '../core/engine/generators/counting.js';
import { copies, longScan, shuttle, toAndFro, walk } from '../core/engine/generators/moving.js';
import {
  add,
  amount,
  balanced,
  filling,
  joined,
  move,
  offset,
  repeated,
  scan,
  weighted,
} from '../core/engine/generators/pieces.js';

/** Anything at all, with loops that drift, read, write and never end. */
const { sequence } = fc.letrec((tie) => ({
  sequence: joined(tie('item'), 1, 5),
  loop: fc
    .tuple(fc.constantFrom('', '+', '++', '-'), tie('sequence'), fc.constantFrom('', '-', '>', '<', '->', '<<'))
    .map(([before, body, last]) => `${before}[${body}${last}]`),
  item: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    weighted(
      [4, amount.map(add)],
      [4, offset.map(move)],
      [4, balanced],
      [2, scan],
      [2, fc.constantFrom('.', ',', '.', ',', '#', '[]', '[><]', '[>+-<]', '\n', '\r\n', 'é😀')],
    ),
    tie('loop'),
  ),
}));

const special = fc.oneof(walkBack, countdown, countdown, ramp, lateReach, knownThenChanged, splitCounter);

const idiom = fc.oneof(division, division, ladder, rotation, rotation, walk, walk, shuttle, shuttle, toAndFro);

export const programs = weighted(
  [3, fc.tuple(filling, sequence).map((parts) => parts.join(''))],
  [3, repeated(sequence)],
  [4, repeated(joined(balanced, 1, 3))],
  [2, fc.tuple(filling, balanced).map(([fill, code]) => `>>${fill}++${code}`)],
  [1, longScan],
  [1, countdown],
  [2, special],
  [3, repeated(special)],
  [4, idiom],
  [6, repeated(idiom)],
  [2, repeated(copies(fc.oneof(idiom, special, balanced, sequence)))],
);

export const machines = fc
  .record({
    cellBits: fc.constantFrom(8, 8, 16, 32),
    tapeSize: weighted(
      [2, fc.integer({ min: 1, max: 12 })],
      [2, fc.integer({ min: 13, max: 140 })],
      [3, fc.constant(1000)],
    ),
    start: fc.constantFrom(0, 0, 0.1, 0.3, 0.5, 0.5, 0.9, 0.999),
    eof: fc.constantFrom('zero', 'unchanged', 'minus-one'),
    tapeEdge: fc.constantFrom('error', 'error', 'wrap'),
    cellOverflow: fc.constantFrom('wrap', 'wrap', 'wrap', 'wrap', 'error'),
  })
  .map(({ start, ...machine }) => ({ ...machine, startCell: Math.floor(start * machine.tapeSize) }));

export const inputs = fc
  .array(fc.constantFrom(0, 1, 2, 3, 10, 128, 255), { maxLength: 6 })
  .map((bytes) => Uint8Array.from(bytes));

/** As a search makes them: any commands at all, so most have unmatched brackets. */
export const evolved = fc
  .array(fc.constantFrom(...'><+-.,[]><+-+'), { maxLength: 80, size: 'max' })
  .map((symbols) => symbols.join(''));
