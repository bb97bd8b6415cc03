import { LF } from './pieces.js';

/** Where the output first departs from what was expected, and both texts around that place. */
export interface Difference {
  /** In the program's output, from 1. Columns count code points. */
  line: number;
  column: number;
  expected: string;
  actual: string;
}

/** Byte indexes in the two texts. */
export type Mismatch = [actual: number, expected: number];

const EXCERPT_BYTES_BEFORE = 24;
const EXCERPT_BYTES_AFTER = 40;

const continuesCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;

export function describeMismatch(actual: Uint8Array, expected: Uint8Array, mismatch: Mismatch): Difference {
  const end = characterStart(actual, mismatch[0]);
  let line = 1;
  let column = 1;
  for (let at = 0; at < end; at++) {
    if (actual[at] === LF) {
      line++;
      column = 1;
    } else if (!continuesCharacter(actual[at])) column++;
  }
  return { line, column, expected: excerpt(expected, mismatch[1]), actual: excerpt(actual, mismatch[0]) };
}

function characterStart(text: Uint8Array, index: number): number {
  let at = index;
  while (at > 0 && at > index - 3 && continuesCharacter(text[at])) at--;
  return at;
}

/** The line around `index`, cut to a readable length. A line break is included if it is what differs. */
function excerpt(text: Uint8Array, index: number): string {
  let start = index;
  while (start > 0 && start > index - EXCERPT_BYTES_BEFORE && text[start - 1] !== LF) start--;
  let end = Math.min(index + 1, text.length);
  while (end < text.length && end < index + EXCERPT_BYTES_AFTER && text[end] !== LF && text[index] !== LF) end++;
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(
    text.subarray(characterStart(text, start), characterStart(text, end)),
  );
}
