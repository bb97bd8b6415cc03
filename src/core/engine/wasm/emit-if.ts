import { type Branch, driftsLeft, driftsRight, type Node } from '../optimiser/nodes.js';
import { agreeOnCells, deliverCells } from './carry-cells.js';
import type { Frame } from './frame.js';
import { type Wanted, wantedByBody, writtenLast } from './wanted-cells.js';

export type EmitSequence = (
  frame: Frame,
  nodes: readonly Node[],
  wantedAtEnd: Wanted,
  beforeNode?: (index: number) => void,
) => void;

export function emitIf(frame: Frame, node: Branch, wantedAfter: Wanted, emitSequence: EmitSequence): void {
  if (wantedByBody(node).includes(0)) agreeOnCells(frame, [0], [0]);
  const written = node.driftsLeft || node.driftsRight ? [] : writtenLast(node.body);
  unlessZero(frame, node, wantedAfter, written, () => emitSequence(frame, node.body, wantedAfter));
}

/** Emits `node` by `emitTaken`, to run unless the current cell is zero, and keeps what is known on both ways. */
export function unlessZero(
  frame: Frame,
  node: Node,
  wantedAfter: Wanted,
  written: Wanted,
  emitTaken: () => void,
): void {
  const agreed = agreeOnCells(frame, wantedAfter, written);
  if (agreed.length > 0) frame.options.note('cells-in-locals');
  const skipped = frame.remember();
  frame.pushCurrentCell();
  frame.out.if(() => {
    emitTaken();
    frame.settle(skipped.shift, skipped.owedSteps);
    deliverCells(frame, agreed);
  });

  const { known } = frame;
  known.credit = Math.min(known.credit, skipped.credit);
  known.low = driftsLeft(node) ? Math.max(known.low, skipped.low) : skipped.low;
  known.high = driftsRight(node) ? Math.min(known.high, skipped.high) : skipped.high;
}
