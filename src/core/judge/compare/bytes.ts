import type { Mismatch } from './difference.js';
import { LF, SPACE, skipAll } from './pieces.js';

// The two comparisons that need no tokens, which makes them the fastest.

export function byBytes(actual: Uint8Array, expected: Uint8Array): Mismatch | undefined {
  const length = Math.min(actual.length, expected.length);
  const actualWords = new DataView(actual.buffer, actual.byteOffset, length);
  const expectedWords = new DataView(expected.buffer, expected.byteOffset, length);
  let at = 0;
  while (at + 4 <= length && actualWords.getInt32(at, true) === expectedWords.getInt32(at, true)) at += 4;
  while (at < length && actual[at] === expected[at]) at++;
  return at === actual.length && at === expected.length ? undefined : [at, at];
}

export function byTrimmedLines(actual: Uint8Array, expected: Uint8Array): Mismatch | undefined {
  let a = 0;
  let e = 0;
  for (;;) {
    while (a < actual.length && actual[a] === expected[e]) {
      a++;
      e++;
    }
    const restOfActual = skipSpaceInLine(actual, a);
    const restOfExpected = skipSpaceInLine(expected, e);
    if (actual[restOfActual] !== LF || expected[restOfExpected] !== LF) {
      return isBlankFrom(actual, a) && isBlankFrom(expected, e) ? undefined : [a, e];
    }
    a = restOfActual;
    e = restOfExpected;
  }
}

const isBlankFrom = (text: Uint8Array, from: number): boolean =>
  skipAll(SPACE, text, from, text.length) === text.length;

function skipSpaceInLine(text: Uint8Array, from: number): number {
  let at = from;
  while (at < text.length && SPACE[text[at]] === 1 && text[at] !== LF) at++;
  return at;
}
