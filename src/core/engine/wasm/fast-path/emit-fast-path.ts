import { OpField } from '../../bytecode/bytecode.js';
import { InputEndAction, Register } from '../../runtime/memory.js';
import { loadRegister, storeRegister } from '../access.js';
import { type FunctionWriter, PARAMETER } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { emitChunkCall, emitLoopCall } from './calls.js';
import { Cursor, HANDLER_SHIFT, OP_BYTES } from './cursor.js';
import { Action, emitDecode, HANDLERS_PER_ACTION, MAX_LEADING_ADDS } from './handlers.js';
import { emitMultiply, emitShortMultiply } from './multiplies.js';
import { emitScan } from './scans.js';

/** Each runs the op at the cursor, and leaves the cursor on the op that is next. */
const ACTIONS: Record<Action, (cursor: Cursor) => void> = {
  [Action.Add]: emitAdd,
  [Action.Open]: (cursor) => emitBracket(cursor, true),
  [Action.Close]: (cursor) => emitBracket(cursor, false),
  [Action.Clear]: (cursor) => emitShortMultiply(cursor, []),
  [Action.CountThenOne]: (cursor) => emitShortMultiply(cursor, [2]),
  [Action.OneThenCount]: (cursor) => emitShortMultiply(cursor, [1]),
  [Action.CountThenTwo]: (cursor) => emitShortMultiply(cursor, [2, 3]),
  [Action.TwoThenCount]: (cursor) => emitShortMultiply(cursor, [1, 2]),
  [Action.Multiply]: emitMultiply,
  [Action.Scan]: emitScan,
  [Action.Compiled]: emitLoopCall,
  [Action.Write]: emitWrite,
  [Action.Read]: emitRead,
  [Action.Chunk]: emitChunkCall,
  [Action.Stop]: ({ out, stop }) => out.branch(stop),
};

/**
 * The interpreter's fast path: one function, the same for every program. It runs the common ops in their common cases
 * from a copy of the bytecode, and stops before any other op. It takes and returns the op index, or passes on that
 * compiled code has `EXITED`.
 */
export function emitFastPath(cellBytes: number): FunctionWriter {
  const cursor = new Cursor(cellBytes);
  const { out, at, pointer, lastCommand, ticks } = cursor;
  out.get(PARAMETER).i32(OP_BYTES).op(Opcode.I32Mul).set(at);
  loadRegister(out, Register.Pointer).set(pointer);
  loadRegister(out, Register.Ticks).set(ticks);
  loadRegister(out, Register.WindowWidth).set(cursor.width);
  loadRegister(out, Register.Fuel);
  cursor.field(at, OpField.Start).op(Opcode.I32Add).set(lastCommand);

  out.block((stop) =>
    out.loop((next) => {
      cursor.stop = stop;
      cursor.next = next;
      out.get(ticks).plus(-1).tee(ticks).i32(0).op(Opcode.I32LtS).branchIf(stop);
      // Enough for the longest handler. Near the fuel's end, the last ops are left to the interpreter.
      cursor.endOf(at, MAX_LEADING_ADDS).get(lastCommand).op(Opcode.I32GtS).branchIf(stop);
      out.switch(handlers(cursor), () => cursor.field(at, OpField.Kind).i32(HANDLER_SHIFT).op(Opcode.I32ShrU));
    }),
  );

  storeRegister(out, Register.Pointer, () => out.get(pointer));
  // The op that was not begun gets its tick back, which the interpreter needs to get past it.
  storeRegister(out, Register.Ticks, () => out.get(ticks).plus(1));
  storeRegister(out, Register.Fuel, () => cursor.fuelBefore());
  return out.get(at).i32(OP_BYTES).op(Opcode.I32DivU);
}

/** A handler with additions does one, and runs on into the handler that has one less. */
function handlers(cursor: Cursor): (() => void)[] {
  const { out, next, ticks } = cursor;
  const all = [
    (): void => {
      emitDecode(cursor);
      out.increment(ticks, 1).branch(next);
    },
  ];
  for (let action = Action.Add; action <= Action.Stop; action++) {
    for (let adds = HANDLERS_PER_ACTION - 1; adds > 0; adds--) all.push(() => action < Action.Chunk && emitAdd(cursor));
    all.push(() => {
      ACTIONS[action](cursor);
      out.branch(next);
    });
  }
  return all;
}

function emitAdd(cursor: Cursor): void {
  cursor.arrive();
  cursor.addToCell(cursor.index, () => cursor.field(cursor.at, OpField.Argument));
  cursor.advance();
}

function emitBracket(cursor: Cursor, jumpsOnZero: boolean): void {
  cursor.arrive();
  cursor.loadCell(cursor.index);
  if (jumpsOnZero) cursor.out.op(Opcode.I32Eqz);
  cursor.out.if(() => cursor.jump());
  cursor.advance();
}

function emitWrite(cursor: Cursor): void {
  const { out, cell: address } = cursor;
  cursor.arrive();
  loadRegister(out, Register.OutputAt).tee(address);
  loadRegister(out, Register.OutputEnd).op(Opcode.I32Eq).branchIf(cursor.stop).get(address);
  cursor.loadCell(cursor.index).op(Opcode.I32Store8).at(0);
  storeRegister(out, Register.OutputAt, () => out.get(address).plus(1));
  cursor.advance();
}

function emitRead(cursor: Cursor): void {
  const { out, cell: address } = cursor;
  const isAtEnd = (action: InputEndAction): FunctionWriter =>
    loadRegister(out, Register.OnInputEnd).i32(action).op(Opcode.I32Eq);
  cursor.arrive();
  loadRegister(out, Register.InputAt).tee(address);
  loadRegister(out, Register.InputEnd).op(Opcode.I32Ne);
  out.if(
    () => {
      cursor.storeCell(cursor.index, () => out.get(address).op(Opcode.I32Load8U).at(0));
      storeRegister(out, Register.InputAt, () => out.get(address).plus(1));
    },
    () => {
      isAtEnd(InputEndAction.Leave).branchIf(cursor.stop);
      isAtEnd(InputEndAction.StoreEofValue).if(() =>
        cursor.storeCell(cursor.index, () => loadRegister(out, Register.EofValue)),
      );
    },
  );
  cursor.advance();
}
