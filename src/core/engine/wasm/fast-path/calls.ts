import { Register } from '../../runtime/memory.js';
import { loadRegister, storeRegister } from '../access.js';
import { EXITED, toWasmPointer } from '../convention.js';
import { Opcode } from '../opcodes.js';
import type { Cursor } from './cursor.js';
import { Field, Slot } from './slots.js';

const TICKS_PER_CALL = 5;

/** Either bracket of a compiled loop. On a cell that is not zero it runs the loop, and goes on after its `]`. */
export function emitLoopCall(cursor: Cursor): void {
  const { out, at } = cursor;
  // The slots after this bracket and after its partner. The first starts the body, and the second follows the loop.
  const [own, partners] = [out.local(), out.local()];
  const pushSlot = (isSecond: boolean): void => {
    if (isSecond) out.get(own).get(partners);
    else out.get(partners).get(own);
    out.get(own).get(partners).op(Opcode.I32GtU).op(Opcode.Select);
  };
  cursor.arrive();
  cursor.field(Field.Argument).set(partners).get(at).plus(Slot.Bytes).set(own);
  cursor.loadCell().op(Opcode.I32Eqz);
  out.if(() => {
    pushSlot(true);
    out.set(at);
    cursor.endGroup();
  });
  storeRegister(out, Register.Entered, () => {
    pushSlot(false);
    out.i32(Slot.Bytes).op(Opcode.I32DivU);
  });
  emitCall(cursor, () => pushSlot(true));
}

/** Runs a compiled chunk in place of its first op, and goes on after its last. */
export function emitChunkCall(cursor: Cursor): void {
  cursor.arrive();
  emitCall(cursor, () => cursor.field(Field.Argument));
}

/** All that is needed after the call goes by memory, so that no other action spills. */
function emitCall(cursor: Cursor, pushSlotAfter: () => void): void {
  const { out, at, pointer, fuel, ticks, cellBytes } = cursor;
  const firstCell = toWasmPointer(0, cellBytes);
  loadRegister(out, Register.MayCall).op(Opcode.I32Eqz).branchIf(cursor.back);
  storeRegister(out, Register.Fuel, () => out.get(fuel));
  storeRegister(out, Register.Ticks, () => out.get(ticks).plus(-TICKS_PER_CALL));
  storeRegister(out, Register.Return, pushSlotAfter);
  cursor.address(pointer).plus(firstCell);
  cursor.field(Field.Extra, Opcode.I32Load16U).callSlot().tee(pointer).i32(EXITED).op(Opcode.I32Eq);
  out.if(
    () => {
      // An exit to a piece that is not compiled needs nothing of the driver.
      loadRegister(out, Register.Exit).i32(-1).op(Opcode.I32GtS);
      out.if(() => out.i32(EXITED).op(Opcode.Return));
      loadRegister(out, Register.Exit).plus(1).i32(-Slot.Bytes).op(Opcode.I32Mul).set(at);
      loadRegister(out, Register.Pointer).set(pointer);
    },
    () => loadRegister(out, Register.Return).set(at),
  );
  out.get(pointer).plus(-firstCell).i32(cellBytes).op(Opcode.I32DivU).set(pointer);
  loadAccounts(cursor);
  cursor.endGroup();
}

export function loadAccounts({ out, fuel, ticks, width }: Cursor): void {
  loadRegister(out, Register.Fuel).set(fuel);
  loadRegister(out, Register.Ticks).set(ticks);
  loadRegister(out, Register.WindowWidth).set(width);
}
