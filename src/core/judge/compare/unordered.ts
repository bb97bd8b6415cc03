import { newArray } from '../../memory/arrays.js';
import type { ComparisonOptions } from '../comparison.js';
import type { Mismatch } from './difference.js';
import { linesOf } from './lines.js';
import { Multiset, nextItem } from './multiset.js';
import { foldingFor, LF, Pieces, SPACE } from './pieces.js';
import { spaceFor } from './tokens.js';

// Here a mismatch pairs the first item that the output has too often with an expected one that it lacks.

const BLANK = 0x20;

export function inAnyOrder(actual: Uint8Array, expected: Uint8Array, options: ComparisonOptions): Mismatch | undefined {
  const cut = (text: Uint8Array): Pieces =>
    options.by === 'tokens' ? new Pieces(text, spaceFor(options), 'empty') : linesOf(text, options);
  const want = normalForm(cut(expected), options);
  const got = normalForm(cut(actual), options);
  const left = new Multiset(want.items, want.count);
  let surplus = got.count;
  for (let item = 0, start = 0; item < got.count; item++, start = nextItem(got.items, start)) {
    if (!left.remove(got.items, start)) surplus = Math.min(surplus, item);
  }
  if (surplus === got.count && got.count === want.count) return undefined;
  let lacking = 0;
  for (let start = 0; lacking < want.count && !left.remove(want.items, start); lacking++) {
    start = nextItem(want.items, start);
  }
  return [startOf(cut(actual), surplus), startOf(cut(expected), lacking)];
}

/** A line for each piece, with its case folded and single spaces between its tokens. */
function normalForm(pieces: Pieces, options: ComparisonOptions): { items: Uint8Array; count: number } {
  const { text } = pieces;
  const space = spaceFor(options);
  const folding = foldingFor(options.ignoreCase);
  const items = newArray(Uint8Array, text.length + 1);
  let length = 0;
  let count = 0;
  for (; pieces.next(); count++) {
    const first = length;
    for (let at = pieces.start; at < pieces.end; at++) {
      if (space[text[at]]) continue;
      if (length > first && space[text[at - 1]]) items[length++] = BLANK;
      items[length++] = folding[text[at]];
    }
    items[length++] = LF;
  }
  return { items: items.subarray(0, length), count };
}

function startOf(pieces: Pieces, index: number): number {
  for (let passed = 0; passed <= index; passed++) pieces.next();
  return pieces.start;
}

/** Each byte but white space must occur equally often. */
export function byCharacters(actual: Uint8Array, expected: Uint8Array, ignoreCase?: boolean): Mismatch | undefined {
  const folding = foldingFor(ignoreCase);
  const firstSurplus = (text: Uint8Array, other: Uint8Array): number => {
    const left = new Int32Array(256);
    for (let at = 0; at < other.length; at++) left[folding[other[at]]]++;
    let at = 0;
    while (at < text.length && (SPACE[text[at]] || left[folding[text[at]]]-- > 0)) at++;
    return at;
  };
  const mismatch: Mismatch = [firstSurplus(actual, expected), firstSurplus(expected, actual)];
  return mismatch[0] === actual.length && mismatch[1] === expected.length ? undefined : mismatch;
}
