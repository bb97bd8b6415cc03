import type { Algebra } from './algebra.js';
import { Count } from './count.js';
import { type Closing, moveResume, type Reach, type Resume, type Span } from './places.js';
import { Substitution } from './substitution.js';
import { collectCells, equal, isConstant, type Value } from './values.js';

/**
 * Code without branches, as its net effect on the state at its start. Compiled code makes every check before the
 * first store, so a block runs whole or not at all. It includes the step of the bracket that ends it.
 */
export class Block implements Span {
  readonly kind = 'block';
  /** How far the pointer moves. */
  shift: number;
  /** The cells that are used for certain. */
  low: number;
  high: number;
  readonly reaches: Reach[];
  readonly writes: Map<number, Value>;
  readonly steps: Count;
  /** For a profile: how often each `]` is executed, by command index. */
  readonly tallies: Map<number, Count>;
  /** Under `cellOverflow: error`, counts that must not exceed the largest cell value. */
  readonly guards: Count[];
  /** A `.` or `,` that ends the block. */
  io: 'write' | 'read' | undefined;
  /** If set, the block is written in terms of the trial atom: as many of these iterations as the steps allow. */
  trial: Value | undefined;
  /** The `]` that ends the block, as long as the block is as it was lifted. */
  closing: Closing | undefined = undefined;
  private knownReads: readonly number[] | undefined = undefined;

  constructor(
    readonly algebra: Algebra,
    readonly resume: Resume,
    /** Constants that cells hold at the block's start. */
    private readonly known?: (offset: number) => number | undefined,
    like?: Block,
  ) {
    this.shift = like?.shift ?? 0;
    this.low = like?.low ?? 0;
    this.high = like?.high ?? 0;
    this.reaches = like?.reaches ?? [];
    this.writes = like?.writes ?? new Map();
    this.steps = like?.steps ?? new Count();
    this.tallies = like?.tallies ?? new Map();
    this.guards = like?.guards ?? [];
    this.io = like?.io;
    this.trial = like?.trial;
  }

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
    if (isConstant(when)) {
      if (when.constant !== 0) this.use(low, high);
      return;
    }
    const at = this.reaches.findIndex((reach) => equal(reach.when, when));
    if (at < 0) this.reaches.push({ low, high, when });
    else
      this.reaches[at] = {
        low: Math.min(low, this.reaches[at].low),
        high: Math.max(high, this.reaches[at].high),
        when,
      };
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
    const values: Value[] = [];
    for (const value of next.writes.values()) values.push(current.value(value));
    let at = 0;
    for (const offset of next.writes.keys()) this.write(shift + offset, values[at++]);
    this.shift += next.shift;
    this.io = next.io;
    return this;
  }

  /** The cells that the writes and the counts are computed from. Call it only once the block is complete. */
  cellsRead(): readonly number[] {
    if (this.knownReads) return this.knownReads;
    const found: number[] = [];
    for (const { terms } of this.writes.values()) for (const { atom } of terms) collectCells(atom, found);
    for (const count of [this.steps, ...this.tallies.values(), ...this.guards]) {
      for (const { factors } of count.terms) for (const atom of factors) collectCells(atom, found);
    }
    this.knownReads = found;
    return found;
  }

  /** The same block for a copy of its code that stands `ops` further on. The two share their parts. */
  movedBy(ops: number): Block {
    const { algebra, resume, known, closing } = this;
    const copy = new Block(algebra, moveResume(resume, ops), known, this);
    copy.closing = closing && {
      op: closing.op + ops,
      move: closing.move,
      steps: closing.steps,
      low: closing.low,
      high: closing.high,
    };
    return copy;
  }

  private initial(offset: number): Value {
    const constant = this.known?.(offset);
    return constant === undefined ? this.algebra.cell(offset) : this.algebra.constant(constant);
  }
}
