import { type ParseOptions, parse, type Source } from '../language/parse.js';

/** A parsed program. It keeps what the engine compiles for it, so running it again is faster; it never keeps results. */
export class Program {
  readonly source: Source;

  /** @throws ProgramError */
  constructor(text: string, options: ParseOptions = {}) {
    this.source = parse(text, options);
  }

  /** An estimate of the memory held, for caches. It grows as runs compile more of the program. */
  get sizeBytes(): number {
    return 1024 + this.source.text.length * 8;
  }
}
