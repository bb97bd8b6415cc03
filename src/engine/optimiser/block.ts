import { type Algebra, type Atom, collectAtoms, equal, isConstant, type Value, valueOfAtom } from './algebra.js';
import { Count } from './count.js';
import { Substitution } from './substitution.js';

/** Offsets, both included. */
export interface Span {
  low: number;
  high: number;
}

/** Cells that a block uses only if `when` is not zero. Otherwise it writes them back as they were. */
export interface Reach extends Span {
  when: Value;
}

/** Where the interpreter takes over: an op index, or `afterTest(open)`. */
export type Resume = number;

/** The place just after either bracket of the loop at `open`: the cell decides whether the body or the rest is next. */
export function afterTest(open: number): Resume {
  return ~open;
}

/**
 * Code without branches, as its net effect on the state at its start. Compiled code makes every check before the
 * first store, so a block runs whole or not at all. It includes the step of the bracket that ends it.
 */
export class Block implements Span {
  readonly kind = 'block';
  /** How far the pointer moves. */
  shift = 0;
  /** The cells that are used for certain. */
  low = 0;
  high = 0;
  readonly reaches: Reach[] = [];
  readonly writes = new Map<number, Value>();
  readonly steps = new Count();
  /** For a profile: how often each `]` is executed, by command index. */
  readonly tallies = new Map<number, Count>();
  /** Under `cellOverflow: error`, counts that must not exceed the largest cell value. */
  readonly guards: Count[] = [];
  /** A `.` or `,` that ends the block. */
  io: 'write' | 'read' | undefined = undefined;
  /** If set, the block is written in terms of the trial atom: as many of these iterations as the steps allow. */
  trial: Value | undefined = undefined;

  constructor(
    readonly algebra: Algebra,
    readonly resume: Resume,
    /** Constants that cells hold at the block's start. */
    private readonly known?: (offset: number) => number | undefined,
  ) {}

  /** A measure of the code that the block needs. */
  get size(): number {
    return this.writes.size + this.steps.terms.length + this.guards.length;
  }

  read(offset: number): Value {
    return this.writes.get(offset) ?? this.initial(offset);
  }

  write(offset: number, value: Value): void {
    if (equal(value, this.initial(offset))) this.writes.delete(offset);
    else this.writes.set(offset, value);
  }

  use(low: number, high: number): void {
    this.low = Math.min(this.low, low);
    this.high = Math.max(this.high, high);
  }

  useIf(when: Value, low: number, high: number): void {
    if (low >= this.low && high <= this.high) return;
    if (!isConstant(when)) this.reaches.push({ low, high, when });
    else if (when.constant !== 0) this.use(low, high);
  }

  guard(count: Count): void {
    if (count.constant + count.variableMax() > this.algebra.maxCell) this.guards.push(count);
  }

  tally(closeCommand: number): Count {
    let count = this.tallies.get(closeCommand);
    if (!count) {
      count = new Count();
      this.tallies.set(closeCommand, count);
    }
    return count;
  }

  /** Extends this block with the one that follows it. `isNonZero` can decide the selections in it. */
  append(next: Block, isNonZero?: (test: Value) => boolean): this {
    const { shift } = this;
    const current = new Substitution(this.algebra, (offset) => this.read(shift + offset), { isNonZero });
    this.use(shift + next.low, shift + next.high);
    for (const { when, low, high } of next.reaches) this.useIf(current.value(when), shift + low, shift + high);
    current.addCount(this.steps, next.steps);
    for (const [closeCommand, count] of next.tallies) current.addCount(this.tally(closeCommand), count);
    for (const count of next.guards) this.guard(current.addCount(new Count(), count));
    const writes = [...next.writes].map(([offset, value]) => ({ offset, value: current.value(value) }));
    for (const { offset, value } of writes) this.write(shift + offset, value);
    this.shift += next.shift;
    this.io = next.io;
    return this;
  }

  /** The atoms that the writes and the counts are computed from. */
  atoms(): Set<Atom> {
    const found = new Set<Atom>();
    for (const value of this.writes.values()) collectAtoms(value, found);
    for (const count of [this.steps, ...this.tallies.values(), ...this.guards]) {
      for (const { factors } of count.terms) for (const atom of factors) collectAtoms(valueOfAtom(atom), found);
    }
    return found;
  }

  private initial(offset: number): Value {
    const constant = this.known?.(offset);
    return constant === undefined ? this.algebra.cell(offset) : this.algebra.constant(constant);
  }
}
