import { MultiplyField, Op, OpField } from '../../bytecode/bytecode.js';
import type { Label } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { type Cursor, HANDLER_SHIFT, OP_BYTES } from './cursor.js';

// Choosing the code for an op costs more than most ops do. So one *handler* runs up to three additions and the action
// that follows them. An op's handler is worked out when the run first gets to it, and kept in its kind word.

export const MAX_LEADING_ADDS = 3;

export const enum Action {
  Add,
  Open,
  Close,
  /** `[-]` */
  Clear,
  /** `[->+<]` and `[>+<-]` */
  CountThenOne,
  OneThenCount,
  /** `[->+>+<<]` and `[>+>+<<-]` */
  CountThenTwo,
  TwoThenCount,
  Multiply,
  Scan,
  Compiled,
  Write,
  Read,
  /** From here on, actions take no additions with them. */
  Chunk,
  Stop,
}

/** Handler 0 decodes. Then each action has its handlers side by side, the one with the most additions first. */
export const HANDLERS_PER_ACTION = MAX_LEADING_ADDS + 1;

/** Gives the op at the cursor its handler. */
export function emitDecode(cursor: Cursor): void {
  const { out, at } = cursor;
  const [adds, action, op] = [cursor.iterations, cursor.cell, cursor.partner];
  out.i32(0).set(adds).get(at).set(op);
  out.block((counted) =>
    out.loop((next) => {
      cursor.kindOf(op).branchIf(counted);
      out.get(adds).i32(MAX_LEADING_ADDS).op(Opcode.I32Eq).branchIf(counted);
      out.increment(adds, 1).increment(op, OP_BYTES).branch(next);
    }),
  );
  out.block((found) => emitFindAction(cursor, found));
  out.get(action).i32(Action.Chunk).op(Opcode.I32GeU);
  out.if(() => out.get(adds).if(() => out.increment(adds, -1).i32(Action.Add).set(action)));

  out.get(at);
  out.get(action).plus(1).i32(HANDLERS_PER_ACTION).op(Opcode.I32Mul).get(adds).op(Opcode.I32Sub);
  out.i32(HANDLER_SHIFT).op(Opcode.I32Shl);
  cursor.field(at, OpField.Kind).op(Opcode.I32Or).op(Opcode.I32Store).at(cursor.fieldOffset(OpField.Kind));
}

/** Sets `cursor.cell` to the action of the op at `cursor.partner`. */
function emitFindAction(cursor: Cursor, found: Label): void {
  const { out, cell: action, partner: op, index: length } = cursor;
  const takeIf = (taken: Action, pushCondition: () => void): void => {
    out.i32(taken).set(action);
    pushCondition();
    out.branchIf(found);
  };
  const isKind = (kind: Op) => (): void => void cursor.kindOf(op).i32(kind).op(Opcode.I32Eq);
  takeIf(Action.Add, isKind(Op.Add));
  takeIf(Action.Open, isKind(Op.Open));
  takeIf(Action.Close, isKind(Op.Close));
  takeIf(Action.Compiled, isKind(Op.Compiled));
  takeIf(Action.Write, isKind(Op.Write));
  takeIf(Action.Read, isKind(Op.Read));
  takeIf(Action.Chunk, isKind(Op.Chunk));
  takeIf(Action.Stop, () => cursor.kindOf(op).i32(Op.Unmatched).op(Opcode.I32GeU));
  // At the `]` of a simple loop, something has stopped it part-way before.
  cursor.field(op, OpField.Argument).get(op).i32(OP_BYTES).op(Opcode.I32DivU).op(Opcode.I32Sub).plus(-1).set(length);
  takeIf(Action.Stop, () => out.get(length).i32(0).op(Opcode.I32LtS));
  takeIf(Action.Scan, isKind(Op.Scan));
  takeIf(Action.Multiply, () => cursor.multiplyField(op, MultiplyField.Factor).i32(1).op(Opcode.I32Ne));

  /** Whether the body has `ops` ops, and the one with this number takes 1 from the tested cell. */
  const counts = (ops: number, counter: number) => (): void => {
    // The `]` comes back to the tested cell, and the first op starts from it.
    cursor.field(op, (counter === 1 ? 1 : ops + 1) * OpField.Size + OpField.Move);
    cursor.field(op, counter * OpField.Size + OpField.Argument).plus(1);
    out.op(Opcode.I32Or).get(length).plus(-ops).op(Opcode.I32Or).op(Opcode.I32Eqz);
  };
  takeIf(Action.Clear, counts(1, 1));
  takeIf(Action.CountThenOne, counts(2, 1));
  takeIf(Action.OneThenCount, counts(2, 2));
  takeIf(Action.CountThenTwo, counts(3, 1));
  takeIf(Action.TwoThenCount, counts(3, 3));
  out.i32(Action.Multiply).set(action);
}
