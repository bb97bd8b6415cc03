import { type ComparisonOptions, hasTolerance } from '../comparison.js';
import type { Mismatch } from './difference.js';
import { isClose, readNumber } from './numbers.js';
import { type ByteSet, foldingFor, SPACE, type Span, skipAll, skipTo, TESTLIB_SPACE } from './pieces.js';

export function spaceFor({ by, style }: ComparisonOptions): ByteSet {
  return style === 'testlib' && by === 'tokens' ? TESTLIB_SPACE : SPACE;
}

/** Compares two spans token by token. Except by `tokens` and `line-tokens`, their white space must be equal too. */
export class TokenMatcher {
  private readonly space: ByteSet;
  private readonly folding: Uint8Array;
  private readonly keepsSpace: boolean;
  private readonly readsNumbers: boolean;
  /** To DMOJ, NaN does not match itself. */
  private readonly doubtsEqualTokens: boolean;

  constructor(private readonly options: ComparisonOptions) {
    this.space = spaceFor(options);
    this.folding = foldingFor(options.ignoreCase);
    this.keepsSpace = options.by !== 'tokens' && options.by !== 'line-tokens';
    this.readsNumbers = hasTolerance(options);
    this.doubtsEqualTokens = this.readsNumbers && options.style === 'dmoj';
  }

  mismatch(actualSpan: Span, expectedSpan: Span): Mismatch | undefined {
    const { space, folding, options } = this;
    const { text: actual, end: actualEnd } = actualSpan;
    const { text: expected, end: expectedEnd } = expectedSpan;
    let a = actualSpan.start;
    let e = expectedSpan.start;
    for (;;) {
      while (this.keepsSpace && a < actualEnd && e < expectedEnd && space[actual[a]] && actual[a] === expected[e]) {
        a++;
        e++;
      }
      const actualStart = skipAll(space, actual, a, actualEnd);
      const expectedStart = skipAll(space, expected, e, expectedEnd);
      if (this.keepsSpace && (actualStart > a || expectedStart > e)) return [a, e];
      a = actualStart;
      e = expectedStart;
      if (a === actualEnd || e === expectedEnd) return a === actualEnd && e === expectedEnd ? undefined : [a, e];

      while (a < actualEnd && e < expectedEnd && !space[actual[a]] && folding[actual[a]] === folding[expected[e]]) {
        a++;
        e++;
      }
      const isEqual = (a === actualEnd || space[actual[a]]) && (e === expectedEnd || space[expected[e]]);
      if (isEqual && !this.doubtsEqualTokens) continue;
      if (!this.readsNumbers) return [a, e];

      a = skipTo(space, actual, a, actualEnd);
      e = skipTo(space, expected, e, expectedEnd);
      const want = readNumber(expected, expectedStart, e, options.style);
      if (want === undefined && isEqual) continue;
      const got = readNumber(actual, actualStart, a, options.style);
      if (want === undefined || got === undefined || !isClose(got, want, options)) return [actualStart, expectedStart];
    }
  }
}
