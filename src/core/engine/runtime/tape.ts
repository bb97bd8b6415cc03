import { copyOf } from '../../memory/arrays.js';
import type { Machine } from '../machine.js';
import { type Cells, threadMemory, willTouch } from './memory.js';
import { clearCells } from './zeros.js';

const FIRST_REACH_CELLS = 32;
/** Growing to the right moves nothing, so it need not double. */
const MAX_GROWTH_CELLS = 1024 * 1024;
/** A turn sets aside no more than this. */
const MAX_ASIDE_CELLS = 32 * 1024;

/** A tape's used part, apart from any thread's memory. */
export interface SavedTape {
  pointer: number;
  origin: number;
  cells: Cells;
}

/**
 * The cells and the pointer, by their index in memory.
 *
 * Memory holds a window of the tape, always from index 0 up to `width`, with nothing but zeros around it. The window
 * grows on demand, so clearing and reading the tape cost what a run touched. Growing it to the left moves the cells,
 * and so does turning a ring whose window has met itself. Code that stays inside the window never wraps an index.
 */
export class Tape {
  readonly cells: Cells;
  readonly size: number;
  readonly isRing: boolean;
  /** May lie outside the window. Moving the cells changes it. */
  pointer: number;
  width: number;
  /** The machine's number for the cell at index 0; on a ring, modulo the size. */
  private origin: number;
  /** The room that the last turn left ahead; negative to the left. */
  private lastLead = 0;

  constructor(machine: Machine, saved?: SavedTape) {
    this.cells = threadMemory().cells[machine.cellBits];
    if (machine.tapeSize > this.cells.length) throw new RangeError("The tape does not fit this thread's memory");
    this.size = machine.tapeSize;
    this.isRing = machine.tapeEdge === 'wrap';
    this.pointer = saved?.pointer ?? Math.min(FIRST_REACH_CELLS, this.isRing ? this.size - 1 : machine.startCell);
    this.origin = saved?.origin ?? machine.startCell - this.pointer;
    this.width = saved?.cells.length ?? this.pointer + 1;
    this.willCover(this.width);
    if (saved) this.cells.set(saved.cells);
    else this.grow(0, FIRST_REACH_CELLS);
  }

  /** Makes `pointer + offset` the index of the cell at that offset. Returns false if that cell is off the tape. */
  reach(offset: number): boolean {
    if (!this.isRing && !this.isOnTape(offset)) return false;
    this.grow(offset, offset);
    if (this.isRing) this.pointer = this.wrap(this.pointer + offset) - offset;
    return true;
  }

  /** Brings the cells at offsets `low` to `high` into the window, side by side. Returns false if some do not fit. */
  cover(low: number, high: number): boolean {
    this.grow(low, high);
    if (this.isRing && !this.holds(low, high) && high - low < this.size) {
      this.turn(this.firstAfterTurn(low, high));
    }
    return this.holds(low, high);
  }

  holds(low: number, high: number): boolean {
    return this.pointer + low >= 0 && this.pointer + high < this.width;
  }

  /** The machine's number for the cell at `index`. */
  numberOf(index: number): number {
    return this.isRing ? this.wrap(index + this.origin) : index + this.origin;
  }

  /** The index of the machine's cell `cell`, which may be outside the window. */
  indexOf(cell: number): number {
    return this.isRing ? this.wrap(cell - this.origin) : cell - this.origin;
  }

  isOnTape(offset: number): boolean {
    const cell = this.numberOf(this.pointer + offset);
    return cell >= 0 && cell < this.size;
  }

  save(): SavedTape {
    return { pointer: this.pointer, origin: this.origin, cells: copyOf(this.cells.subarray(0, this.width)) };
  }

  /** Leaves the thread's memory as the next run must find it. */
  clear(): void {
    clearCells(this.cells, this.width);
  }

  private willCover(width: number): void {
    willTouch('tape', width * this.cells.BYTES_PER_ELEMENT);
  }

  private wrap(index: number): number {
    const rest = index % this.size;
    return rest < 0 ? rest + this.size : rest | 0;
  }

  /** Widens the window towards the offsets, with room to spare, as far as the tape goes. */
  private grow(low: number, high: number): void {
    if (this.pointer + low < 0) {
      const room = this.isRing ? this.size - this.width : this.origin;
      // This moves every cell, so the step keeps in proportion to the window.
      const step = Math.min(this.width, Math.max(this.width >> 2, MAX_GROWTH_CELLS));
      const added = Math.min(room, Math.max(-(this.pointer + low), step));
      this.willCover(this.width + added);
      if (added > 0) this.cells.copyWithin(added, 0, this.width).fill(0, 0, Math.min(added, this.width));
      this.pointer += added;
      this.origin -= added;
      this.width += added;
    }
    if (this.pointer + high >= this.width) {
      const most = this.isRing ? this.size : this.size - this.origin;
      const wanted = Math.max(this.pointer + high + 1, this.width + Math.min(this.width, MAX_GROWTH_CELLS));
      const width = Math.min(most, wanted);
      this.willCover(width);
      this.width = width;
    }
  }

  /**
   * A turn leaves some room ahead. That starts small, so that the seam settles outside the cells that a program goes to
   * and fro on, and doubles while the program keeps one direction, so that a lap needs about one turn.
   */
  private firstAfterTurn(low: number, high: number): number {
    const direction = this.pointer + low < 0 ? -1 : 1;
    const wanted = this.lastLead * direction > 0 ? 2 * Math.abs(this.lastLead) : 1 + (this.size >> 4);
    const lead = Math.min(wanted, this.size - (high - low + 1));
    this.lastLead = direction * lead;
    return direction < 0 ? this.pointer + low - lead : this.pointer + high + lead + 1 - this.size;
  }

  /** Turns a ring, which is all in the window, so that the cell at index `first` comes to index 0. */
  private turn(first: number): void {
    const by = this.wrap(first);
    const { cells, size } = this;
    // The smaller part is the one that is set aside. If both are large, three reversals do without that.
    if (Math.min(by, size - by) > MAX_ASIDE_CELLS) {
      for (const part of [cells.subarray(0, by), cells.subarray(by, size), cells.subarray(0, size)]) part.reverse();
    } else if (2 * by <= size) {
      const head = cells.slice(0, by);
      cells.copyWithin(0, by, size).set(head, size - by);
    } else {
      const tail = cells.slice(by, size);
      cells.copyWithin(size - by, 0, by).set(tail);
    }
    this.pointer -= first;
    this.origin = this.wrap(this.origin + by);
  }
}
