import { KindWord, MultiplyField, OpField } from '../../bytecode/bytecode.js';
import { PADDING_CELLS, threadMemory } from '../../runtime/memory.js';
import type { FunctionWriter, Label } from '../function-writer.js';
import { Opcode, Type } from '../opcodes.js';
import { type Cursor, OP_BYTES, WORD_BYTES } from './cursor.js';

// Each of these runs a whole loop from its `[` on a non-zero cell, and ends on its `]`. It goes to `stop` only while
// nothing has changed.

/** A scan costs a tick for every 4 iterations. */
const ITERATIONS_PER_TICK_BITS = 2;

export function emitMultiply(cursor: Cursor, stop: Label): void {
  const { out, at, index } = cursor;
  const [entry, iterations, target, fuel] = [out.local(), out.local(), out.local(), out.local(Type.I64)];
  const field = (which: MultiplyField): FunctionWriter =>
    out
      .get(entry)
      .op(Opcode.I32Load)
      .at(threadMemory().multiplies.byteOffset + which * WORD_BYTES);
  // An entry has 16 bytes, so the kind word without its kind is the entry's offset.
  cursor.field(at, OpField.Kind).i32(~KindWord.Mask).op(Opcode.I32And).set(entry);
  field(MultiplyField.Factor).tee(iterations).op(Opcode.I32Eqz).branchIf(stop);
  out
    .get(iterations)
    .get(cursor.cell)
    .op(Opcode.I32Mul)
    .i32(2 ** (8 * cursor.cellBytes) - 1)
    .op(Opcode.I32And)
    .set(iterations);
  for (const side of [MultiplyField.Low, MultiplyField.High]) {
    field(side).get(index).op(Opcode.I32Add);
    cursor.stopIfOutside(stop);
  }
  cursor.fuelAfter().op(Opcode.I64ExtendI32U);
  field(MultiplyField.StepsEach).op(Opcode.I64ExtendI32U).get(iterations).op(Opcode.I64ExtendI32U).op(Opcode.I64Mul);
  out.op(Opcode.I64Sub).tee(fuel).i64(0).op(Opcode.I64LtS).branchIf(stop);

  out.get(index).set(target).increment(at, OP_BYTES);
  out.loop((next) => {
    cursor.field(at, OpField.Move).get(target).op(Opcode.I32Add).set(target);
    cursor.address(target);
    cursor.loadCell(target);
    cursor.field(at, OpField.Argument).get(iterations).op(Opcode.I32Mul).op(Opcode.I32Add);
    cursor.storeCell().increment(cursor.ticks, -1).increment(at, OP_BYTES);
    out.get(at).get(cursor.partner).op(Opcode.I32Ne).branchIf(next);
  });
  out.get(fuel).op(Opcode.I32WrapI64);
  cursor.setFuelAfter();
}

/** The zeros around the window end the search, if the stride cannot leap over them. */
export function emitScan(cursor: Cursor, stop: Label): void {
  const { out, at, partner, index, ticks } = cursor;
  const [stride, stepsEach, iterations, fuel] = [out.local(), out.local(), out.local(), out.local()];
  cursor.field(partner, OpField.Move).set(stride);
  cursor.endOf(partner);
  cursor.endOf(at).op(Opcode.I32Sub).tee(stepsEach).i32(PADDING_CELLS).op(Opcode.I32GtU).branchIf(stop);
  out.i32(0).set(iterations);
  out.loop((next) => {
    out.increment(iterations, 1).get(index).get(stride).op(Opcode.I32Add).set(index);
    cursor.loadCellNearWindow(index).branchIf(next);
  });
  out.get(index);
  cursor.stopIfOutside(stop);
  cursor.fuelAfter().get(iterations).get(stepsEach).op(Opcode.I32Mul).op(Opcode.I32Sub);
  out.tee(fuel).i32(0).op(Opcode.I32LtS).branchIf(stop);
  out.get(ticks).get(iterations).i32(ITERATIONS_PER_TICK_BITS).op(Opcode.I32ShrU).op(Opcode.I32Sub).set(ticks);
  out.get(partner).set(at).get(fuel);
  cursor.setFuelAfter();
}
