import { TAPE_ADDRESS, threadMemory } from '../../runtime/memory.js';
import { cellAccess } from '../access.js';
import { FunctionWriter, type Label, type Local } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { Field, Slot } from './slots.js';

/** The locals of the interpreter's fast path, and the ways in which it reads slots and cells. */
export class Cursor {
  readonly out = new FunctionWriter();
  /** The byte offset of this op's slot. */
  readonly at = this.out.local();
  readonly action = this.out.local();
  readonly pointer = this.out.local();
  /** What will be left at the end of the group. */
  readonly fuel = this.out.local();
  readonly ticks = this.out.local();
  readonly width = this.out.local();
  /** Leads to the op at the cursor, which has been paid for, once its action is loaded. */
  next: Label = 0;
  /** Leads out, with the op at the cursor not begun. */
  stop: Label = 0;
  /** The same, when the op's move has been made. */
  back: Label = 0;

  constructor(readonly cellBytes: number) {}

  /** Pushes what is `offset` bytes into the slot. */
  field(offset: number, load = Opcode.I32Load, slot = this.at): FunctionWriter {
    return this.out
      .get(slot)
      .op(load)
      .at(threadMemory().slots.byteOffset + offset);
  }

  /** Adds a field to a local, or takes it away. */
  change(local: Local, opcode: Opcode.I32Add | Opcode.I32Sub, offset: number, load?: Opcode): FunctionWriter {
    this.out.get(local);
    return this.field(offset, load).op(opcode).set(local);
  }

  /** Moves to the op's cell, or stops. */
  arrive(): void {
    this.change(this.pointer, Opcode.I32Add, Field.Move).get(this.pointer);
    this.leaveIfOutside(this.back);
  }

  advance(ops: number): this {
    this.out.increment(this.at, ops * Slot.Bytes);
    return this;
  }

  jump(): this {
    this.field(Field.Argument).set(this.at);
    return this;
  }

  endGroup(): void {
    this.beginGroup().branch(this.next);
  }

  /** Pays for the group from the cursor on and loads its first action, or stops. */
  beginGroup(): FunctionWriter {
    const { out } = this;
    this.charge(Opcode.I32Sub);
    out.get(this.fuel).get(this.ticks).op(Opcode.I32Or).i32(0).op(Opcode.I32LtS).branchIf(this.stop);
    this.field(Field.Action, Opcode.I32Load8U);
    return out
      .i32(Slot.StartsGroup - 1)
      .op(Opcode.I32And)
      .set(this.action);
  }

  /** Takes the cost of the rest of the group, or gives it back. */
  charge(opcode: Opcode.I32Add | Opcode.I32Sub): void {
    this.change(this.fuel, opcode, Field.Steps);
    this.change(this.ticks, opcode, Field.Ticks, Opcode.I32Load8U);
  }

  /** Within a group. A slot that starts another gives a negative action. */
  loadAction(): FunctionWriter {
    return this.field(Field.Action, Opcode.I32Load8S).set(this.action);
  }

  address(index: Local): FunctionWriter {
    return this.out.get(index).i32(this.cellBytes).op(Opcode.I32Mul);
  }

  loadCell(index = this.pointer): FunctionWriter {
    return this.address(index).op(cellAccess(this.cellBytes).load).at(TAPE_ADDRESS);
  }

  storeCell(index: Local, pushValue: () => void): FunctionWriter {
    this.address(index);
    pushValue();
    return this.out.op(cellAccess(this.cellBytes).store).at(TAPE_ADDRESS);
  }

  addToCell(index: Local, pushAmount: () => void): FunctionWriter {
    return this.storeCell(index, () => {
      pushAmount();
      this.loadCell(index).op(Opcode.I32Add);
    });
  }

  /** Pops a cell's index. */
  leaveIfOutside(label: Label): void {
    this.out.get(this.width).op(Opcode.I32GeU).branchIf(label);
  }
}
