import type { Machine } from '../../engine/machine.js';
import {
  BUFFER_BYTES,
  HAS_INPUT_ENDED,
  INPUT_ADDRESS,
  INPUT_END,
  INPUT_NEXT,
  OUTPUT_ADDRESS,
  OUTPUT_END,
} from './layout.js';
import { ExitStatus, type Linkage } from './linkage.js';
import { emitTransfer, emitWriteAll, Stream } from './system-calls.js';
import type { Assembler } from './x86/assembler.js';
import { Label } from './x86/code-buffer.js';
import { Condition } from './x86/opcodes.js';
import { AL, absolute, EAX, EBP, ECX, EDX, ESI, memory, type Operand, resized } from './x86/operands.js';

/** The routines that every executable has. They keep only the pointer. */
export class Runtime {
  /** Jumps to these end the run. */
  readonly end: Label;
  readonly tapeError: Label;
  readonly cellError: Label;
  private readonly flush = new Label();
  private readonly put: Label;
  private readonly get: Label;

  constructor(
    private readonly out: Assembler,
    private readonly linkage: Linkage,
    private readonly eof: Machine['eof'],
  ) {
    const failedWrite = this.emitFailure('output_error: could not write the output', ExitStatus.Failure);
    this.tapeError = this.emitFailure('tape_error: used a cell off the tape', ExitStatus.Fault);
    this.cellError = this.emitFailure('cell_error: a cell overflowed', ExitStatus.Fault);
    this.end = out.bind();
    out.call(this.flush);
    linkage.exit(ExitStatus.Ok);
    this.emitFlush(failedWrite);
    this.put = this.emitPut();
    this.get = this.emitGet();
  }

  /** Emits a `.`. */
  write(cell: Operand): void {
    this.out.movzx(EAX, cell);
    this.out.call(this.put);
  }

  /** Emits a `,`. */
  read(cell: Operand): void {
    const { out, eof } = this;
    if (eof === 'unchanged') out.movzx(EBP, cell);
    else out.mov(EBP, eof === 'zero' ? 0 : -1);
    out.call(this.get);
    out.mov(cell, resized(EBP, cell.bytes));
  }

  private emitFailure(message: string, status: ExitStatus): Label {
    const { out } = this;
    const [start, exit] = [out.bind(), new Label()];
    if (status === ExitStatus.Fault) out.call(this.flush);
    // The text is put together in the buffer, since a function's code has no fixed address.
    const text = new Uint8Array(4 * Math.ceil((message.length + 1) / 4));
    new TextEncoder().encodeInto(`${message}\n`, text);
    for (const [at, word] of new Int32Array(text.buffer).entries()) out.mov(absolute(OUTPUT_ADDRESS + 4 * at, 4), word);
    out.mov(ESI, OUTPUT_ADDRESS);
    out.mov(EDX, message.length + 1);
    emitWriteAll(out, Stream.Errors, exit);
    out.bind(exit);
    this.linkage.exit(status);
    return start;
  }

  private emitFlush(failed: Label): void {
    const { out } = this;
    out.bind(this.flush);
    out.mov(EDX, OUTPUT_END);
    out.cmp(EDX, 0);
    out.unless(Condition.Zero, () => {
      out.mov(ESI, OUTPUT_ADDRESS);
      emitWriteAll(out, Stream.Output, failed);
      out.mov(OUTPUT_END, 0);
    });
    out.ret();
  }

  /** Appends `al` to the output. */
  private emitPut(): Label {
    const { out } = this;
    const start = out.bind();
    out.mov(ECX, OUTPUT_END);
    out.mov(memory(ECX, OUTPUT_ADDRESS, 1), AL);
    out.add(ECX, 1);
    out.mov(OUTPUT_END, ECX);
    out.cmp(ECX, BUFFER_BYTES);
    out.jumpIf(Condition.Equal, this.flush);
    out.ret();
    return start;
  }

  /** Takes a byte of input into `ebp`, or leaves that as it is at the end. As in C, a failed read is the end. */
  private emitGet(): Label {
    const { out } = this;
    const start = out.bind();
    out.mov(ECX, INPUT_NEXT);
    out.cmp(ECX, INPUT_END);
    out.unless(Condition.Equal, () => {
      out.movzx(EBP, memory(ECX, INPUT_ADDRESS, 1));
      out.add(ECX, 1);
      out.mov(INPUT_NEXT, ECX);
      out.ret();
    });
    out.cmp(HAS_INPUT_ENDED, 0);
    out.unless(Condition.NotZero, () => {
      out.call(this.flush);
      out.mov(ESI, INPUT_ADDRESS);
      out.mov(EDX, this.linkage.readBytes);
      emitTransfer(out, Stream.Input);
      out.unless(Condition.LessOrEqual, () => {
        out.mov(INPUT_NEXT, 0);
        out.mov(INPUT_END, EAX);
        out.jump(start);
      });
      out.mov(HAS_INPUT_ENDED, 1);
    });
    out.ret();
    return start;
  }
}
