export const COMPARISONS = ['lines', 'tokens', 'exact'] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** Where the output first departs from what was expected, and both texts around that place. */
export interface Difference {
  /** In the program's output, from 1. Columns count code points. */
  line: number;
  column: number;
  expected: string;
  actual: string;
}

/** Byte indexes in the two texts. */
type Mismatch = [actual: number, expected: number];

const LF = 0x0a;
const EXCERPT_BYTES_BEFORE = 24;
const EXCERPT_BYTES_AFTER = 40;

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
const continuesCharacter = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** Undefined if the two count as equal. It takes one pass and copies nothing, as outputs can be large. */
export function compare(actual: Uint8Array, expected: Uint8Array, comparison: Comparison): Difference | undefined {
  const mismatch = { exact: byBytes, lines: byLines, tokens: byTokens }[comparison](actual, expected);
  if (!mismatch) return undefined;
  let line = 1;
  let column = 1;
  for (let at = 0; at < characterStart(actual, mismatch[0]); at++) {
    if (actual[at] === LF) [line, column] = [line + 1, 1];
    else if (!continuesCharacter(actual[at])) column++;
  }
  return { line, column, expected: excerpt(expected, mismatch[1]), actual: excerpt(actual, mismatch[0]) };
}

function byBytes(actual: Uint8Array, expected: Uint8Array): Mismatch | undefined {
  let at = 0;
  while (at < actual.length && actual[at] === expected[at]) at++;
  return at === actual.length && at === expected.length ? undefined : [at, at];
}

function byLines(actual: Uint8Array, expected: Uint8Array): Mismatch | undefined {
  let a = 0;
  let e = 0;
  for (;;) {
    while (a < actual.length && actual[a] === expected[e]) {
      a++;
      e++;
    }
    const restOfActual = skipSpace(actual, a, false);
    const restOfExpected = skipSpace(expected, e, false);
    if (actual[restOfActual] !== LF || expected[restOfExpected] !== LF) {
      const bothEnd = skipSpace(actual, a, true) === actual.length && skipSpace(expected, e, true) === expected.length;
      return bothEnd ? undefined : [a, e];
    }
    a = restOfActual;
    e = restOfExpected;
  }
}

function byTokens(actual: Uint8Array, expected: Uint8Array): Mismatch | undefined {
  const endsToken = (text: Uint8Array, at: number): boolean => at === text.length || isSpace(text[at]);
  let a = 0;
  let e = 0;
  for (;;) {
    a = skipSpace(actual, a, true);
    e = skipSpace(expected, e, true);
    if (a === actual.length && e === expected.length) return undefined;
    const start = a;
    while (!endsToken(actual, a) && actual[a] === expected[e]) {
      a++;
      e++;
    }
    if (a === start || !endsToken(actual, a) || !endsToken(expected, e)) return [a, e];
  }
}

function skipSpace(text: Uint8Array, from: number, acrossLines: boolean): number {
  let at = from;
  while (at < text.length && isSpace(text[at]) && (acrossLines || text[at] !== LF)) at++;
  return at;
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
