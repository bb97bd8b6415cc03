import { type Op, OpField } from '../../bytecode/bytecode.js';
import { TAPE_ADDRESS, threadMemory } from '../../runtime/memory.js';
import { cellAccess } from '../access.js';
import { FunctionWriter, type Label, type Local } from '../function-writer.js';
import { Opcode } from '../opcodes.js';

export const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
export const OP_BYTES = OpField.Size * WORD_BYTES;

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
  readonly kind = this.out.local();
  readonly cell = this.out.local();

  constructor(readonly cellBytes: number) {}

  field(base: Local, word: number): FunctionWriter {
    const offset = threadMemory().bytecode.byteOffset + word * WORD_BYTES;
    return this.out.get(base).op(Opcode.I32Load).at(offset);
  }

  /** The command index at which an op ends. */
  endOf(op: Local): FunctionWriter {
    return this.field(op, OpField.Size + OpField.Start);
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

  /** Goes on after the partner bracket. */
  jump(): FunctionWriter {
    this.fuelAfter().get(this.partner).set(this.at);
    return this.setFuelAfter();
  }

  address(index: Local): FunctionWriter {
    return this.out.get(index).i32(this.cellBytes).op(Opcode.I32Mul);
  }

  loadCell(index: Local): FunctionWriter {
    return this.address(index).op(cellAccess(this.cellBytes).load).at(TAPE_ADDRESS);
  }

  /** The index may be negative, which the constant part of an address cannot make up for. */
  loadCellNearWindow(index: Local): FunctionWriter {
    return this.address(index).plus(TAPE_ADDRESS).op(cellAccess(this.cellBytes).load).at(0);
  }

  /** Pops an address and a value. */
  storeCell(): FunctionWriter {
    return this.out.op(cellAccess(this.cellBytes).store).at(TAPE_ADDRESS);
  }

  is(op: Op): FunctionWriter {
    return this.out.get(this.kind).i32(op).op(Opcode.I32Eq);
  }

  /** Pops a cell's index. */
  stopIfOutside(stop: Label): void {
    this.out.get(this.width).op(Opcode.I32GeU).branchIf(stop);
  }
}
