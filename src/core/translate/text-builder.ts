/** Translations can be fifty times as long as their programs. */
const MAX_TRANSLATION_BYTES = 32 * 1024 * 1024;

export class TranslationTooLarge extends Error {
  override readonly name = 'TranslationTooLarge';

  constructor() {
    super(`The translation would be larger than ${MAX_TRANSLATION_BYTES} bytes`);
  }
}

const LINES_PER_JOIN = 4096;

/** Collects lines of ASCII, in several texts that share one bound on their size. */
export class TextBuilder {
  private text = '';
  private lines: string[] = [];

  constructor(private readonly used = { bytes: 0 }) {}

  sibling(): TextBuilder {
    return new TextBuilder(this.used);
  }

  line(line: string): void {
    this.used.bytes += line.length + 1;
    if (this.used.bytes > MAX_TRANSLATION_BYTES) throw new TranslationTooLarge();
    // Joining as it goes keeps a million short lines from each costing an object.
    if (this.lines.push(line) === LINES_PER_JOIN) this.toString();
  }

  toString(): string {
    if (this.lines.length > 0) this.text += `${this.lines.join('\n')}\n`;
    this.lines = [];
    return this.text;
  }
}
