import { iterationFactor } from '../../../engine/bytecode/inverse.js';
import type { Addition, Branch } from '../../../engine/optimiser/nodes.js';
import { POINTER } from '../layout.js';
import type { Label } from '../x86/code-buffer.js';
import { Condition } from '../x86/opcodes.js';
import { EAX, ECX, EDX, ESI, memory, type Operand, resized } from '../x86/operands.js';
import type { Frame } from './frame.js';

/** Notes the address of the machine's pointer before node `index` of a shuttle, in the slot of that number. */
export function notePlace(frame: Frame, index: number): void {
  loadPlace(frame, EAX);
  frame.out.mov(frame.slot(index), EAX);
}

/**
 * After a trip that came back to its cell and changed nothing that a scan looks at, makes all the others but the last
 * at once. That one is left to the loop, so the counter is never zero in a skipped trip, and scans may pass over it.
 */
export function emitSkippedTrips(frame: Frame, loop: Branch, additions: readonly Addition[]): void {
  const { out } = frame;
  const { cellBytes } = frame.compilation.tape;
  const trips = ESI;
  out.movzx(trips, frame.cell(0));
  out.sub(trips, 1);
  out.unless(Condition.BelowOrEqual, (skip) => {
    loadPlace(frame, EAX);
    out.cmp(EAX, frame.slot(0));
    out.jumpIf(Condition.NotEqual, skip);
    for (const addition of additions) skipIfSeen(frame, loop, addition, skip);
    for (const addition of additions) {
      loadAddress(frame, ECX, addition);
      out.imul(EAX, trips, addition.amount | 0);
      out.add(memory(ECX, 0, cellBytes), resized(EAX, cellBytes));
    }
    out.mov(frame.cell(0), 1);
  });
  frame.current = undefined;
}

/** Goes to `skip` if the cell of the addition is the counter, or one that a scan has tested. */
function skipIfSeen(frame: Frame, { body }: Branch, addition: Addition, skip: Label): void {
  const { out } = frame;
  loadAddress(frame, ECX, addition);
  out.cmp(ECX, frame.slot(0));
  out.jumpIf(Condition.Equal, skip);
  for (const [index, node] of body.entries()) {
    if (node.kind !== 'scan') continue;
    const strideBytes = node.stride * frame.compilation.tape.cellBytes;
    const twos = Math.log2(strideBytes & -strideBytes);
    // This divides a distance that is a multiple of the stride by it, and makes any other too large.
    const countIterations = (target: Operand, address: Operand): void => {
      out.mov(target, address);
      out.sub(target, frame.slot(index));
      out.imul(target, target, -iterationFactor(strideBytes >> twos));
      out.ror(target, twos);
    };
    countIterations(EAX, ECX);
    countIterations(EDX, frame.slot(index + 1));
    out.cmp(EAX, EDX);
    out.jumpIf(Condition.BelowOrEqual, skip);
  }
}

function loadPlace({ compilation, out, shift }: Frame, target: Operand): void {
  out.lea(target, POINTER, shift * compilation.tape.cellBytes);
}

function loadAddress(frame: Frame, target: Operand, { node, offset }: Addition): void {
  frame.out.mov(target, frame.slot(node));
  frame.out.add(target, offset * frame.compilation.tape.cellBytes);
}
