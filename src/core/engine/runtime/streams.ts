import { newArray } from '../../memory/arrays.js';
import { willAllocate } from '../../memory/meter.js';
import type { Machine } from '../machine.js';
import { BUFFER_BYTES, INPUT_ADDRESS, InputEndAction, OUTPUT_ADDRESS, Register, threadMemory } from './memory.js';

/** A run's output. Compiled code fills the buffer by itself; only `write` empties it. */
export class Output {
  private readonly memory = threadMemory();
  private readonly chunks: Uint8Array[] = [];
  private flushedBytes = 0;

  constructor(private readonly limitBytes: number) {
    this.openBuffer();
  }

  get length(): number {
    return this.flushedBytes + this.memory.registers[Register.OutputAt] - OUTPUT_ADDRESS;
  }

  get isFull(): boolean {
    return this.length >= this.limitBytes;
  }

  /** Returns false, having written nothing, at the limit. */
  write(byte: number): boolean {
    const { registers, bytes } = this.memory;
    if (registers[Register.OutputAt] === registers[Register.OutputEnd]) {
      if (this.isFull) return false;
      this.chunks.push(this.copyOfBuffer());
      this.flushedBytes += BUFFER_BYTES;
      this.openBuffer();
    }
    bytes[registers[Register.OutputAt]++] = byte;
    return true;
  }

  /** A copy, because a view would drag the whole memory along when it is sent to another thread. */
  toBytes(): Uint8Array {
    if (this.chunks.length === 0) return this.copyOfBuffer();
    const all = newArray(Uint8Array, this.length);
    for (const [index, chunk] of this.chunks.entries()) all.set(chunk, index * BUFFER_BYTES);
    const { bytes, registers } = this.memory;
    all.set(bytes.subarray(OUTPUT_ADDRESS, registers[Register.OutputAt]), this.flushedBytes);
    return all;
  }

  private copyOfBuffer(): Uint8Array {
    const end = this.memory.registers[Register.OutputAt];
    willAllocate(end - OUTPUT_ADDRESS);
    return this.memory.bytes.slice(OUTPUT_ADDRESS, end);
  }

  private openBuffer(): void {
    const { registers } = this.memory;
    registers[Register.OutputAt] = OUTPUT_ADDRESS;
    registers[Register.OutputEnd] = OUTPUT_ADDRESS + Math.min(BUFFER_BYTES, this.limitBytes - this.flushedBytes);
  }
}

/** A run's input. Compiled code drains the buffer by itself; only `read` refills it. */
export class Input {
  private readonly memory = threadMemory();
  private loadedBytes = 0;

  constructor(
    private readonly data: Uint8Array,
    private readonly eof: Machine['eof'],
    /** Whether more may come after `data`. */
    private readonly isOpen: boolean,
  ) {
    const { registers } = this.memory;
    registers[Register.InputAt] = registers[Register.InputEnd] = INPUT_ADDRESS;
    registers[Register.OnInputEnd] = InputEndAction.Leave;
    registers[Register.EofValue] = eof === 'minus-one' ? -1 : 0;
  }

  get readBytes(): number {
    const { registers } = this.memory;
    return this.loadedBytes - (registers[Register.InputEnd] - registers[Register.InputAt]);
  }

  get unreadBytes(): number {
    return this.data.length - this.readBytes;
  }

  get wasReadPastEnd(): boolean {
    return this.memory.registers[Register.OnInputEnd] !== InputEndAction.Leave;
  }

  get mustWait(): boolean {
    return this.isOpen && this.readBytes === this.data.length;
  }

  /** What `,` stores once the input has ended, unless it leaves the cell as it is. */
  get valueAtEnd(): number | undefined {
    return this.eof === 'unchanged' ? undefined : this.memory.registers[Register.EofValue];
  }

  /** What `,` stores in a cell that holds `cell`. */
  read(cell: number): number {
    const { registers, bytes } = this.memory;
    if (registers[Register.InputAt] === registers[Register.InputEnd]) {
      if (this.loadedBytes === this.data.length) {
        const keeps = this.eof === 'unchanged';
        registers[Register.OnInputEnd] = keeps ? InputEndAction.KeepCell : InputEndAction.StoreEofValue;
        return keeps ? cell : registers[Register.EofValue];
      }
      const { data, loadedBytes } = this;
      const chunk = data.length <= BUFFER_BYTES ? data : data.subarray(loadedBytes, loadedBytes + BUFFER_BYTES);
      bytes.set(chunk, INPUT_ADDRESS);
      this.loadedBytes += chunk.length;
      registers[Register.InputAt] = INPUT_ADDRESS;
      registers[Register.InputEnd] = INPUT_ADDRESS + chunk.length;
    }
    return bytes[registers[Register.InputAt]++];
  }
}
