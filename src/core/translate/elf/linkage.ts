import { BUFFER_BYTES, DATA_ADDRESS, SAVED_STACK, type TapeLayout } from './layout.js';
import { SystemCall } from './system-calls.js';
import type { Assembler } from './x86/assembler.js';
import { Label } from './x86/code-buffer.js';
import { Condition } from './x86/opcodes.js';
import { EAX, EBP, EBX, EDI, EDX, ESI, ESP, R8D_TO_R15D, R15, RAX, resized } from './x86/operands.js';

export const enum ExitStatus {
  Ok,
  Fault,
  /** A write has failed, or there is no memory for the tape. */
  Failure,
}

/** How a program's code is entered and left. */
export interface Linkage {
  /** How much input it may take at once. */
  readonly readBytes: number;
  /** Emits what comes before the first command. */
  enter(): void;
  /** Emits the end of the run, at any depth of calls. */
  exit(status: ExitStatus): void;
}

export function asProcess(out: Assembler): Linkage {
  return {
    readBytes: BUFFER_BYTES,
    enter: () => {},
    exit: (status) => {
      out.mov(EAX, SystemCall.ExitGroup);
      out.mov(EDI, status);
      out.syscall();
    },
  };
}

const [R8D, R9D, R10D, , ...R12D_TO_R15D] = R8D_TO_R15D;
const [RSP, RDI] = [ESP, EDI].map((half) => resized(half, 8));
/** Those that System V's convention has a function keep. */
const KEPT_REGISTERS = [EBX, EBP, ...R12D_TO_R15D];
const READ_AND_WRITE = 0x3;
const PRIVATE_ANONYMOUS_UNRESERVED = 0x4022;
/** A system call gives an error as a number from this up to -1. */
const LOWEST_ERROR = -4095;
/** For the slots of fast code. Below the stack pointer, a signal handler of the caller's would overwrite them. */
const SLOTS_BYTES = 1024 * 1024;

/** A C function. Each call maps memory of its own, so it needs no relocation, and threads may call it at once. */
export function asFunction(out: Assembler, { dataBytes }: TapeLayout): Linkage {
  const [firstAddress, mappedBytes] = [DATA_ADDRESS - SLOTS_BYTES, SLOTS_BYTES + dataBytes];
  const [unmap, leave, unmapped] = [new Label(), new Label(), new Label()];
  out.isRebased = true;

  out.bind(unmapped);
  out.mov(EBX, ExitStatus.Failure);
  out.jump(leave);
  out.bind(unmap);
  out.mov(RSP, SAVED_STACK);
  out.mov(RDI, R15);
  out.add(RDI, firstAddress);
  out.mov(ESI, mappedBytes);
  out.mov(EAX, SystemCall.Unmap);
  out.syscall();
  out.bind(leave);
  out.mov(EAX, EBX);
  for (const register of KEPT_REGISTERS.toReversed()) out.pop(register);
  out.ret();

  return {
    // What it read ahead would be lost to the caller, and to the next call.
    readBytes: 1,
    enter: () => {
      for (const register of KEPT_REGISTERS) out.push(register);
      const values = [0, mappedBytes, READ_AND_WRITE, PRIVATE_ANONYMOUS_UNRESERVED, -1, 0, SystemCall.Map];
      for (const [at, register] of [EDI, ESI, EDX, R10D, R8D, R9D, EAX].entries()) out.mov(register, values[at]);
      out.syscall();
      out.cmp(RAX, LOWEST_ERROR - 1);
      out.jumpIf(Condition.Above, unmapped);
      out.mov(R15, RAX);
      out.sub(R15, firstAddress);
      out.mov(SAVED_STACK, RSP);
    },
    exit: (status) => {
      out.mov(EBX, status);
      out.jump(unmap);
    },
  };
}
