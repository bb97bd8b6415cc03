import { MultiplyField, OpField } from '../../bytecode/bytecode.js';
import { Opcode } from '../opcodes.js';
import { type Cursor, OP_BYTES } from './cursor.js';

// Each of these runs a whole loop from its `[`. It stops only while nothing has changed.

/**
 * A loop that takes 1 from its cell with its first or last op. `others` numbers the rest of its ops, from 1. Like the
 * compiled form it has no branch on the cell, as zero iterations add zero.
 */
export function emitShortMultiply(cursor: Cursor, others: readonly number[]): void {
  const { out, at, index, iterations, targets } = cursor;
  const close = others.length + 2;
  cursor.arrive();
  cursor.loadCell(index).set(iterations);
  out.block((outside) => {
    for (const [number, op] of others.entries()) {
      cursor.field(at, op * OpField.Size + OpField.Move);
      out
        .get(number === 0 ? index : targets[number - 1])
        .op(Opcode.I32Add)
        .tee(targets[number]);
      cursor.leaveIfOutside(outside);
    }
    pay(cursor, () => {
      cursor.endOf(at, close);
      cursor.endOf(at).op(Opcode.I32Sub);
    });
    cursor.storeCell(index, () => out.i32(0));
    for (const [number, op] of others.entries()) {
      cursor.addToCell(targets[number], () =>
        cursor
          .field(at, op * OpField.Size + OpField.Argument)
          .get(iterations)
          .op(Opcode.I32Mul),
      );
    }
    out.get(cursor.wide).op(Opcode.I32WrapI64);
    cursor.endOf(at, close).op(Opcode.I32Add).set(cursor.lastCommand);
    cursor.advance(close + 1).branch(cursor.next);
  });
  out.get(iterations).branchIf(cursor.stop);
  cursor.jump();
}

export function emitMultiply(cursor: Cursor): void {
  const { out, at, index, cell, iterations, stop } = cursor;
  const [target] = cursor.targets;
  cursor.arrive();
  cursor.loadCell(index).tee(cell).op(Opcode.I32Eqz);
  out.if(() => cursor.jump());
  cursor.multiplyField(at, MultiplyField.Factor).tee(iterations).op(Opcode.I32Eqz).branchIf(stop);
  out.get(iterations).get(cell).op(Opcode.I32Mul);
  out
    .i32(2 ** (8 * cursor.cellBytes) - 1)
    .op(Opcode.I32And)
    .set(iterations);
  for (const side of [MultiplyField.Low, MultiplyField.High]) {
    cursor.multiplyField(at, side).get(index).op(Opcode.I32Add);
    cursor.leaveIfOutside(stop);
  }
  pay(cursor, () => cursor.multiplyField(at, MultiplyField.StepsEach));

  cursor.findPartner().get(index).set(target).increment(at, OP_BYTES);
  out.loop((next) => {
    cursor.field(at, OpField.Move).get(target).op(Opcode.I32Add).set(target);
    cursor.addToCell(target, () => cursor.field(at, OpField.Argument).get(iterations).op(Opcode.I32Mul));
    out.increment(cursor.ticks, -1).increment(at, OP_BYTES);
    out.get(at).get(cursor.partner).op(Opcode.I32Ne).branchIf(next);
  });
  out.get(cursor.wide).op(Opcode.I32WrapI64);
  cursor.setFuelAfter();
  cursor.advance();
}

/** Sets `cursor.wide` to the fuel that the iterations leave, or stops. */
function pay(cursor: Cursor, pushStepsEach: () => void): void {
  const { out } = cursor;
  cursor.fuelAfter().op(Opcode.I64ExtendI32U);
  pushStepsEach();
  out.op(Opcode.I64ExtendI32U).get(cursor.iterations).op(Opcode.I64ExtendI32U).op(Opcode.I64Mul);
  out.op(Opcode.I64Sub).tee(cursor.wide).i64(0).op(Opcode.I64LtS).branchIf(cursor.stop);
}
