import type { Source } from '../../language/parse.js';
import { assemble } from '../bytecode/assemble.js';
import { Jit } from '../jit/jit.js';
import type { Tuning } from '../jit/tuning.js';
import type { Machine } from '../machine.js';
import { perMemory } from '../runtime/memory.js';
import { areEqual } from './indexes.js';

/** Bounds the memory of a program that is run on machine after machine, or with ever new breakpoints. */
const MAX_VARIANTS = 3;
/** A larger variant is dropped before another is made. */
const MAX_SPARE_BYTES = 24 * 1024 * 1024;

interface Variant {
  key: string;
  pauses: Uint32Array;
  jit: Jit;
}

/** A program's code for each kind of run. Counting for a profile and pausing cost other runs nothing. */
export class Variants {
  /** The latest used comes first. */
  private readonly variants = perMemory((): Variant[] => []);

  constructor(
    private readonly source: Source,
    readonly tuning: Tuning,
  ) {}

  get sizeBytes(): number {
    return this.variants().reduce((bytes, { jit, pauses }) => bytes + jit.sizeBytes + pauses.byteLength, 0);
  }

  /** `pauses` are the commands before which the code stops, in order and each once. */
  get({ cellBits, cellOverflow }: Machine, profile: boolean, pauses: Uint32Array): Jit {
    const key = `${cellBits} ${cellOverflow} ${profile}`;
    const variants = this.variants();
    let variant = variants.find((each) => each.key === key && areEqual(each.pauses, pauses));
    if (variant && variant === variants[0]) return variant.jit;
    if (!variant) {
      if (variants.length > 0) this.keepOnly((jit) => jit.sizeBytes <= MAX_SPARE_BYTES);
      const { maxWideOps } = this.tuning;
      const code = assemble(this.source.commands, { checked: cellOverflow === 'error', pauses, maxWideOps });
      variant = { key, pauses, jit: new Jit(code, { cellBits, profile }, this.tuning) };
    }
    const others = variants.splice(0).filter((each) => each !== variant);
    variants.push(variant, ...others.slice(0, MAX_VARIANTS - 1));
    return variant.jit;
  }

  /** An exception, as for lack of memory, can leave a variant half changed, so no later run gets that one. */
  using<T>(used: Jit, work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.keepOnly((jit) => jit !== used);
      throw error;
    }
  }

  private keepOnly(isKept: (jit: Jit) => boolean): void {
    const variants = this.variants();
    variants.push(...variants.splice(0).filter(({ jit }) => isKept(jit)));
  }
}
