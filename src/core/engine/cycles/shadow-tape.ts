import { newArray } from '../../memory/arrays.js';
import type { Tape } from '../runtime/tape.js';

/** The words of one cell. */
const enum Field {
  /** The cell's number plus 1, or 0 in a free slot. */
  Key,
  Value,
  /** The value when the lap began. */
  Base,
  /** The bits that a lap must leave as they are, for each test of the cell to come out the same in all later laps. */
  FixedBits,
  IsWritten,
  Size,
}

const FIRST_SLOTS = 64;
const GROWTH = 4;
const ALL_BITS = -1;

/** Only one look ahead is under way at a time, and most are over sooner than an array is made. */
const FIRST_TABLES = [0, 1, 2].map((grown) => new Int32Array(FIRST_SLOTS * GROWTH ** grown * Field.Size));

/**
 * The cells that a look ahead has used, in a hash table over the real tape, which stays as it is.
 *
 * A cell may change from lap to lap and the laps still be the same. If each lap adds 2, a value that was odd at a test is
 * odd, and so not zero, at that test in every lap. A cell that is never tested may change by any amount.
 */
export class ShadowTape {
  /** The number of cells that have changed since the lap began, in a way that can change a later lap. */
  unsettled = 0;
  /** The number of cells that have been used. */
  count = 0;
  private words = FIRST_TABLES[0].fill(0);
  private mask = FIRST_SLOTS - 1;

  constructor(
    private readonly tape: Tape,
    private readonly maxCell: number,
  ) {}

  /** Where a cell of the machine is kept. It is valid until the next call. */
  slotOf(cell: number): number {
    const slot = this.find(cell);
    if (this.words[slot + Field.Key] !== 0) return slot;
    if (2 * this.count > this.mask) return this.grow().slotOf(cell);
    this.count++;
    this.words[slot + Field.Key] = cell + 1;
    this.words[slot + Field.Value] = this.words[slot + Field.Base] = this.realValue(cell);
    return slot;
  }

  value(slot: number): number {
    return (this.words[slot + Field.Value] & this.maxCell) >>> 0;
  }

  add(slot: number, amount: number): void {
    const was = this.isUnsettled(slot);
    this.words[slot + Field.Value] += amount;
    this.words[slot + Field.IsWritten] = 1;
    this.unsettled += this.isUnsettled(slot) - was;
  }

  /** Whether the cell is not zero. Its lowest set bit, and those below, then keep it so. */
  test(slot: number): boolean {
    const value = this.words[slot + Field.Value] & this.maxCell;
    this.fix(slot, value ^ (value - 1));
    return value !== 0;
  }

  /** For a cell whose whole value matters, or is replaced. */
  fix(slot: number, bits = ALL_BITS): void {
    const was = this.isUnsettled(slot);
    this.words[slot + Field.FixedBits] |= bits;
    this.unsettled += this.isUnsettled(slot) - was;
  }

  beginLap(): void {
    const { words } = this;
    for (let slot = 0; slot < words.length; slot += Field.Size) {
      words[slot + Field.Base] = words[slot + Field.Value];
      words[slot + Field.FixedBits] = words[slot + Field.IsWritten] = 0;
    }
    this.unsettled = 0;
  }

  /** What the lap has added to the cell. */
  drift(slot: number): number {
    return (this.words[slot + Field.Value] - this.words[slot + Field.Base]) & this.maxCell;
  }

  isWritten(slot: number): boolean {
    return this.words[slot + Field.IsWritten] !== 0;
  }

  /** Visits the cells that differ from the real tape's after so many whole laps, with their values. */
  eachChangeAfter(laps: number, visit: (cell: number, value: number) => void): void {
    const { words } = this;
    for (let slot = 0; slot < words.length; slot += Field.Size) {
      const cell = words[slot + Field.Key] - 1;
      if (cell < 0) continue;
      const value = words[slot + Field.Base] + Math.imul(laps % 2 ** 32, this.drift(slot));
      if (((value - this.realValue(cell)) & this.maxCell) !== 0) visit(cell, value);
    }
  }

  private isUnsettled(slot: number): number {
    return (this.drift(slot) & this.words[slot + Field.FixedBits]) === 0 ? 0 : 1;
  }

  private realValue(cell: number): number {
    const index = this.tape.indexOf(cell);
    return index >= 0 && index < this.tape.width ? this.tape.cells[index] : 0;
  }

  private find(cell: number): number {
    const { words, mask } = this;
    for (let at = Math.imul(cell, 0x9e3779b1) >>> 8; ; at++) {
      const slot = (at & mask) * Field.Size;
      if (words[slot + Field.Key] === cell + 1 || words[slot + Field.Key] === 0) return slot;
    }
  }

  private grow(): this {
    const old = this.words;
    const length = GROWTH * old.length;
    this.words = FIRST_TABLES.find((table) => table.length === length)?.fill(0) ?? newArray(Int32Array, length);
    this.mask = this.words.length / Field.Size - 1;
    for (let slot = 0; slot < old.length; slot += Field.Size) {
      if (old[slot + Field.Key] === 0) continue;
      const to = this.find(old[slot + Field.Key] - 1);
      for (let field = 0; field < Field.Size; field++) this.words[to + field] = old[slot + field];
    }
    return this;
  }
}
