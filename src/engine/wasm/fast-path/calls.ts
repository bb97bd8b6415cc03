import { KindWord, OpField } from '../../bytecode/bytecode.js';
import { Register } from '../../runtime/memory.js';
import { loadRegister, storeRegister } from '../access.js';
import { EXITED, toWasmPointer } from '../convention.js';
import type { Label } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { type Cursor, OP_BYTES } from './cursor.js';

const TICKS_PER_CALL = 3;

/** Runs a compiled loop from a bracket on a non-zero cell, and ends on its `]`. */
export function emitLoopCall(cursor: Cursor, stop: Label): void {
  const { out, at, partner } = cursor;
  storeRegister(out, Register.Entered, () => {
    out.get(partner).get(at).get(at).get(partner).op(Opcode.I32GtU).op(Opcode.Select);
    out.i32(OP_BYTES).op(Opcode.I32DivU).plus(1);
  });
  emitCall(cursor, stop, () => cursor.fuelAfter());
  out.get(at).get(partner).get(at).get(partner).op(Opcode.I32GtU).op(Opcode.Select).set(at);
  cursor.setFuelAfter();
}

/** Runs a compiled chunk in place of its first op, and ends on its last. */
export function emitChunkCall(cursor: Cursor, stop: Label): void {
  const { out, at } = cursor;
  out.get(cursor.pointer).tee(cursor.index);
  cursor.stopIfOutside(stop);
  emitCall(cursor, stop, () => cursor.fuelBefore());
  cursor.field(at, OpField.Argument).i32(OP_BYTES).op(Opcode.I32Mul).set(at);
  cursor.setFuelAfter();
}

/** Pushes the fuel that the call leaves. */
function emitCall(cursor: Cursor, stop: Label, pushFuel: () => void): void {
  const { out, index, ticks, cellBytes } = cursor;
  const firstCell = toWasmPointer(0, cellBytes);
  loadRegister(out, Register.MayCall).op(Opcode.I32Eqz).branchIf(stop);
  storeRegister(out, Register.Fuel, pushFuel);
  storeRegister(out, Register.Ticks, () => out.increment(ticks, -TICKS_PER_CALL).get(ticks));
  cursor.address(index).plus(firstCell);
  cursor.field(cursor.at, OpField.Kind).i32(KindWord.Bits).op(Opcode.I32ShrU).callSlot();
  out.tee(index).i32(EXITED).op(Opcode.I32Eq);
  out.if(() => out.i32(EXITED).op(Opcode.Return));
  out.get(index).plus(-firstCell).i32(cellBytes).op(Opcode.I32DivU).set(index);
  loadRegister(out, Register.Fuel);
}
