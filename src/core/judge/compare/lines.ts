import { type ComparisonOptions, hasTolerance } from '../comparison.js';
import type { Mismatch } from './difference.js';
import { CR, LF, LINE_FEED, LINE_FEED_OR_RETURN, Pieces, SPACE, skipAll, TESTLIB_SPACE, trimEnd } from './pieces.js';
import { TokenMatcher } from './tokens.js';

export function linesOf(text: Uint8Array, options: ComparisonOptions): Pieces {
  const { by, style, ignoreEmptyLines, ignoreOrder } = options;
  if (style !== 'dmoj') return new Pieces(text, LINE_FEED, ignoreEmptyLines || ignoreOrder ? 'blank' : 'none');
  if (by === 'lines') return new Pieces(text, LINE_FEED_OR_RETURN, ignoreEmptyLines ? 'empty' : 'none');
  // Of DMOJ's checkers, only the standard one passes over a line of spaces.
  return new Pieces(text, LINE_FEED_OR_RETURN, ignoreOrder || hasTolerance(options) ? 'empty' : 'blank');
}

/** Pairs the lines by position. A text that has ended goes on with empty lines, except to DMOJ. */
export function byLines(actual: Uint8Array, expected: Uint8Array, options: ComparisonOptions): Mismatch | undefined {
  if (options.style === 'testlib') return byTestlibLines(actual, expected, options);
  const matcher = new TokenMatcher(options);
  const got = linesOf(actual, options);
  const want = linesOf(expected, options);
  for (;;) {
    const hasGot = got.next();
    const hasWant = want.next();
    if (!hasGot && !hasWant) return undefined;
    if (hasGot !== hasWant && options.style === 'dmoj') return [got.start, want.start];
    trimEnd(got);
    trimEnd(want);
    // To `diff -b`, any two runs of white space are equal, and neither equals none.
    if (options.style === 'syzoj' && isIndented(got) !== isIndented(want)) return [got.start, want.start];
    const mismatch = matcher.mismatch(got, want);
    if (mismatch) return mismatch;
  }
}

const isIndented = ({ text, start, end }: Pieces): boolean => start < end && SPACE[text[start]] === 1;

/** Only returns at the end of a line, and the lack of a last line feed, are forgiven. */
export function byWholeLines(
  actual: Uint8Array,
  expected: Uint8Array,
  options: ComparisonOptions,
): Mismatch | undefined {
  const matcher = new TokenMatcher(options);
  const [got, want] = [actual, expected].map((text) => new Pieces(text, LINE_FEED, 'none'));
  const next = (line: Pieces): boolean => {
    const isThere = line.next() && line.start < line.text.length;
    while (line.end > line.start && line.text[line.end - 1] === CR) line.end--;
    return isThere;
  };
  for (;;) {
    const [hasGot, hasWant] = [next(got), next(want)];
    if (!hasGot || !hasWant) return hasGot === hasWant ? undefined : [got.start, want.start];
    const mismatch = matcher.mismatch(got, want);
    if (mismatch) return mismatch;
  }
}

/** Only a CR before LF is trimmed. After the expected lines, of which an empty last one does not count, space may follow. */
function byTestlibLines(actual: Uint8Array, expected: Uint8Array, options: ComparisonOptions): Mismatch | undefined {
  const matcher = new TokenMatcher(options);
  const got = linesOf(actual, options);
  const want = linesOf(expected, options);
  const dropReturn = (line: Pieces): void => {
    if (line.end > line.start && line.text[line.end] === LF && line.text[line.end - 1] === CR) line.end--;
  };
  while (want.next()) {
    const isLast = want.end + 1 >= expected.length;
    dropReturn(want);
    if (isLast && want.start === want.end) break;
    got.next();
    dropReturn(got);
    const mismatch = matcher.mismatch(got, want);
    if (mismatch) return mismatch;
  }
  const rest = skipAll(TESTLIB_SPACE, actual, got.end, actual.length);
  return rest === actual.length ? undefined : [rest, expected.length];
}
