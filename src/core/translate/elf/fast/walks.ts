import type { Block } from '../../../engine/optimiser/block.js';
import type { Branch } from '../../../engine/optimiser/nodes.js';
import { afterTest, type Closing, type Span } from '../../../engine/optimiser/places.js';
import { PADDING_CELLS } from '../../../engine/runtime/memory.js';
import { Condition } from '../x86/opcodes.js';
import { emitBlock } from './emit-block.js';
import { addEntry } from './emit-loop.js';
import type { Frame } from './frame.js';
import { checkAhead, checkReaches } from './tape-checks.js';

/** The body of a loop that moves by a stride, and uses no cell ahead of the one that it stands on, as `[-<<]` does. */
export type Walk = Block & { closing: Closing };

export function walkOf({ body, shortcuts }: Branch): Walk | undefined {
  const [block] = body;
  if (body.length > 1 || block.kind !== 'block' || !block.closing || shortcuts.length > 0) return undefined;
  if (block.shift === 0 || Math.abs(block.shift) > PADDING_CELLS) return undefined;
  const spans: Span[] = [block.closing, ...block.reaches];
  const looksAhead = spans.some(({ low, high }) => (block.shift > 0 ? high > 0 : low < 0));
  return looksAhead ? undefined : (block as Walk);
}

/** A cell that is not zero is on the tape, so nothing is checked ahead. The caller checks where the walk lands. */
export function emitWalk(frame: Frame, { open }: Branch, walk: Walk): void {
  const { out, shift } = frame;
  const [behind, ahead] = walk.shift > 0 ? (['left', 'right'] as const) : (['right', 'left'] as const);
  frame.unlessZero(() => {
    checkAhead(frame, behind, [walk], 0, afterTest(open));
    frame.room = { ...frame.room, [ahead]: 0 };
    const top = out.bind();
    addEntry(frame, open, top);
    checkReaches(frame, walk, behind);
    emitBlock(frame, walk);
    frame.settle(shift);
    frame.testCurrent();
    out.jumpIf(Condition.NotZero, top);
  });
}
