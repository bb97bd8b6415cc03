import type { Machine } from '../machine.js';
import { type Cells, threadMemory } from './memory.js';

const FIRST_REACH_CELLS = 64;

/** A tape's used part, apart from any thread's memory. */
export interface SavedTape {
  pointer: number;
  origin: number;
  low: number;
  cells: Cells;
}

/**
 * The cells and the pointer, by their index in memory.
 *
 * Only cells in the window from `low` up to `high` may be used, and all others are zero. The window grows on demand,
 * so clearing and reading the tape cost what a run touched.
 *
 * A ring is laid out with its seam opposite the pointer, and is turned when the pointer comes near the seam. So code
 * that stays inside the window never wraps an index.
 */
export class Tape {
  readonly cells: Cells;
  readonly size: number;
  readonly isRing: boolean;
  pointer: number;
  low: number;
  high: number;
  /** The machine's number for the cell at index 0. */
  private origin: number;

  constructor(machine: Machine, saved?: SavedTape) {
    this.cells = threadMemory().cells[machine.cellBits];
    this.size = machine.tapeSize;
    this.isRing = machine.tapeEdge === 'wrap';
    if (saved) {
      this.pointer = saved.pointer;
      this.origin = saved.origin;
      this.low = saved.low;
      this.high = saved.low + saved.cells.length;
      this.cells.set(saved.cells, saved.low);
    } else {
      this.pointer = this.isRing ? this.size >> 1 : machine.startCell;
      this.origin = this.wrap(machine.startCell - this.pointer);
      this.low = Math.max(0, this.pointer - FIRST_REACH_CELLS);
      this.high = Math.min(this.size, this.pointer + FIRST_REACH_CELLS);
    }
  }

  /** Brings the cell at `index` into the window. Returns its index, which a ring wraps, or -1 if it is off the tape. */
  touch(index: number): number {
    const wrapped = this.isRing ? this.wrap(index) : index;
    if (wrapped < 0 || wrapped >= this.size) return -1;
    this.grow(wrapped, wrapped + 1);
    return wrapped;
  }

  /**
   * Brings the cells at offsets `low` to `high` from the pointer into the window, side by side. Turning a ring changes
   * `pointer`. Returns false if they do not all fit.
   */
  cover(low: number, high: number): boolean {
    if (this.isRing && !this.fits(low, high) && high - low < this.size) {
      this.turn(this.pointer + low - ((this.size - (high - low + 1)) >> 1));
    }
    this.grow(this.pointer + low, this.pointer + high + 1);
    return this.fits(low, high);
  }

  /** The machine's number for the cell at `index`. */
  numberOf(index: number): number {
    return this.isRing ? this.wrap(index + this.origin) : index;
  }

  /** The index of the machine's cell `cell`. */
  indexOf(cell: number): number {
    return this.isRing ? this.wrap(cell - this.origin) : cell;
  }

  save(): SavedTape {
    return { pointer: this.pointer, origin: this.origin, low: this.low, cells: this.cells.slice(this.low, this.high) };
  }

  /** Leaves the thread's memory as the next run must find it. */
  clear(): void {
    this.cells.fill(0, this.low, this.high);
  }

  private fits(low: number, high: number): boolean {
    return this.pointer + low >= 0 && this.pointer + high < this.size;
  }

  private wrap(index: number): number {
    const rest = index % this.size;
    return rest < 0 ? rest + this.size : rest | 0;
  }

  private grow(from: number, to: number): void {
    const width = this.high - this.low;
    if (from < this.low) this.low = Math.max(0, Math.min(from, this.low - width));
    if (to > this.high) this.high = Math.min(this.size, Math.max(to, this.high + width));
  }

  /** Turns the ring so that the cell at index `first` comes to index 0. */
  private turn(first: number): void {
    const by = this.wrap(first);
    const head = this.cells.slice(0, by);
    this.cells.copyWithin(0, by, this.size);
    this.cells.set(head, this.size - by);
    this.pointer -= first;
    this.origin = this.wrap(this.origin + by);
    this.low = 0;
    this.high = this.size;
  }
}
