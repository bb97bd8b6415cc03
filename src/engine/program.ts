import { type ParseOptions, parse, type Source } from '../language/parse.js';
import { Locator, type Position } from '../language/position.js';
import { assemble } from './bytecode/assemble.js';
import { Jit } from './jit/jit.js';
import { DEFAULT_TUNING, type Tuning } from './jit/tuning.js';
import type { Machine } from './machine.js';

/** The text and a command for each character, and room for the indexes that marks and other spellings need. */
const SOURCE_BYTES_PER_CHARACTER = 8;
const FIXED_BYTES = 2048;
/** Bounds the memory of a program that is run on machine after machine. */
const MAX_VARIANTS = 3;

/** A parsed program. It keeps what is compiled for it, so running it again is faster. It never keeps results. */
export class Program {
  readonly source: Source;
  private readonly variants = new Map<string, Jit>();
  private readonly locator: Locator;

  /** @throws ProgramError */
  constructor(
    text: string,
    options: ParseOptions = {},
    private readonly tuning: Tuning = DEFAULT_TUNING,
  ) {
    this.source = parse(text, options);
    this.locator = new Locator(text);
  }

  /** An estimate of the memory held, for caches. It grows as runs compile more of the program. */
  get sizeBytes(): number {
    let bytes = FIXED_BYTES + this.source.text.length * SOURCE_BYTES_PER_CHARACTER;
    for (const variant of this.variants.values()) bytes += variant.sizeBytes;
    return bytes;
  }

  /** The code for one kind of run. Counting for a profile and pausing at `#` cost other runs nothing. */
  variant({ cellBits, cellOverflow }: Machine, profile: boolean, pauses: boolean): Jit {
    const key = `${cellBits} ${cellOverflow} ${profile} ${pauses}`;
    let variant = this.variants.get(key);
    if (!variant) {
      if (this.variants.size === MAX_VARIANTS) this.variants.clear();
      const code = assemble(this.source, { checked: cellOverflow === 'error', pauses });
      variant = new Jit(code, { cellBits, profile }, this.tuning);
      this.variants.set(key, variant);
    }
    return variant;
  }

  commandPosition(commandIndex: number): Position {
    return this.locator.locate(this.source.textIndexOf(commandIndex));
  }

  markPosition(mark: number): Position {
    return this.locator.locate(this.source.markTextIndexes[mark]);
  }
}
