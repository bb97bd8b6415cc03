import { willAllocate } from '../../memory/meter.js';
import type { TapeSnapshot } from '../result.js';
import type { Tape } from '../runtime/tape.js';
import { skipZeros, skipZerosBack } from '../runtime/zeros.js';

export interface CellRange {
  first: number;
  last: number;
}

/** The smallest range with the start cell, the pointer and every non-zero cell. */
export function usedRange(tape: Tape, startCell: number): CellRange {
  const pointer = tape.numberOf(tape.pointer);
  const pointerIsOnTape = tape.isOnTape(0);
  let first = pointerIsOnTape ? Math.min(startCell, pointer) : startCell;
  let last = pointerIsOnTape ? Math.max(startCell, pointer) : startCell;

  // On a ring, cell numbers ascend on each side of cell 0.
  const seam = Math.min(Math.max(tape.indexOf(0), 0), tape.width);
  for (let side = 0; side < 2; side++) {
    const end = side === 0 ? seam : tape.width;
    const from = skipZeros(tape.cells, side * seam, end);
    const to = skipZerosBack(tape.cells, from, end);
    if (from === to) continue;
    first = Math.min(first, tape.numberOf(from));
    last = Math.max(last, tape.numberOf(to - 1));
  }
  return { first, last };
}

export function snapshot(tape: Tape, startCell: number, maxCells: number): TapeSnapshot {
  const shown = blankSnapshot(
    tape.numberOf(tape.pointer),
    usedRange(tape, startCell),
    maxCells,
    tape.cells.BYTES_PER_ELEMENT === 4,
  );
  const { start, cells } = shown;
  for (let offset = 0; offset < cells.length; offset++) {
    const index = tape.indexOf(start + offset);
    cells[offset] = index >= 0 && index < tape.width ? tape.cells[index] >>> 0 : 0;
  }
  return shown;
}

/**
 * The used range, cut to `maxCells` around the pointer. The caller fills in the cells. If they `mayBeLarge`, V8 may
 * copy the array to make it one of floats.
 */
export function blankSnapshot(
  pointer: number,
  { first, last }: CellRange,
  maxCells: number,
  mayBeLarge: boolean,
): TapeSnapshot {
  const length = Math.min(last - first + 1, maxCells);
  const start = Math.max(first, Math.min(pointer - (length >> 1), last + 1 - length));
  willAllocate(length * Float64Array.BYTES_PER_ELEMENT * (mayBeLarge ? 2 : 1));
  return { pointer, start, cells: new Array(length), truncated: length < last - first + 1 };
}
