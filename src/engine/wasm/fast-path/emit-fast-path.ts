import { KindWord, Op, OpField } from '../../bytecode/bytecode.js';
import { Register } from '../../runtime/memory.js';
import { loadRegister, storeRegister } from '../access.js';
import { type FunctionWriter, type Label, PARAMETER } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { emitChunkCall, emitLoopCall } from './calls.js';
import { Cursor, OP_BYTES } from './cursor.js';
import { emitMultiply, emitScan } from './loops.js';

const LAST_BRACKET = Op.Compiled - Op.Open;

/**
 * The interpreter's fast path: one function, the same for every program. It runs the common ops in their common cases
 * from a copy of the bytecode, and stops before any other op. It takes and returns the op index, or passes on that
 * compiled code has `EXITED`.
 */
export function emitFastPath(cellBytes: number): FunctionWriter {
  const cursor = new Cursor(cellBytes);
  const { out, at, pointer, index, lastCommand, ticks } = cursor;
  out.get(PARAMETER).i32(OP_BYTES).op(Opcode.I32Mul).set(at);
  loadRegister(out, Register.Pointer).set(pointer);
  loadRegister(out, Register.Ticks).set(ticks);
  loadRegister(out, Register.WindowWidth).set(cursor.width);
  loadRegister(out, Register.Fuel);
  cursor.field(at, OpField.Start).op(Opcode.I32Add).set(lastCommand);

  out.block((stop) =>
    out.loop((next) => {
      out.block((done) => emitOp(cursor, stop, done));
      out.get(index).set(pointer).increment(at, OP_BYTES).increment(ticks, -1);
      out.get(ticks).i32(0).op(Opcode.I32GtS).branchIf(next);
    }),
  );

  storeRegister(out, Register.Pointer, () => out.get(pointer));
  storeRegister(out, Register.Ticks, () => out.get(ticks));
  storeRegister(out, Register.Fuel, () => cursor.fuelBefore());
  return out.get(at).i32(OP_BYTES).op(Opcode.I32DivU);
}

function emitOp(cursor: Cursor, stop: Label, done: Label): void {
  const { out, at, index, cell } = cursor;
  cursor.endOf(at).get(cursor.lastCommand).op(Opcode.I32GtS).branchIf(stop);
  cursor.field(at, OpField.Move).get(cursor.pointer).op(Opcode.I32Add).tee(index);
  cursor.stopIfOutside(stop);
  cursor.loadCell(index).set(cell);
  cursor.field(at, OpField.Kind).i32(KindWord.Mask).op(Opcode.I32And).set(cursor.kind);
  cursor.is(Op.Add).if(() => {
    cursor.address(index);
    cursor.field(at, OpField.Argument).get(cell).op(Opcode.I32Add);
    cursor.storeCell().branch(done);
  });
  out.get(cursor.kind).i32(Op.Open).op(Opcode.I32Sub).i32(LAST_BRACKET).op(Opcode.I32GtU);
  out.if(() => {
    cursor.is(Op.Chunk).if(
      () => emitChunkCall(cursor, stop),
      () => emitIo(cursor, stop, done),
    );
    out.branch(done);
  });
  emitBracket(cursor, stop, done);
}

function emitIo(cursor: Cursor, stop: Label, done: Label): void {
  // Only brackets have a partner, so its local is free.
  const { out, partner: address } = cursor;
  const takeByte = (next: Register, end: Register): void => {
    loadRegister(out, next).tee(address);
    loadRegister(out, end).op(Opcode.I32Eq).branchIf(stop);
    storeRegister(out, next, () => out.get(address).plus(1));
  };
  cursor.is(Op.Write).if(() => {
    takeByte(Register.OutputAt, Register.OutputEnd);
    out.get(address).get(cursor.cell).op(Opcode.I32Store8).at(0).branch(done);
  });
  cursor.is(Op.Read).op(Opcode.I32Eqz).branchIf(stop);
  takeByte(Register.InputAt, Register.InputEnd);
  cursor.address(cursor.index).get(address).op(Opcode.I32Load8U).at(0);
  cursor.storeCell();
}

function emitBracket(cursor: Cursor, stop: Label, done: Label): void {
  const { out, at, partner } = cursor;
  cursor.field(at, OpField.Argument).i32(OP_BYTES).op(Opcode.I32Mul).set(partner);
  out.get(cursor.cell).op(Opcode.I32Eqz);
  out.if(() => {
    out.get(at).get(partner).op(Opcode.I32GtU).branchIf(done);
    cursor.jump().branch(done);
  });
  cursor.is(Op.Open).branchIf(done);
  cursor.is(Op.Close).if(() => cursor.jump().branch(done));
  cursor.is(Op.Compiled).if(() => {
    emitLoopCall(cursor, stop);
    out.branch(done);
  });
  // At the `]` of a simple loop, something has stopped it part-way before.
  out.get(at).get(partner).op(Opcode.I32GtU).branchIf(stop);
  cursor.is(Op.Multiply).if(
    () => emitMultiply(cursor, stop),
    () => emitScan(cursor, stop),
  );
}
