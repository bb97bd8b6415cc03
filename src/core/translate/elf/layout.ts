import type { Machine } from '../../engine/machine.js';
import { PADDING_CELLS } from '../../engine/runtime/memory.js';
import { absolute, EBX, memory, type Operand } from './x86/operands.js';

/** Where the file is mapped. */
export const CODE_ADDRESS = 0x40_0000;
/** The pointer can stray the length of the longest tape from any cell, and still be a positive number of 32 bits. */
export const DATA_ADDRESS = 0x2000_0000;

/** Indexes into the buffers. */
export const OUTPUT_END = absolute(DATA_ADDRESS, 4);
export const INPUT_NEXT = absolute(DATA_ADDRESS + 4, 4);
export const INPUT_END = absolute(DATA_ADDRESS + 8, 4);
export const HAS_INPUT_ENDED = absolute(DATA_ADDRESS + 12, 4);
/** In a function: the stack pointer to return with. */
export const SAVED_STACK = absolute(DATA_ADDRESS + 16, 8);

export const BUFFER_BYTES = 64 * 1024;
export const OUTPUT_ADDRESS = DATA_ADDRESS + 64;
export const INPUT_ADDRESS = OUTPUT_ADDRESS + BUFFER_BYTES;

/** The address of a cell. Every other register is free between two blocks or ops. */
export const POINTER = EBX;

/** Where the tape lies. It has zeros on both sides, as the optimiser expects, and twice as many for vector loads. */
export class TapeLayout {
  readonly cellBytes: number;
  readonly startCell: number;
  readonly firstAddress: number;
  readonly lastAddress: number;
  /** The size of all that is writable, which ends with the tape. */
  readonly dataBytes: number;

  constructor({ cellBits, tapeSize, startCell, tapeEdge }: Machine) {
    this.cellBytes = cellBits / 8;
    // No program can tell where on a ring it starts, and fast code cannot cross the place where the ends meet.
    this.startCell = tapeEdge === 'wrap' ? tapeSize >> 1 : startCell;
    const paddingBytes = 2 * PADDING_CELLS * this.cellBytes;
    this.firstAddress = INPUT_ADDRESS + BUFFER_BYTES + paddingBytes;
    this.lastAddress = this.addressOf(tapeSize - 1);
    this.dataBytes = this.addressOf(tapeSize) + paddingBytes - DATA_ADDRESS;
  }

  addressOf(cell: number): number {
    return this.firstAddress + cell * this.cellBytes;
  }

  /** The cell at `offset` from the one that `POINTER` is on. */
  cell(offset: number): Operand {
    return memory(POINTER, offset * this.cellBytes, this.cellBytes);
  }
}
