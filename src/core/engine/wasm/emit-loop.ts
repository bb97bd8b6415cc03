import { type Branch, drifts, type Shortcut } from '../optimiser/nodes.js';
import { afterTest, type Span } from '../optimiser/places.js';
import { agreeOnCells, deliverCells } from './carry-cells.js';
import { cellsToDefer } from './defer-stores.js';
import { type EmitSequence, unlessZero } from './emit-if.js';
import { Shuttle } from './emit-shuttle.js';
import { Expressions } from './expressions.js';
import type { Frame } from './frame.js';
import type { Label } from './function-writer.js';
import { Opcode } from './opcodes.js';
import { cellsAhead, checkCells } from './tape-checks.js';
import { checkLanding, prepayWalk, selfLimitingBlock } from './walks.js';
import { union, type Wanted, wantedByBody, writtenLast } from './wanted-cells.js';

/** `ahead` gives the cells that the code after the loop needs checked. */
export function emitLoop(
  frame: Frame,
  loop: Branch,
  wantedAfter: Wanted,
  ahead: () => Span,
  emitSequence: EmitSequence,
): void {
  const { out, options } = frame;
  const read = wantedByBody(loop);
  if (read.includes(0)) agreeOnCells(frame, [0], [0]);
  unlessZero(frame, loop, wantedAfter, [], () => {
    const { known } = frame;
    const { shift, owedSteps } = known;
    // A side that the pointer does not drift towards is checked once, before the first iteration.
    const inBody = cellsAhead(loop.body, 0, options.edges);
    checkCells(frame, afterTest(loop.open), {
      low: loop.driftsLeft ? 0 : inBody.low,
      high: loop.driftsRight ? 0 : inBody.high,
    });
    const walker = selfLimitingBlock(frame, loop);
    if (loop.driftsLeft) known.low = shift + (walker ? walker.shift : 0);
    if (loop.driftsRight) known.high = shift + (walker ? walker.shift : 0);
    const creditAfter = prepayWalk(frame, loop);
    // Without credit the first block checks the fuel, so every other loop ends with the time slice.
    known.credit = creditAfter === undefined ? 0 : options.slackSteps;

    const written = [0, ...writtenLast(loop.body)];
    const carried = read.filter((offset) => written.includes(offset));
    const agreed = agreeOnCells(frame, carried, carried);
    known.held = agreed;
    if (agreed.length > 1) options.note(drifts(loop) ? 'carry-cells' : 'cells-in-locals');
    const wantedAtEnd = union([0], loop.shortcuts.length > 0 ? union(carried, written) : carried);
    const shuttle = loop.shuttle && new Shuttle(frame, loop, loop.shuttle);
    frame.deferred = cellsToDefer(frame, loop, agreed);
    const emitIteration = (top: Label): void => {
      emitSequence(frame, loop.body, wantedAtEnd, shuttle && ((index) => shuttle.beforeNode(index)));
      frame.settle(shift, owedSteps);
      shuttle?.afterTrip();
      for (const shortcut of loop.shortcuts) emitShortcut(frame, shortcut, wantedAtEnd, emitSequence);
      if (agreed.some(({ offset }) => offset === shift)) {
        deliverCells(frame, agreed);
        frame.pushCurrentCell();
      } else {
        frame.pushCurrentCell();
        deliverCells(frame, agreed);
      }
      out.branchIf(top);
    };
    if (frame.trails) frame.trails.loop(loop, () => out.loop(emitIteration));
    else out.loop(emitIteration);
    frame.storeDeferred();
    frame.deferred = [];

    if (creditAfter !== undefined) frame.known.credit = creditAfter;
    if (walker) checkLanding(frame, walker, ahead());
  });
}

function emitShortcut(
  frame: Frame,
  { conditions, block }: Shortcut,
  wantedAfter: Wanted,
  emitSequence: EmitSequence,
): void {
  const { out } = frame;
  const agreed = agreeOnCells(frame, wantedAfter, []);
  const skipped = frame.remember();
  out.block((skip) => {
    const expressions = new Expressions(frame);
    for (const { value, isZero } of conditions) {
      expressions.pushExact(value);
      if (!isZero) out.op(Opcode.I32Eqz);
      out.branchIf(skip);
    }
    emitSequence(frame, [block], wantedAfter);
    frame.settle(skipped.shift, skipped.owedSteps);
    deliverCells(frame, agreed);
  });
  const { known } = frame;
  known.credit = Math.min(skipped.credit, known.credit);
  known.low = skipped.low;
  known.high = skipped.high;
}
