import { KindWord, MultiplyField, Op, OpField } from '../bytecode/bytecode.js';
import { BYTECODE_ADDRESS, Register, TAPE_ADDRESS } from '../runtime/memory.js';
import { cellAccess, loadRegister, storeRegister } from './access.js';
import { EXITED, toWasmPointer } from './convention.js';
import { FunctionWriter, type Label, type Local, PARAMETER } from './function-writer.js';
import { Opcode } from './opcodes.js';

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
const OP_BYTES = OpField.Size * WORD_BYTES;
/** With both of its factors below this, the steps of a multiply loop fit 30 bits. */
const MAX_FACTOR = 2 ** 15 - 1;
const TICKS_PER_CALL = 3;

/**
 * The interpreter's fast path: one function, the same for every program. It runs the common ops in their common cases
 * from a copy of the bytecode, and stops before any other op. It takes and returns the op index, or
 * passes on that a compiled loop has `EXITED`.
 */
export function emitSprint(cellBytes: number): FunctionWriter {
  const out = new FunctionWriter();
  const { load, store } = cellAccess(cellBytes);
  // `at` and `partner` are byte offsets into the bytecode. `index` and `left` become `pointer` and `fuel` when an op is done.
  const [at, partner, pointer, index, fuel, left, ticks, width, table, kind, cell] = Array.from({ length: 11 }, () =>
    out.local(),
  );

  const field = (op: Local, word: number): FunctionWriter =>
    out
      .get(op)
      .op(Opcode.I32Load)
      .at(BYTECODE_ADDRESS + word * WORD_BYTES);
  const endOf = (op: Local): FunctionWriter => field(op, OpField.Size + OpField.Start);
  const address = (cellIndex: Local): FunctionWriter => out.get(cellIndex).i32(cellBytes).op(Opcode.I32Mul);
  const loadCell = (cellIndex: Local): FunctionWriter => address(cellIndex).op(load).at(TAPE_ADDRESS);
  const is = (op: Op): FunctionWriter => out.get(kind).i32(op).op(Opcode.I32Eq);
  const stopIfOutside = (stop: Label): FunctionWriter => out.get(width).op(Opcode.I32GeU).branchIf(stop);
  const stopIfUnpaid = (stop: Label): FunctionWriter => out.get(left).i32(0).op(Opcode.I32LtS).branchIf(stop);
  const goToClose = (): FunctionWriter =>
    out
      .get(partner)
      .get(at)
      .op(Opcode.I32GtU)
      .if(() => out.get(partner).set(at));

  const emitMultiply = (stop: Label): void => {
    const [entry, iterations, stepsEach, target] = Array.from({ length: 4 }, () => out.local());
    field(at, OpField.Kind).i32(KindWord.Bits).op(Opcode.I32ShrU);
    out
      .i32(MultiplyField.Size * WORD_BYTES)
      .op(Opcode.I32Mul)
      .get(table)
      .op(Opcode.I32Add)
      .set(entry);
    field(entry, MultiplyField.Factor)
      .get(cell)
      .op(Opcode.I32Mul)
      .i32(2 ** (8 * cellBytes) - 1)
      .op(Opcode.I32And);
    out.tee(iterations).op(Opcode.I32Eqz).branchIf(stop);
    endOf(partner);
    endOf(at).op(Opcode.I32Sub).tee(stepsEach);
    out.get(iterations).op(Opcode.I32Or).i32(MAX_FACTOR).op(Opcode.I32GtU).branchIf(stop);
    out.get(left).get(iterations).get(stepsEach).op(Opcode.I32Mul).op(Opcode.I32Sub).set(left);
    stopIfUnpaid(stop);
    for (const side of [MultiplyField.Low, MultiplyField.High]) {
      field(entry, side).get(index).op(Opcode.I32Add);
      stopIfOutside(stop);
    }
    out.get(index).set(target).increment(at, OP_BYTES);
    out.loop((next) => {
      field(at, OpField.Move).get(target).op(Opcode.I32Add).set(target);
      address(target);
      loadCell(target);
      field(at, OpField.Argument).get(iterations).op(Opcode.I32Mul).op(Opcode.I32Add).op(store).at(TAPE_ADDRESS);
      out.increment(ticks, -1).increment(at, OP_BYTES).get(at).get(partner).op(Opcode.I32Ne).branchIf(next);
    });
  };

  const emitScan = (stop: Label): void => {
    const [stride, stepsEach] = [out.local(), out.local()];
    field(partner, OpField.Move).set(stride);
    endOf(partner);
    endOf(at).op(Opcode.I32Sub).set(stepsEach);
    out.loop((next) => {
      out.get(left).get(stepsEach).op(Opcode.I32Sub).set(left);
      out.get(index).get(stride).op(Opcode.I32Add).tee(index);
      stopIfOutside(stop);
      loadCell(index).branchIf(next);
    });
    stopIfUnpaid(stop);
    out.get(ticks).get(fuel).get(left).op(Opcode.I32Sub).i32(4).op(Opcode.I32ShrU).op(Opcode.I32Sub).set(ticks);
    out.get(partner).set(at);
  };

  const emitCall = (stop: Label): void => {
    loadRegister(out, Register.MayCall).op(Opcode.I32Eqz).branchIf(stop);
    storeRegister(out, Register.Fuel, () => out.get(left));
    storeRegister(out, Register.Ticks, () => out.increment(ticks, -TICKS_PER_CALL).get(ticks));
    address(index).plus(toWasmPointer(0, cellBytes));
    field(at, OpField.Kind).i32(KindWord.Bits).op(Opcode.I32ShrU).callSlot().tee(index).i32(EXITED).op(Opcode.I32Eq);
    out.if(() => out.i32(EXITED).op(Opcode.Return));
    out.get(index).plus(-toWasmPointer(0, cellBytes)).i32(cellBytes).op(Opcode.I32DivU).set(index);
    loadRegister(out, Register.Fuel).set(left);
    goToClose();
  };

  /** Stops at a buffer's end. Else moves its register on, and leaves the address that it had in `partner`. */
  const takeByte = (stop: Label, next: Register, end: Register): void => {
    loadRegister(out, next).tee(partner);
    loadRegister(out, end).op(Opcode.I32Eq).branchIf(stop);
    storeRegister(out, next, () => out.get(partner).plus(1));
  };

  const emitIo = (stop: Label, done: Label): void => {
    is(Op.Write).if(() => {
      takeByte(stop, Register.OutputAt, Register.OutputEnd);
      out.get(partner).get(cell).op(Opcode.I32Store8).at(0).branch(done);
    });
    is(Op.Read).op(Opcode.I32Eqz).branchIf(stop);
    takeByte(stop, Register.InputAt, Register.InputEnd);
    address(index).get(partner).op(Opcode.I32Load8U).at(0).op(store).at(TAPE_ADDRESS).branch(done);
  };

  const emitBracket = (stop: Label, done: Label): void => {
    out
      .get(kind)
      .i32(Op.Open)
      .op(Opcode.I32Sub)
      .i32(Op.Compiled - Op.Open)
      .op(Opcode.I32GtU)
      .if(() => emitIo(stop, done));
    field(at, OpField.Argument).i32(OP_BYTES).op(Opcode.I32Mul).set(partner);
    out.get(cell).op(Opcode.I32Eqz);
    out.if(() => goToClose().branch(done));
    is(Op.Open).branchIf(done);
    is(Op.Close).if(() => out.get(partner).set(at).branch(done));
    is(Op.Compiled).if(() => {
      emitCall(stop);
      out.branch(done);
    });
    out.get(at).get(partner).op(Opcode.I32GtU).branchIf(stop);
    is(Op.Multiply).if(
      () => emitMultiply(stop),
      () => emitScan(stop),
    );
  };

  const carried = [
    [Register.Fuel, fuel],
    [Register.Pointer, pointer],
    [Register.Ticks, ticks],
  ] as const;
  for (const [register, local] of carried) loadRegister(out, register).set(local);
  loadRegister(out, Register.WindowWidth).set(width);
  loadRegister(out, Register.MultipliesOffset).set(table);
  out.get(PARAMETER).i32(OP_BYTES).op(Opcode.I32Mul).set(at);

  out.block((stop) =>
    out.loop((next) => {
      field(at, OpField.Start).get(fuel).op(Opcode.I32Add);
      endOf(at).op(Opcode.I32Sub).set(left);
      stopIfUnpaid(stop);
      field(at, OpField.Move).get(pointer).op(Opcode.I32Add).tee(index);
      stopIfOutside(stop);
      loadCell(index).set(cell);
      field(at, OpField.Kind).i32(KindWord.Mask).op(Opcode.I32And).set(kind);
      is(Op.Add).if(
        () => {
          address(index);
          field(at, OpField.Argument).get(cell).op(Opcode.I32Add).op(store).at(TAPE_ADDRESS);
        },
        () => out.block((done) => emitBracket(stop, done)),
      );
      out.get(index).set(pointer).get(left).set(fuel).increment(at, OP_BYTES).increment(ticks, -1);
      out.get(ticks).i32(0).op(Opcode.I32GtS).branchIf(next);
    }),
  );

  for (const [register, local] of carried) storeRegister(out, register, () => out.get(local));
  return out.get(at).i32(OP_BYTES).op(Opcode.I32DivU);
}
