import type { Machine } from '../../engine/machine.js';
import { blankSnapshot, type CellRange } from '../../engine/report/snapshot.js';
import type { TapeSnapshot } from '../../engine/result.js';
import { type Head, PAGE_CELLS, type Page, type Tape, valueAt } from './tape.js';

/** The smallest range with the start cell, the pointer and every non-zero cell. */
export function usedRange({ tape, pointer }: Head, { startCell, tapeSize }: Machine): CellRange {
  const cells = pointer >= 0 && pointer < tapeSize ? [startCell, pointer] : [startCell];
  const numbers = [...tape.pages.keys()].sort((a, b) => a - b);
  for (const direction of [1, -1] as const) {
    const cell = firstNonZero(tape, direction > 0 ? numbers : numbers.toReversed(), direction);
    if (cell !== undefined) cells.push(cell);
  }
  return { first: Math.min(...cells), last: Math.max(...cells) };
}

function firstNonZero({ pages }: Tape, pageNumbers: number[], direction: 1 | -1): number | undefined {
  for (const number of pageNumbers) {
    const page = pages.get(number) as Page;
    for (let at = direction > 0 ? 0 : PAGE_CELLS - 1; at >= 0 && at < PAGE_CELLS; at += direction)
      if (page[at] !== 0) return number * PAGE_CELLS + at;
  }
  return undefined;
}

export function snapshot(head: Head, machine: Machine, maxCells: number): TapeSnapshot {
  const { tape, pointer } = head;
  const mayBeLarge = [...tape.pages.values()].some((page) => page.BYTES_PER_ELEMENT > 1);
  const shown = blankSnapshot(pointer, usedRange(head, machine), maxCells, mayBeLarge);
  for (let offset = 0; offset < shown.cells.length; offset++) shown.cells[offset] = valueAt(tape, shown.start + offset);
  return tape.row === 0 ? shown : { ...shown, row: tape.row };
}
