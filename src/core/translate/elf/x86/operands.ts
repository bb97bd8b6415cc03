/** A register or a place in memory. Both have one shape, which keeps the assembler quick. */
export interface Operand {
  readonly isMemory: boolean;
  /** The number of the register, or of the one that `offset` is added to. */
  readonly register: number;
  readonly offset: number;
  readonly bytes: number;
}

export const VECTOR_BYTES = 16;
/** In place of a register's number: the offset is the whole address. */
export const NO_BASE = -1;

function register(number: number, bytes: number): Operand {
  return { isMemory: false, register: number, offset: 0, bytes };
}

export const [EAX, ECX, EDX, EBX, ESP, EBP, ESI, EDI, ...R8D_TO_R15D] = Array.from({ length: 16 }, (_, number) =>
  register(number, 4),
);
export const [RAX, RCX, RDX] = [EAX, ECX, EDX].map((half) => resized(half, 8));
export const R15 = resized(R8D_TO_R15D[7], 8);
export const AL = resized(EAX, 1);
export const [XMM0, XMM1] = [0, 1].map((number) => register(number, VECTOR_BYTES));

/** The memory at `offset` from the address in all 64 bits of `base`. */
export function memory(base: Operand, offset: number, bytes: number): Operand {
  return { isMemory: true, register: base.register, offset, bytes };
}

export function absolute(address: number, bytes: number): Operand {
  return { isMemory: true, register: NO_BASE, offset: address, bytes };
}

/** The low bytes of an operand, or the wider register that it is part of. */
export function resized({ isMemory, register, offset }: Operand, bytes: number): Operand {
  return { isMemory, register, offset, bytes };
}
