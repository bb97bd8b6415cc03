import { type ParseOptions, parse, type Source } from '../language/parse.js';
import { Locator, type Position } from '../language/position.js';
import { stringBytes } from '../memory/strings.js';
import { Execution } from './execution/execution.js';
import type { Resumable, Runnable } from './execution/resumable.js';
import type { RunSettings } from './execution/run-types.js';
import { Variants } from './execution/variants.js';
import { DEFAULT_TUNING, type Tuning } from './jit/tuning.js';

/** For the objects of a program and of one variant. */
const FIXED_BYTES = 4096;

/** A parsed program. It keeps what is compiled for it, so running it again is faster. It never keeps results. */
export class Program implements Runnable {
  readonly source: Source;
  readonly variants: Variants;
  private readonly locator: Locator;
  private textBytes: number | undefined;

  /** @throws ProgramError */
  constructor(
    readonly text: string,
    options: ParseOptions = {},
    tuning: Tuning = DEFAULT_TUNING,
  ) {
    this.source = parse(text, options);
    this.variants = new Variants(this.source, tuning);
    this.locator = new Locator(text);
  }

  /** It grows as runs compile more of the program. */
  get sizeBytes(): number {
    this.textBytes ??= stringBytes(this.text);
    const sourceBytes = this.source.sizeBytes + (this.source.unmatched?.sizeBytes ?? 0);
    return FIXED_BYTES + this.textBytes + sourceBytes + this.locator.sizeBytes + this.variants.sizeBytes;
  }

  get commandCount(): number {
    return this.source.commands.length;
  }

  get markCommandIndexes(): Uint32Array {
    return this.source.markCommandIndexes;
  }

  start(settings: RunSettings): Resumable {
    return new Execution(this, settings);
  }

  commandPosition(commandIndex: number): Position {
    return this.locator.locate(this.source.textIndexOf(commandIndex));
  }

  markPosition(mark: number): Position {
    return this.locator.locate(this.source.markTextIndexOf(mark));
  }
}
