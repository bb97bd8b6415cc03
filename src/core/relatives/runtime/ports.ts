import { cellRange, type Machine } from '../../engine/machine.js';
import type { Diagnosis } from '../../engine/report/diagnosis.js';
import { copyOf, newArray } from '../../memory/arrays.js';
import type { Cells } from './cells.js';
import type { Head } from './tape.js';
import { Trap } from './trap.js';

const LF = 0x0a;
const CR = 0x0d;
const FIRST_BUFFER_BYTES = 256;

const PAST_END: Diagnosis = {
  cause: 'Read past the end of input.',
  remedies: [{ change: 'set', options: ['eof'], to: 'zero' }],
};

export const END_OF_INPUT = -1;

/** A run's input and output, during one move. Counts are of the bytes outside, before line ends are changed. */
export class Ports {
  readBytes = 0;
  writtenBytes = 0;
  /** Over all moves. */
  readsPastEnd = 0;
  private input: Uint8Array = new Uint8Array(0);
  private isInputOpen = false;
  private output = new Uint8Array(FIRST_BUFFER_BYTES);
  private roomBytes = 0;

  constructor(
    private readonly machine: Machine,
    private readonly cells: Cells,
  ) {}

  /** Begins a move, which may write `roomBytes`. */
  open(input: Uint8Array, isInputOpen: boolean, roomBytes: number): void {
    this.input = input;
    this.isInputOpen = isInputOpen;
    this.roomBytes = roomBytes;
    this.readBytes = this.writtenBytes = 0;
  }

  get written(): Uint8Array {
    return copyOf(this.output.subarray(0, this.writtenBytes));
  }

  /**
   * The byte so far beyond those that are read, or `END_OF_INPUT`. Whoever uses it adds to `readBytes`.
   * @throws Trap if it has yet to come.
   */
  peek(ahead = 0): number {
    if (this.readBytes + ahead < this.input.length) return this.input[this.readBytes + ahead];
    if (this.isInputOpen) throw new Trap('waiting');
    return END_OF_INPUT;
  }

  /** Brainfuck's `,`. */
  read(head: Head): void {
    this.cells.get(head);
    const { newline } = this.machine;
    const byte = this.peek();
    const isPair = byte === CR && newline === 'crlf' && this.peek(1) === LF;
    if (byte === END_OF_INPUT) {
      this.readPastEnd(head);
    } else {
      this.cells.set(head, isPair || (byte === CR && newline === 'cr') ? LF : byte);
      this.readBytes += isPair ? 2 : 1;
    }
  }

  readPastEnd(head: Head): void {
    const { eof } = this.machine;
    if (eof === 'stop') throw new Trap('ok');
    if (eof === 'error') throw new Trap('input_error', PAST_END);
    if (eof === 'minus-one') {
      const { cellMin, cellMax } = cellRange(this.machine);
      this.cells.set(head, cellMin === 0 ? (cellMax ?? -1) : -1);
    } else if (eof !== 'unchanged') {
      this.cells.set(head, eof === 'zero' ? 0 : eof);
    }
    this.readsPastEnd++;
  }

  /** Brainfuck's `.`: the lowest byte of a value, in two's complement. */
  write(value: number): void {
    const byte = value & 0xff;
    const newline = byte === LF ? this.machine.newline : undefined;
    this.needRoom(newline === 'crlf' ? 2 : 1);
    if (newline) this.output[this.writtenBytes++] = CR;
    if (newline !== 'cr') this.output[this.writtenBytes++] = byte;
  }

  writeNumber(value: number): void {
    const digits = String(value);
    this.needRoom(digits.length);
    for (let at = 0; at < digits.length; at++) this.output[this.writtenBytes++] = digits.charCodeAt(at);
  }

  /** A command writes all its bytes or none. */
  needRoom(bytes: number): void {
    if (this.writtenBytes + bytes > this.roomBytes) throw new NoRoom(bytes);
    if (this.writtenBytes + bytes <= this.output.length) return;
    const larger = newArray(Uint8Array, 2 * this.output.length);
    larger.set(this.output);
    this.output = larger;
  }
}

export class NoRoom extends Trap {
  constructor(readonly wantedBytes: number) {
    super('output_limit');
  }
}
