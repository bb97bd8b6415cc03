import { willAllocate } from '../../memory/meter.js';
import type { Journal } from './journal.js';
import { blankTape, bytesOf, PAGE_CELLS, type Page, pageOf, type Tape } from './tape.js';
import { Trap } from './trap.js';

/** A run may hold what the engine would for one tape of the widest cells, and this much more. */
const SPARE_BYTES = 16 * 1024 * 1024;
const BYTES_PER_CELL = 4;
/** What V8 needs for a page beside its cells. */
const PAGE_OVERHEAD_BYTES = 384;

/** Gives a run its pages, up to a bound on all its tapes together. What it counts is the same on every machine. */
export class Memory {
  usedBytes = 0;
  /** Told of each store, while a search for a cycle is on. */
  journal: Journal | undefined;
  private readonly maxBytes: number;

  constructor(
    tapeSize: number,
    private readonly isSigned: boolean,
  ) {
    this.maxBytes = SPARE_BYTES + BYTES_PER_CELL * tapeSize;
  }

  /** @throws Trap */
  store(tape: Tape, cell: number, value: number): void {
    let page = pageOf(tape, cell);
    if (page === undefined && value === 0) return;
    if (page === undefined || ((value & 0xff) !== value && page.BYTES_PER_ELEMENT < this.bytesFor(value)))
      page = this.widen(tape, this.bytesFor(value));
    this.journal?.note(tape, cell, page[cell & (PAGE_CELLS - 1)], value);
    page[cell & (PAGE_CELLS - 1)] = value;
  }

  /** @throws Trap */
  copy(tape: Tape): Tape {
    this.take(bytesOf(tape), 'The copies of the tape');
    willAllocate(bytesOf(tape) + PAGE_OVERHEAD_BYTES * tape.pages.size);
    const copy = blankTape(false);
    for (const [number, page] of tape.pages) copy.pages.set(number, page.slice());
    return copy;
  }

  release(tape: Tape): void {
    this.usedBytes -= bytesOf(tape);
  }

  private bytesFor(value: number): number {
    if ((value & 0xff) === value) return 1;
    return (this.isSigned ? value | 0 : value >>> 0) === value ? 4 : 8;
  }

  /** Replaces the page that was used last. */
  private widen(tape: Tape, cellBytes: number): Page {
    const narrower = tape.page;
    this.take(cellBytes * PAGE_CELLS - (narrower?.byteLength ?? 0), 'The cells in use');
    willAllocate(cellBytes * PAGE_CELLS + PAGE_OVERHEAD_BYTES);
    const Words = this.isSigned ? Int32Array : Uint32Array;
    const page = new (cellBytes === 1 ? Uint8Array : cellBytes === 4 ? Words : Float64Array)(PAGE_CELLS);
    if (narrower) page.set(narrower);
    tape.pages.set(tape.pageNumber, page);
    tape.page = page;
    return page;
  }

  private take(bytes: number, what: string): void {
    if (this.usedBytes + bytes > this.maxBytes)
      throw new Trap('memory_limit', `${what} would take more than the ${this.maxBytes} bytes that the run may hold.`);
    this.usedBytes += bytes;
  }
}
