import type { TapeSnapshot } from '../result.js';
import type { Tape } from '../runtime/tape.js';
import { skipZeros, skipZerosBack } from '../runtime/zeros.js';

/** The smallest range with the start cell, the pointer and every non-zero cell. */
export function usedRange(tape: Tape, startCell: number): { first: number; last: number } {
  const pointer = tape.numberOf(tape.pointer);
  const pointerIsOnTape = tape.isOnTape(0);
  let first = pointerIsOnTape ? Math.min(startCell, pointer) : startCell;
  let last = pointerIsOnTape ? Math.max(startCell, pointer) : startCell;

  // On a ring, cell numbers ascend on each side of cell 0.
  const seam = Math.min(Math.max(tape.indexOf(0), 0), tape.width);
  for (let [from, to] of [
    [0, seam],
    [seam, tape.width],
  ]) {
    from = skipZeros(tape.cells, from, to);
    to = skipZerosBack(tape.cells, from, to);
    if (from === to) continue;
    first = Math.min(first, tape.numberOf(from));
    last = Math.max(last, tape.numberOf(to - 1));
  }
  return { first, last };
}

/** The used range, cut to `maxCells` around the pointer. */
export function snapshot(tape: Tape, startCell: number, maxCells: number): TapeSnapshot {
  const pointer = tape.numberOf(tape.pointer);
  const { first, last } = usedRange(tape, startCell);
  const length = Math.min(last - first + 1, maxCells);
  const start = Math.max(first, Math.min(pointer - (length >> 1), last + 1 - length));
  const cells: number[] = new Array(length);
  for (let offset = 0; offset < length; offset++) {
    const index = tape.indexOf(start + offset);
    cells[offset] = index >= 0 && index < tape.width ? tape.cells[index] >>> 0 : 0;
  }
  return { pointer, start, cells, truncated: length < last - first + 1 };
}
