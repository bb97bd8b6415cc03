import type { Frame } from './frame.js';
import type { HeldCell } from './knowledge.js';
import type { Wanted } from './wanted-cells.js';

// Pass: carry cells in locals from the block that writes them to the code that reads them: across branches, and from
// one iteration to the next, also while the pointer moves. A load would have to wait for the store.
//
//     [[->>+<<]>>-]    =>    a = c0;  do {c2 = a = c2 + a - 1;  c0 = 0;  move 2} while (a)
//
// Where two ways through the code meet, both must have the same cells in the same locals.

/**
 * Agrees on the cells to hold where a later way will meet this one: the `wanted` ones that are held now, or that the
 * other way has `written`.
 */
export function agreeOnCells(frame: Frame, wanted: Wanted, written: Wanted): readonly HeldCell[] {
  const { known, out } = frame;
  const agreed: HeldCell[] = [];
  frame.releaseScratch();
  for (const ahead of wanted) {
    const offset = known.shift + ahead;
    let local = frame.localOf(offset);
    if (local === undefined && written.includes(ahead)) {
      local = frame.takeScratch();
      frame.loadCell(offset);
      out.set(local);
      known.held = [...known.held, { offset, local }];
    }
    if (local !== undefined) agreed.push({ offset, local });
  }
  return agreed;
}

/** Puts the cells where they were agreed to be, by way of the stack, as one may be in the local of another. */
export function deliverCells(frame: Frame, agreed: readonly HeldCell[]): void {
  const misplaced = agreed.filter(({ offset, local }) => frame.localOf(offset) !== local);
  for (const { offset } of misplaced) frame.pushCell(offset);
  for (const { local } of misplaced.reverse()) frame.out.set(local);
  frame.known.held = agreed;
  frame.releaseScratch();
}
