import { willAllocate } from '../../memory/meter.js';
import type { Tape } from './tape.js';

const MAX_CELLS = 2 ** 16;
const BYTES_PER_CELL = 64;

/** Knows whether every cell is back at the value that it had when the journal began, without comparing the tapes. */
export class Journal {
  private readonly firstValues = new Map<Tape, Map<number, number>>();
  private cellCount = 0;
  private changedCells = 0;

  get isUnchanged(): boolean {
    return this.changedCells === 0 && this.cellCount <= MAX_CELLS;
  }

  note(tape: Tape, cell: number, before: number, after: number): void {
    if (this.cellCount > MAX_CELLS) return;
    let values = this.firstValues.get(tape);
    if (!values) {
      values = new Map();
      this.firstValues.set(tape, values);
    }
    let first = values.get(cell);
    if (first === undefined) {
      willAllocate(BYTES_PER_CELL);
      this.cellCount++;
      values.set(cell, before);
      first = before;
    }
    this.changedCells += Number(after !== first) - Number(before !== first);
  }
}
