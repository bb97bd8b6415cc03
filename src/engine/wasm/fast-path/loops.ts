import { KindWord, MultiplyField, OpField } from '../../bytecode/bytecode.js';
import type { Label } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { type Cursor, OP_BYTES, WORD_BYTES } from './cursor.js';

// Each of these runs a whole loop from a bracket on a non-zero cell, and ends on its `]`. It goes to `stop` only while
// nothing has changed.

/** With both of its factors below this, the steps of a multiply loop fit 30 bits. */
const MAX_FACTOR = 2 ** 15 - 1;
const ENTRY_BYTES = MultiplyField.Size * WORD_BYTES;
/** A scan costs a tick for every 16 steps. */
const STEPS_PER_TICK_BITS = 4;

export function emitMultiply(cursor: Cursor, stop: Label): void {
  const { out, at, index, left } = cursor;
  const [entry, iterations, stepsEach, target] = [out.local(), out.local(), out.local(), out.local()];
  const maxCell = 2 ** (8 * cursor.cellBytes) - 1;
  cursor.field(at, OpField.Kind).i32(KindWord.Bits).op(Opcode.I32ShrU);
  out.i32(ENTRY_BYTES).op(Opcode.I32Mul).get(cursor.multiplies).op(Opcode.I32Add).set(entry);
  cursor.field(entry, MultiplyField.Factor).get(cursor.cell).op(Opcode.I32Mul).i32(maxCell).op(Opcode.I32And);
  out.tee(iterations).op(Opcode.I32Eqz).branchIf(stop);
  cursor.stepsEach().tee(stepsEach).get(iterations).op(Opcode.I32Or).i32(MAX_FACTOR).op(Opcode.I32GtU).branchIf(stop);
  out.get(left).get(iterations).get(stepsEach).op(Opcode.I32Mul).op(Opcode.I32Sub).set(left);
  cursor.stopIfUnpaid(stop);
  for (const side of [MultiplyField.Low, MultiplyField.High]) {
    cursor.field(entry, side).get(index).op(Opcode.I32Add);
    cursor.stopIfOutside(stop);
  }

  out.get(index).set(target).increment(at, OP_BYTES);
  out.loop((next) => {
    cursor.field(at, OpField.Move).get(target).op(Opcode.I32Add).set(target);
    cursor.address(target);
    cursor.loadCell(target);
    cursor.field(at, OpField.Argument).get(iterations).op(Opcode.I32Mul).op(Opcode.I32Add);
    cursor.storeCell().increment(cursor.ticks, -1).increment(at, OP_BYTES);
    out.get(at).get(cursor.partner).op(Opcode.I32Ne).branchIf(next);
  });
}

export function emitScan(cursor: Cursor, stop: Label): void {
  const { out, partner, index, left, ticks } = cursor;
  const [stride, stepsEach] = [out.local(), out.local()];
  cursor.field(partner, OpField.Move).set(stride);
  cursor.stepsEach().set(stepsEach);
  out.loop((next) => {
    out.get(left).get(stepsEach).op(Opcode.I32Sub).set(left);
    out.get(index).get(stride).op(Opcode.I32Add).tee(index);
    cursor.stopIfOutside(stop);
    cursor.loadCell(index).branchIf(next);
  });
  cursor.stopIfUnpaid(stop);
  out.get(ticks).get(cursor.fuel).get(left).op(Opcode.I32Sub).i32(STEPS_PER_TICK_BITS).op(Opcode.I32ShrU);
  out.op(Opcode.I32Sub).set(ticks).get(partner).set(cursor.at);
}
