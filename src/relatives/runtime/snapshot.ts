import type { Machine } from '../../engine/machine.js';
import { blankSnapshot, type CellRange } from '../../engine/report/snapshot.js';
import type { TapeSnapshot } from '../../engine/result.js';
import { type Head, PAGE_CELLS, type Page, valueAt } from './tape.js';

/** The smallest range with the start cell, the pointer and every non-zero cell. */
function usedRange({ tape, pointer }: Head, { startCell, tapeSize }: Machine): CellRange {
  const cells = pointer >= 0 && pointer < tapeSize ? [startCell, pointer] : [startCell];
  const numbers = [...tape.pages.keys()].sort((a, b) => a - b);
  const addOutermost = (search: 'findIndex' | 'findLastIndex'): void => {
    for (const number of numbers) {
      const at = (tape.pages.get(number) as Page)[search](isNonZero);
      if (at < 0) continue;
      cells.push(number * PAGE_CELLS + at);
      return;
    }
  };
  addOutermost('findIndex');
  numbers.reverse();
  addOutermost('findLastIndex');
  return { first: Math.min(...cells), last: Math.max(...cells) };
}

const isNonZero = (value: number): boolean => value !== 0;

export function snapshot(head: Head, machine: Machine, maxCells: number): TapeSnapshot {
  const { tape, pointer } = head;
  const shown = blankSnapshot(pointer, usedRange(head, machine), maxCells);
  for (let offset = 0; offset < shown.cells.length; offset++) shown.cells[offset] = valueAt(tape, shown.start + offset);
  return tape.row === 0 ? shown : { ...shown, row: tape.row };
}
