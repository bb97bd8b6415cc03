import type { Branch, Node, Shortcut } from '../../../engine/optimiser/nodes.js';
import { afterTest } from '../../../engine/optimiser/places.js';
import { Label } from '../x86/code-buffer.js';
import { Condition } from '../x86/opcodes.js';
import { emitSkippedTrips, notePlace } from './emit-shuttle.js';
import { Expressions } from './expressions.js';
import { type Frame, SIDES } from './frame.js';
import { checkAhead, jumpUnlessRoom } from './tape-checks.js';

type EmitSequence = (frame: Frame, nodes: readonly Node[], beforeNode?: (index: number) => void) => void;

export function emitLoop(frame: Frame, loop: Branch, emitSequence: EmitSequence): void {
  const { out, shift } = frame;
  frame.unlessZero(() => {
    // A side that the pointer does not drift towards is checked once, before the first iteration.
    for (const side of SIDES) {
      if (side === 'left' ? loop.driftsLeft : loop.driftsRight) frame.room = { ...frame.room, [side]: 0 };
      else checkAhead(frame, side, loop.body, 0, afterTest(loop.open));
    }
    const top = out.bind();
    addEntry(frame, loop.open, top);

    const additions = loop.shuttle;
    if (additions) frame.reservedSlots = loop.body.length;
    emitSequence(frame, loop.body, additions && ((index) => notePlace(frame, index)));
    frame.reservedSlots = 0;
    frame.settle(shift);
    if (additions) emitSkippedTrips(frame, loop, additions);
    for (const shortcut of loop.shortcuts) emitShortcut(frame, shortcut, emitSequence);
    frame.testCurrent();
    out.jumpIf(Condition.NotZero, top);
  });
}

/** Lets plain code come back to the `top` of a loop, if there is the room that is taken for granted there. */
export function addEntry(frame: Frame, open: number, top: Label): void {
  const { room, shift } = frame;
  const entry = frame.aside(() => {
    frame.shift = 0;
    for (const side of SIDES) {
      if (room[side] > 0) jumpUnlessRoom(frame, side, room[side], frame.exit(afterTest(open)));
    }
    frame.settle(shift);
    frame.out.jump(top);
  });
  frame.entries.set(open, entry);
}

function emitShortcut(frame: Frame, { conditions, block }: Shortcut, emitSequence: EmitSequence): void {
  const { out, room } = frame;
  const skip = new Label();
  const expressions = new Expressions(
    frame,
    conditions.map(({ value }) => value),
  );
  for (const { value, isZero } of conditions) {
    expressions.test(value);
    out.jumpIf(isZero ? Condition.NotZero : Condition.Zero, skip);
  }
  emitSequence(frame, [block]);
  out.bind(skip);
  frame.join(room);
}
