import { willAllocate } from '../memory/meter.js';

/** Translations can be fifty times as long as their programs. */
const MAX_TRANSLATION_BYTES = 32 * 1024 * 1024;

export class TranslationTooLarge extends Error {
  override readonly name = 'TranslationTooLarge';

  constructor() {
    super(`The translation would be larger than ${MAX_TRANSLATION_BYTES} bytes`);
  }
}

const LINES_PER_JOIN = 4096;
/** The strings that link a part to the text before it, and to its last line end. */
const BYTES_PER_JOIN = 160;

/** Collects lines of ASCII, in several texts that share one bound on their size. */
export class TextBuilder {
  private text = '';
  private lines: string[] = [];
  private linesBytes = 0;

  constructor(private readonly used = { bytes: 0 }) {}

  sibling(): TextBuilder {
    // Thousands of them can wait for their siblings.
    this.toString();
    return new TextBuilder(this.used);
  }

  line(line: string): void {
    this.used.bytes += line.length + 1;
    this.linesBytes += line.length + 1;
    if (this.used.bytes > MAX_TRANSLATION_BYTES) throw new TranslationTooLarge();
    // Joining as it goes keeps a million short lines from each costing an object.
    if (this.lines.push(line) === LINES_PER_JOIN) this.toString();
  }

  toString(): string {
    if (this.lines.length === 0) return this.text;
    willAllocate(this.linesBytes + BYTES_PER_JOIN);
    this.text += `${this.lines.join('\n')}\n`;
    this.lines = [];
    this.linesBytes = 0;
    return this.text;
  }
}
