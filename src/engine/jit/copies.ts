import { type Bytecode, Op } from '../bytecode/bytecode.js';

/** Bounds the comparing for a program with very many different loops of one length. */
const MAX_ORIGINALS_PER_LENGTH = 8;

/** Finds loops that are spelled alike. The first of them that is asked about is their *original*. */
export class Copies {
  private readonly originals = new Map<number, number>();
  private readonly originalsByLength = new Map<number, number[]>();

  constructor(private readonly code: Bytecode) {}

  originalOf(open: number): number {
    let original = this.originals.get(open);
    if (original !== undefined) return original;
    const length = this.code.iterationSteps(open);
    const candidates = this.originalsByLength.get(length) ?? [];
    original = candidates.find((candidate) => this.areAlike(candidate, open)) ?? open;
    if (original === open)
      this.originalsByLength.set(length, [open, ...candidates.slice(0, MAX_ORIGINALS_PER_LENGTH - 1)]);
    this.originals.set(open, original);
    return original;
  }

  /** Those of the loops at `opens`, whose lengths are `lengths`, that are like the one at `open`. */
  among(opens: Int32Array, lengths: Int32Array, open: number): number[] {
    const length = this.code.iterationSteps(open);
    const found: number[] = [];
    for (let at = lengths.indexOf(length); at >= 0; at = lengths.indexOf(length, at + 1)) {
      if (this.areAlike(open, opens[at])) found.push(opens[at]);
    }
    for (const copy of found) this.originals.set(copy, open);
    return found;
  }

  private areAlike(open: number, other: number): boolean {
    const { code } = this;
    const distance = other - open;
    const close = code.argument(open);
    if (code.argument(other) !== close + distance) return false;
    for (let op = open + 1; op <= close; op++) {
      const twin = op + distance;
      if (code.move(op) !== code.move(twin) || code.steps(op) !== code.steps(twin)) return false;
      // A bracket's kind changes when its loop is compiled.
      if (code.isBracket(op)) {
        if (!code.isBracket(twin) || code.argument(twin) !== code.argument(op) + distance) return false;
      } else if (
        code.kind(op) !== code.kind(twin) ||
        (code.kind(op) === Op.Add && code.argument(op) !== code.argument(twin))
      ) {
        return false;
      }
    }
    return true;
  }
}
