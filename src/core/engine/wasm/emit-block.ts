import type { Block } from '../optimiser/block.js';
import { checkIo, emitRead, emitWrite } from './emit-io.js';
import { Expressions } from './expressions.js';
import type { Frame } from './frame.js';
import type { HeldCell } from './knowledge.js';
import { Opcode } from './opcodes.js';
import { addToTally, findAffordableIterations, paySteps } from './step-checks.js';
import { checkReaches } from './tape-checks.js';
import type { Wanted } from './wanted-cells.js';

/** Emits a block whose certain cells have been checked: first every other reason to leave, then its effects. */
export function emitBlock(frame: Frame, block: Block, wantedAfter: Wanted): void {
  const { out } = frame;
  const { trial } = block;
  frame.releaseScratch();
  const wanted = trial && frame.takeScratch();
  if (trial) new Expressions(frame).pushExact(trial);
  const iterations = wanted && findAffordableIterations(frame, block, wanted);
  const expressions = new Expressions(frame, iterations);

  checkReaches(frame, block, expressions);
  if (block.io) checkIo(frame, block);
  for (const guard of block.guards) {
    const room = frame.options.algebra.maxCell - guard.constant;
    frame.exitIf(block.resume, () => {
      if (guard.terms.length > 0 && guard.variableMax() < 2 ** 31 && Math.abs(room) < 2 ** 31) {
        expressions.pushSmall(guard);
        out.i32(room).op(Opcode.I32GtS);
      } else {
        expressions.pushFloat(guard, 0);
        out.f64(room).op(Opcode.F64Gt);
      }
    });
  }
  paySteps(frame, block, expressions);

  for (const [closeCommand, count] of block.tallies) {
    addToTally(frame, closeCommand, () => expressions.pushFloat(count, count.constant));
  }
  emitStores(frame, block, expressions, wantedAfter);
  frame.trails?.afterBlock(block);
  frame.known.shift += block.shift;
  if (wanted && iterations) frame.exitIf(block.resume, () => out.get(iterations).get(wanted).op(Opcode.I32Ne));
  if (block.io === 'write') emitWrite(frame);
  if (block.io === 'read') emitRead(frame);
}

function emitStores(frame: Frame, block: Block, expressions: Expressions, wantedAfter: Wanted): void {
  const { out, known } = frame;
  const read = block.cellsRead();
  const held: HeldCell[] = [];
  for (const [offset, value] of block.writes) {
    if (read.includes(offset)) expressions.capture(offset);
    const isWanted = wantedAfter.includes(offset - block.shift);
    const isDeferred = frame.deferred.some((cell) => cell.offset === known.shift + offset - block.shift);
    if (!isWanted && !isDeferred) {
      frame.storeCell(known.shift + offset, () => expressions.pushRaw(value));
      continue;
    }
    const local = frame.takeScratch();
    expressions.pushExact(value);
    out.set(local);
    if (!isDeferred) frame.storeCell(known.shift + offset, () => out.get(local));
    held.push({ offset: known.shift + offset, local });
  }
  for (const ahead of wantedAfter) {
    const offset = block.shift + ahead;
    const local = block.writes.has(offset) ? undefined : expressions.localOfCell(offset);
    if (local !== undefined) held.push({ offset: known.shift + offset, local });
  }
  known.held = held;
}
