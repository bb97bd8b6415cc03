import type { Local } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import type { Cursor } from './cursor.js';
import { Description, Field, Slot, Target } from './slots.js';

// Each of these runs a whole loop from its `[`. It stops only while nothing has changed.

/** Times the largest cell of 16 bits, the steps of an iteration fit 31 bits. They also bound its offsets and amounts. */
export const MAX_ITERATION_STEPS = 2 ** 15 - 1;

/**
 * A loop that takes 1 from its cell, and adds to so many others. Like the compiled form it has no branch on the cell, as
 * zero iterations add zero.
 */
export function emitTransfer(cursor: Cursor, count: number): void {
  const { out, pointer } = cursor;
  const close = count + 2;
  const iterations = out.local();
  const targets = Array.from({ length: count }, (_, number) => ({
    index: out.local(),
    field: close * Slot.Bytes + Target.First + number * Target.Bytes,
  }));
  cursor.arrive();
  cursor.loadCell().set(iterations);
  for (const { index, field } of targets) {
    cursor
      .field(field, Opcode.I32Load16S)
      .get(pointer)
      .op(Opcode.I32Add)
      .tee(index)
      .get(cursor.width)
      .op(Opcode.I32GeU);
    out.if(() => {
      out.get(iterations).branchIf(cursor.back);
      cursor
        .advance(close + 1)
        .loadAction()
        .branch(cursor.next);
    });
  }
  pay(cursor, iterations);
  cursor.storeCell(pointer, () => out.i32(0));
  for (const { index, field } of targets) {
    cursor.addToCell(index, () =>
      cursor
        .field(field + Target.Amount, Opcode.I32Load16S)
        .get(iterations)
        .op(Opcode.I32Mul),
    );
  }
  cursor.advance(close + 1);
}

export function emitMultiply(cursor: Cursor): void {
  const { out, at, pointer } = cursor;
  const [iterations, close, target] = [out.local(), out.local(), out.local()];
  cursor.arrive();
  cursor.loadCell().tee(iterations).op(Opcode.I32Eqz);
  out.if(() => cursor.jump().endGroup());
  cursor.field(Field.Argument).plus(-Slot.Bytes).set(close);
  cursor.field(Description.Factor, Opcode.I32Load, close).get(iterations).op(Opcode.I32Mul);
  out
    .i32(2 ** (8 * cursor.cellBytes) - 1)
    .op(Opcode.I32And)
    .set(iterations);
  for (const side of [Description.Low, Description.High]) {
    cursor.field(side, Opcode.I32Load16S, close).get(pointer).op(Opcode.I32Add);
    cursor.leaveIfOutside(cursor.back);
  }
  pay(cursor, iterations);

  out.get(pointer).set(target);
  cursor.advance(1);
  out.loop((next) => {
    cursor.change(target, Opcode.I32Add, Field.Move);
    cursor.addToCell(target, () => cursor.field(Field.Argument).get(iterations).op(Opcode.I32Mul));
    cursor.advance(1);
    out.increment(cursor.ticks, -1).get(at).get(close).op(Opcode.I32Ne).branchIf(next);
  });
  cursor.advance(1).endGroup();
}

/** Takes the iterations' steps from the fuel, or stops. */
function pay(cursor: Cursor, iterations: Local): void {
  const { out, fuel } = cursor;
  const cost = out.local();
  cursor.field(Field.Extra, Opcode.I32Load16U).get(iterations).op(Opcode.I32Mul).set(cost);
  if (cursor.cellBytes < Int32Array.BYTES_PER_ELEMENT) {
    out.get(cost).get(fuel).op(Opcode.I32GtS);
  } else {
    cursor.field(Field.Extra, Opcode.I32Load16U).op(Opcode.I64ExtendI32U);
    out.get(iterations).op(Opcode.I64ExtendI32U).op(Opcode.I64Mul).get(fuel).op(Opcode.I64ExtendI32U).op(Opcode.I64GtS);
  }
  out.branchIf(cursor.back).get(fuel).get(cost).op(Opcode.I32Sub).set(fuel);
}
