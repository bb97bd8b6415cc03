import { KindWord, type MultiplyField, OpField } from '../../bytecode/bytecode.js';
import { TAPE_ADDRESS, threadMemory } from '../../runtime/memory.js';
import { cellAccess } from '../access.js';
import { FunctionWriter, type Label, type Local } from '../function-writer.js';
import { Opcode, Type } from '../opcodes.js';

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
export const OP_BYTES = OpField.Size * WORD_BYTES;
/** In the fast path's copy, a kind word has the op's handler from this bit up. No table index gets so large. */
export const HANDLER_SHIFT = 26;
export const WITHOUT_HANDLER = 2 ** HANDLER_SHIFT - 1;

/** The locals of the interpreter's fast path, and the ways in which it reads bytecode and cells. */
export class Cursor {
  readonly out = new FunctionWriter();
  /** Byte offsets into the bytecode: of this op, and of its partner bracket. */
  readonly at = this.out.local();
  readonly partner = this.out.local();
  /** The pointer before and after this op. */
  readonly pointer = this.out.local();
  readonly index = this.out.local();
  /** The command index at which the fuel runs out if no jump is taken. So only a jump needs to count its steps. */
  readonly lastCommand = this.out.local();
  readonly ticks = this.out.local();
  readonly width = this.out.local();
  /** For use within one op. */
  readonly cell = this.out.local();
  readonly iterations = this.out.local();
  readonly cost = this.out.local();
  readonly targets = [this.out.local(), this.out.local()];
  readonly wide = this.out.local(Type.I64);
  /** Leads out, with the op at the cursor not begun. */
  stop: Label = 0;
  /** Leads on to the op at the cursor. */
  next: Label = 0;

  constructor(readonly cellBytes: number) {}

  fieldOffset(word: number): number {
    return threadMemory().bytecode.byteOffset + word * WORD_BYTES;
  }

  field(base: Local, word: number): FunctionWriter {
    return this.out.get(base).op(Opcode.I32Load).at(this.fieldOffset(word));
  }

  kindOf(op: Local): FunctionWriter {
    return this.field(op, OpField.Kind).i32(KindWord.Mask).op(Opcode.I32And);
  }

  /** The op's table index, times 16. */
  entryBytes(op: Local): FunctionWriter {
    return this.field(op, OpField.Kind)
      .i32(WITHOUT_HANDLER & ~KindWord.Mask)
      .op(Opcode.I32And);
  }

  /** An entry of that table has 16 bytes. */
  multiplyField(op: Local, which: MultiplyField): FunctionWriter {
    return this.entryBytes(op)
      .op(Opcode.I32Load)
      .at(threadMemory().multiplies.byteOffset + which * WORD_BYTES);
  }

  /** The command index at which an op ends, or the one so many `later`. */
  endOf(op: Local, later = 0): FunctionWriter {
    return this.field(op, (later + 1) * OpField.Size + OpField.Start);
  }

  fuelBefore(): FunctionWriter {
    this.out.get(this.lastCommand);
    return this.field(this.at, OpField.Start).op(Opcode.I32Sub);
  }

  /** The fuel that is left after this op. */
  fuelAfter(): FunctionWriter {
    this.out.get(this.lastCommand);
    return this.endOf(this.at).op(Opcode.I32Sub);
  }

  /** Pops the fuel that is left after this op. */
  setFuelAfter(): FunctionWriter {
    return this.endOf(this.at).op(Opcode.I32Add).set(this.lastCommand);
  }

  /** Sets `index` to the op's cell, or stops. */
  arrive(): void {
    this.field(this.at, OpField.Move).get(this.pointer).op(Opcode.I32Add).tee(this.index);
    this.leaveIfOutside(this.stop);
  }

  /** Completes the op, and the rest of the `ops` that went with it. */
  advance(ops = 1): FunctionWriter {
    return this.out
      .get(this.index)
      .set(this.pointer)
      .increment(this.at, ops * OP_BYTES);
  }

  findPartner(): FunctionWriter {
    return this.field(this.at, OpField.Argument).i32(OP_BYTES).op(Opcode.I32Mul).set(this.partner);
  }

  /** Goes on after the partner bracket. */
  jump(): void {
    this.findPartner();
    this.fuelAfter().get(this.partner).set(this.at);
    this.setFuelAfter();
    this.advance().branch(this.next);
  }

  address(index: Local): FunctionWriter {
    return this.out.get(index).i32(this.cellBytes).op(Opcode.I32Mul);
  }

  loadCell(index: Local): FunctionWriter {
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
