export const LF = 0x0a;
export const CR = 0x0d;

/** A table with 1 for each byte that belongs. */
export type ByteSet = Uint8Array;

const setOf = (characters: string): ByteSet =>
  Uint8Array.from({ length: 256 }, (_, byte) => Number(characters.includes(String.fromCharCode(byte))));

export const SPACE = setOf(' \t\n\v\f\r');
export const TESTLIB_SPACE = setOf(' \t\n\r');
export const LINE_FEED = setOf('\n');
export const LINE_FEED_OR_RETURN = setOf('\n\r');

const UNCHANGED = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const LOWER_CASE = UNCHANGED.map((byte) => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte));

/** What each byte counts as. */
export const foldingFor = (ignoreCase = false): Uint8Array => (ignoreCase ? LOWER_CASE : UNCHANGED);

export interface Span {
  text: Uint8Array;
  start: number;
  end: number;
}

export const whole = (text: Uint8Array): Span => ({ text, start: 0, end: text.length });

/** The first index from `start` whose byte is not in the set, or `end`. */
export function skipAll(set: ByteSet, text: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && set[text[at]] === 1) at++;
  return at;
}

/** The first index from `start` whose byte is in the set, or `end`. */
export function skipTo(set: ByteSet, text: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && set[text[at]] === 0) at++;
  return at;
}

export function trimEnd(span: Span): void {
  while (span.end > span.start && SPACE[span.text[span.end - 1]] === 1) span.end--;
}

/** Walks the pieces between separators. It is itself the span of the current one, so that nothing is allocated. */
export class Pieces implements Span {
  start = 0;
  end = 0;
  private from = 0;

  /** `blank` pieces are those with nothing but white space. */
  constructor(
    readonly text: Uint8Array,
    private readonly separators: ByteSet,
    private readonly leftOut: 'none' | 'empty' | 'blank',
  ) {}

  /** After the last piece this is false, and the span is empty and at the end of the text. */
  next(): boolean {
    const { text, leftOut } = this;
    while (this.from <= text.length) {
      this.start = this.from;
      this.end = skipTo(this.separators, text, this.from, text.length);
      this.from = this.end + 1;
      if (leftOut === 'none') return true;
      if ((leftOut === 'empty' ? this.start : skipAll(SPACE, text, this.start, this.end)) < this.end) return true;
    }
    this.start = text.length;
    this.end = text.length;
    return false;
  }
}
