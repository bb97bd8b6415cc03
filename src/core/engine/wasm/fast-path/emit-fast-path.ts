import { InputEndAction, Register } from '../../runtime/memory.js';
import { loadRegister, storeRegister } from '../access.js';
import { type FunctionWriter, PARAMETER } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { emitChunkCall, emitLoopCall, loadAccounts } from './calls.js';
import { Cursor } from './cursor.js';
import { emitMultiply, emitTransfer } from './multiplies.js';
import { emitScan } from './scans.js';
import { Action, Field, goesOn, Slot } from './slots.js';

interface Handler {
  /** About how many of a hundred ops have this action, in real programs. */
  share: number;
  /** Runs the op at the cursor, and moves the cursor on. If that ends the group, it also branches. */
  emit(cursor: Cursor): void;
  /** The actions that most often come next. Their code is repeated after this one's, which saves going round the loop. */
  followers?: Action[];
}

/** How many ops can follow the one that was chosen, before the loop goes round. */
const MAX_FOLLOWERS = 2;

const HANDLERS: Record<Action, Handler> = {
  [Action.Undecoded]: { share: 2, emit: emitGroupEnd },
  [Action.Stop]: { share: 0, emit: ({ out, stop }) => out.branch(stop) },
  [Action.Read]: { share: 0.3, emit: emitRead },
  [Action.Write]: { share: 0.3, emit: emitWrite },
  [Action.Chunk]: { share: 0.3, emit: emitChunkCall },
  [Action.Multiply]: { share: 0.5, emit: emitMultiply },
  [Action.Compiled]: { share: 4, emit: emitLoopCall },
  [Action.Scan]: { share: 6, emit: emitScan },
  [Action.Open]: { share: 11, emit: (cursor) => emitBracket(cursor, true) },
  [Action.Close]: { share: 13, emit: (cursor) => emitBracket(cursor, false) },
  [Action.Skip]: { share: 3, emit: (cursor) => cursor.jump() },
  [Action.TransferTwo]: { share: 5, emit: (cursor) => emitTransfer(cursor, 2), followers: [Action.Transfer] },
  [Action.Transfer]: { share: 14, emit: (cursor) => emitTransfer(cursor, 1), followers: [Action.Transfer, Action.Add] },
  [Action.Clear]: { share: 12, emit: (cursor) => emitTransfer(cursor, 0), followers: [Action.Clear, Action.Add] },
  [Action.Add]: { share: 25, emit: emitAdd, followers: [Action.Close, Action.Add, Action.Open] },
};

/**
 * The interpreter's fast path: one function, the same for every program. It runs the common ops in their common cases
 * from their slots, and stops before any other op. It takes and returns the op index, or passes on that compiled code
 * has `EXITED`.
 */
export function emitFastPath(cellBytes: number): FunctionWriter {
  const cursor = new Cursor(cellBytes);
  const { out, at, pointer, fuel, ticks } = cursor;
  out.get(PARAMETER).i32(Slot.Bytes).op(Opcode.I32Mul).set(at);
  loadRegister(out, Register.Pointer).set(pointer);
  loadAccounts(cursor);

  out.block((stop) => {
    out.block((back) => {
      Object.assign(cursor, { stop, back }).beginGroup();
      out.loop((next) => {
        cursor.next = next;
        emitChoice(cursor, Action.Undecoded, Action.Add);
      });
    });
    cursor.change(pointer, Opcode.I32Sub, Field.Move);
  });

  cursor.charge(Opcode.I32Add);
  storeRegister(out, Register.Pointer, () => out.get(pointer));
  storeRegister(out, Register.Ticks, () => out.get(ticks));
  storeRegister(out, Register.Fuel, () => out.get(fuel));
  return out.get(at).i32(Slot.Bytes).op(Opcode.I32DivU);
}

/**
 * Picks among these actions by comparing, and least often for the common ones. A jump table can be slower: a processor
 * learns the order of thousands of branches, but some keep only a few dozen targets for one indirect jump.
 */
function emitChoice(cursor: Cursor, first: Action, last: Action): void {
  if (first === last) {
    emitAction(cursor, first, MAX_FOLLOWERS);
    return;
  }
  let middle = first + 1;
  while (middle < last && shareOf(first, middle - 1) < shareOf(middle + 1, last)) middle++;
  cursor.out.get(cursor.action).i32(middle).op(Opcode.I32LtS);
  cursor.out.if(() => emitChoice(cursor, first, middle - 1));
  emitChoice(cursor, middle, last);
}

function emitAction(cursor: Cursor, action: Action, depth: number): void {
  const { out } = cursor;
  const { emit, followers = [] } = HANDLERS[action];
  emit(cursor);
  if (!goesOn(action)) return;
  cursor.loadAction();
  for (const follower of depth > 0 ? followers : []) {
    out.get(cursor.action).i32(follower).op(Opcode.I32Eq);
    out.if(() => emitAction(cursor, follower, depth - 1));
  }
  out.branch(cursor.next);
}

function shareOf(first: Action, last: Action): number {
  return first > last ? 0 : HANDLERS[first].share + shareOf(first + 1, last);
}

/** The choice also comes here for a slot that starts a group. */
function emitGroupEnd(cursor: Cursor): void {
  cursor.out.get(cursor.action).op(Opcode.I32Eqz).branchIf(cursor.stop);
  cursor.endGroup();
}

function emitAdd(cursor: Cursor): void {
  cursor.arrive();
  cursor.addToCell(cursor.pointer, () => cursor.field(Field.Argument));
  cursor.advance(1);
}

function emitBracket(cursor: Cursor, jumpsOnZero: boolean): void {
  cursor.arrive();
  cursor.loadCell();
  if (jumpsOnZero) cursor.out.op(Opcode.I32Eqz);
  cursor.out.if(() => cursor.jump().endGroup());
  cursor.advance(1).endGroup();
}

function emitWrite(cursor: Cursor): void {
  const { out } = cursor;
  const address = out.local();
  cursor.arrive();
  loadRegister(out, Register.OutputAt).tee(address);
  loadRegister(out, Register.OutputEnd).op(Opcode.I32Eq).branchIf(cursor.back).get(address);
  cursor.loadCell().op(Opcode.I32Store8).at(0);
  storeRegister(out, Register.OutputAt, () => out.get(address).plus(1));
  cursor.advance(1);
}

function emitRead(cursor: Cursor): void {
  const { out, pointer } = cursor;
  const address = out.local();
  const isAtEnd = (action: InputEndAction): FunctionWriter =>
    loadRegister(out, Register.OnInputEnd).i32(action).op(Opcode.I32Eq);
  cursor.arrive();
  loadRegister(out, Register.InputAt).tee(address);
  loadRegister(out, Register.InputEnd).op(Opcode.I32Ne);
  out.if(
    () => {
      cursor.storeCell(pointer, () => out.get(address).op(Opcode.I32Load8U).at(0));
      storeRegister(out, Register.InputAt, () => out.get(address).plus(1));
    },
    () => {
      isAtEnd(InputEndAction.Leave).branchIf(cursor.back);
      isAtEnd(InputEndAction.StoreEofValue).if(() =>
        cursor.storeCell(pointer, () => loadRegister(out, Register.EofValue)),
      );
    },
  );
  cursor.advance(1);
}
