import { willAllocate } from '../../memory/meter.js';
import { type Bytecode, Op } from '../bytecode/bytecode.js';
import type { Plan } from './plan.js';

/** Bounds the comparing for a program with very many different loops of one length. */
const MAX_ORIGINALS_PER_LENGTH = 8;
/** Marking millions would overrun the time limit. The others are marked once the run gets to them. */
const MAX_COPIES_AT_ONCE = 4096;
/** Past this, what has been found is forgotten. Any loop that is spelled alike serves as an original. */
const MAX_KNOWN_LOOPS = 2 ** 16;
const BYTES_PER_KNOWN_LOOP = 64;

/** Finds loops that are spelled alike. The first of them that is asked about is their *original*. */
export class Copies {
  private readonly originals = new Map<number, number>();
  private readonly originalsByLength = new Map<number, number[]>();

  constructor(private readonly code: Bytecode) {}

  get sizeBytes(): number {
    return BYTES_PER_KNOWN_LOOP * this.originals.size;
  }

  originalOf(open: number): number {
    let original = this.originals.get(open);
    if (original !== undefined) return original;
    if (this.originals.size === MAX_KNOWN_LOOPS) this.originals.clear();
    willAllocate(BYTES_PER_KNOWN_LOOP);
    const length = this.code.iterationSteps(open);
    const candidates = this.originalsByLength.get(length) ?? [];
    original = candidates.find((candidate) => this.areAlike(candidate, open)) ?? open;
    if (original === open)
      this.originalsByLength.set(length, [open, ...candidates.slice(0, MAX_ORIGINALS_PER_LENGTH - 1)]);
    this.originals.set(open, original);
    return original;
  }

  /** The loop at `open` and copies of it that are still interpreted, the next ones first. */
  interpretedCopies({ loopOpens, loopLengths }: Plan, open: number): number[] {
    const { code } = this;
    const length = code.iterationSteps(open);
    const found = [open];
    const own = loopOpens.indexOf(open);
    if (own < 0) return found;
    for (const [first, end] of [
      [own + 1, loopOpens.length],
      [0, own],
    ]) {
      for (let at = first; at < end && found.length < MAX_COPIES_AT_ONCE; at++) {
        if (loopLengths[at] !== length || code.kind(loopOpens[at]) === Op.Compiled) continue;
        if (this.areAlike(open, loopOpens[at])) found.push(loopOpens[at]);
      }
    }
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
