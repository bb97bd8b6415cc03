import type { Assembler } from './x86/assembler.js';
import type { Label } from './x86/code-buffer.js';
import { Condition } from './x86/opcodes.js';
import { EAX, EDI, EDX, ESI, R15, resized } from './x86/operands.js';

/** Linux's numbers. The call to end is the one that C programs make, so a sandbox for those allows it. */
export const enum SystemCall {
  Read = 0,
  Write = 1,
  Map = 9,
  Unmap = 11,
  ExitGroup = 231,
}

export const enum Stream {
  Input,
  Output,
  Errors,
}

const EINTR = 4;
const EAGAIN = 11;

/**
 * Reads or writes up to `edx` bytes at `esi`, and keeps those two. It leaves the count or a negative error in `eax`,
 * compared with zero. Waiting would take a fourth system call, so a stream that does not block is tried until it is ready.
 */
export function emitTransfer(out: Assembler, stream: Stream): void {
  const again = out.bind();
  out.mov(EAX, stream === Stream.Input ? SystemCall.Read : SystemCall.Write);
  out.mov(EDI, stream);
  if (out.isRebased) out.add(resized(ESI, 8), R15);
  out.syscall();
  if (out.isRebased) out.sub(resized(ESI, 8), R15);
  for (const error of [EINTR, EAGAIN]) {
    out.cmp(EAX, -error);
    out.jumpIf(Condition.Equal, again);
  }
  out.cmp(EAX, 0);
}

/** Writes all `edx` bytes at `esi`, which are at least one, or goes to `failed`. */
export function emitWriteAll(out: Assembler, stream: Stream, failed: Label): void {
  const rest = out.bind();
  emitTransfer(out, stream);
  out.jumpIf(Condition.LessOrEqual, failed);
  out.add(ESI, EAX);
  out.sub(EDX, EAX);
  out.jumpIf(Condition.NotZero, rest);
}
