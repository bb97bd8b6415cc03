import type { ComparisonOptions } from '../comparison.js';
import type { Mismatch } from './difference.js';
import { LINE_FEED_OR_RETURN, Pieces, SPACE, skipAll, trimEnd } from './pieces.js';
import { TokenMatcher } from './tokens.js';

export interface Share {
  /** From 0 to 1. */
  credit: number;
  /** Present if the output is rejected. */
  mismatch?: Mismatch;
}

const filledLines = (text: Uint8Array): Pieces => new Pieces(text, LINE_FEED_OR_RETURN, 'empty');

/**
 * The comparisons that pay for each right line. `line-count` trims the lines, accepts only if all are right, and pays
 * nothing if there are too many. `line-matches` takes them as they are, and accepts if it pays anything.
 */
export function byShareOfLines(actual: Uint8Array, expected: Uint8Array, options: ComparisonOptions): Share {
  const { by, weights, ignoreLineCount } = options;
  const matcher = new TokenMatcher(options);
  const got = filledLines(actual);
  const want = filledLines(expected);
  let first: Mismatch | undefined;
  let earned = 0;
  let possible = 0;
  let isShort = false;
  for (let line = 0; want.next(); line++) {
    isShort = !got.next();
    if (by === 'line-count') {
      trim(got);
      trim(want);
    }
    const mismatch: Mismatch | undefined = isShort ? [got.start, want.start] : matcher.mismatch(got, want);
    const weight = weights ? (weights[line] ?? 0) : 1;
    possible += weight;
    if (mismatch) first ??= mismatch;
    else earned += weight;
  }
  const isLong = got.next();
  const credit = possible === 0 ? 1 : earned / possible;
  const afterLines: Mismatch = [got.start, expected.length];
  if (by === 'line-count') return isLong ? { credit: 0, mismatch: first ?? afterLines } : { credit, mismatch: first };
  const fits = ignoreLineCount || !(isShort || isLong);
  return fits && credit > 0 ? { credit } : { credit: 0, mismatch: first ?? afterLines };
}

export function countFilledLines(text: Uint8Array): number {
  const lines = filledLines(text);
  let count = 0;
  while (lines.next()) count++;
  return count;
}

function trim(line: Pieces): void {
  trimEnd(line);
  line.start = skipAll(SPACE, line.text, line.start, line.end);
}
