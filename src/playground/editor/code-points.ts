import { firstAtLeast } from '../../core/engine/execution/indexes.js';

/** Converts between a text's string indexes and its offsets in code points. */
export class CodePoints {
  /** The string indexes of the characters that take two. */
  private readonly pairs: number[];

  constructor(private readonly text: string) {
    this.pairs = Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), ({ index }) => index);
  }

  indexOf(offset: number): number {
    const { pairs } = this;
    return Math.min(offset + firstAtLeast(pairs.length, (pair) => pairs[pair] - pair, offset), this.text.length);
  }

  offsetOf(index: number): number {
    const { pairs } = this;
    return index - firstAtLeast(pairs.length, (pair) => pairs[pair], index);
  }
}
