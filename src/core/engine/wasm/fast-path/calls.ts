import { KindWord } from '../../bytecode/bytecode.js';
import { Register } from '../../runtime/memory.js';
import { loadRegister, storeRegister } from '../access.js';
import { EXITED, toWasmPointer } from '../convention.js';
import { Opcode } from '../opcodes.js';
import { type Cursor, OP_BYTES } from './cursor.js';

const TICKS_PER_CALL = 3;

/** Either bracket of a compiled loop. On a cell that is not zero it runs the loop, and goes on after its `]`. */
export function emitLoopCall(cursor: Cursor): void {
  const { out, at, partner } = cursor;
  cursor.arrive();
  cursor.findPartner();
  cursor.loadCell(cursor.index).op(Opcode.I32Eqz);
  out.if(() => {
    out.get(partner).get(at).op(Opcode.I32GtU);
    out.if(() => cursor.jump());
    cursor.advance().branch(cursor.next);
  });
  storeRegister(out, Register.Entered, () => {
    out.get(partner).get(at).get(at).get(partner).op(Opcode.I32GtU).op(Opcode.Select);
    out.i32(OP_BYTES).op(Opcode.I32DivU).plus(1);
  });
  out.get(at).get(partner).get(at).get(partner).op(Opcode.I32GtU).op(Opcode.Select).set(partner);
  emitCall(cursor, () => cursor.fuelAfter());
}

/** Runs a compiled chunk in place of its first op, and goes on after its last. */
export function emitChunkCall(cursor: Cursor): void {
  cursor.out.get(cursor.pointer).tee(cursor.index);
  cursor.leaveIfOutside(cursor.stop);
  cursor.findPartner();
  emitCall(cursor, () => cursor.fuelBefore());
}

/** Ends with the op at `cursor.partner`. All that is needed after the call goes by memory, so that no handler spills. */
function emitCall(cursor: Cursor, pushFuel: () => void): void {
  const { out, at, index, ticks, cellBytes } = cursor;
  const firstCell = toWasmPointer(0, cellBytes);
  loadRegister(out, Register.MayCall).op(Opcode.I32Eqz).branchIf(cursor.stop);
  storeRegister(out, Register.Fuel, pushFuel);
  storeRegister(out, Register.Ticks, () => out.get(ticks).plus(-TICKS_PER_CALL));
  storeRegister(out, Register.Return, () => out.get(cursor.partner));
  cursor.address(index).plus(firstCell);
  cursor.entryBytes(at).i32(KindWord.Bits).op(Opcode.I32ShrU).callSlot();
  out.tee(index).i32(EXITED).op(Opcode.I32Eq);
  out.if(() => out.i32(EXITED).op(Opcode.Return));
  out.get(index).plus(-firstCell).i32(cellBytes).op(Opcode.I32DivU).set(index);
  loadRegister(out, Register.Return).set(at);
  loadRegister(out, Register.Ticks).set(ticks);
  loadRegister(out, Register.WindowWidth).set(cursor.width);
  loadRegister(out, Register.Fuel);
  cursor.setFuelAfter();
  cursor.advance();
}
