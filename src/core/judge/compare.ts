import { byBytes, byTrimmedLines } from './compare/bytes.js';
import { type Difference, describeMismatch, type Mismatch } from './compare/difference.js';
import { byLines, byWholeLines } from './compare/lines.js';
import { byShareOfLines } from './compare/partial.js';
import { whole } from './compare/pieces.js';
import { TokenMatcher } from './compare/tokens.js';
import { byCharacters, inAnyOrder } from './compare/unordered.js';
import { type Comparison, type ComparisonOptions, hasTolerance, optionsOf } from './comparison.js';

export { COMPARISONS } from './comparison.js';
export type { Comparison, Difference };

export interface Assessment {
  /** Present if the output is rejected. */
  difference?: Difference;
  /** The share of the points that is earned, from the comparisons that pay by the line. */
  credit?: number;
}

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** Takes linear time. Outputs can be large, so only `ignoreOrder` copies them. */
export function assess(actual: Uint8Array, expected: Uint8Array, comparison: Comparison): Assessment {
  const options = optionsOf(comparison);
  if (options.by === 'line-count' || options.by === 'line-matches') {
    const { credit, mismatch } = byShareOfLines(actual, expected, options);
    return { credit, difference: mismatch && describeMismatch(actual, expected, mismatch) };
  }
  const skipsMark = options.style === 'testlib' && BYTE_ORDER_MARK.every((byte, at) => actual[at] === byte);
  const text = skipsMark ? actual.subarray(BYTE_ORDER_MARK.length) : actual;
  const mismatch = findMismatch(text, expected, options);
  return mismatch ? { difference: describeMismatch(text, expected, mismatch) } : {};
}

/** Undefined if the output is accepted. */
export function compare(actual: Uint8Array, expected: Uint8Array, comparison: Comparison): Difference | undefined {
  return assess(actual, expected, comparison).difference;
}

function findMismatch(actual: Uint8Array, expected: Uint8Array, options: ComparisonOptions): Mismatch | undefined {
  const { by, ignoreCase, ignoreOrder, ignoreEmptyLines, style } = options;
  const firstOtherByte = byBytes(actual, expected);
  // Most right outputs are the same bytes, and only DMOJ's reading of numbers can reject those.
  if (!firstOtherByte && !(style === 'dmoj' && hasTolerance(options))) return undefined;
  const isLiteral = !ignoreCase && !hasTolerance(options);
  if (by === 'exact' && style === 'hydro') return byWholeLines(actual, expected, options);
  if (by === 'exact' && isLiteral) return firstOtherByte;
  if (by === 'lines' && isLiteral && !style && !ignoreEmptyLines) return byTrimmedLines(actual, expected);
  if (by === 'characters') return byCharacters(actual, expected, ignoreCase);
  if (ignoreOrder) return inAnyOrder(actual, expected, options);
  if (by === 'lines' || by === 'line-tokens') return byLines(actual, expected, options);
  return new TokenMatcher(options).mismatch(whole(actual), whole(expected));
}
