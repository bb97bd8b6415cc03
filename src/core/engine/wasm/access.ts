import type { Register } from '../runtime/memory.js';
import type { FunctionWriter } from './function-writer.js';
import { Opcode } from './opcodes.js';

const REGISTER_BYTES = Int32Array.BYTES_PER_ELEMENT;

export function cellAccess(cellBytes: number): { load: Opcode; store: Opcode } {
  if (cellBytes === 1) return { load: Opcode.I32Load8U, store: Opcode.I32Store8 };
  if (cellBytes === 2) return { load: Opcode.I32Load16U, store: Opcode.I32Store16 };
  return { load: Opcode.I32Load, store: Opcode.I32Store };
}

export function loadRegister(out: FunctionWriter, register: Register): FunctionWriter {
  return out
    .i32(0)
    .op(Opcode.I32Load)
    .at(register * REGISTER_BYTES);
}

export function storeRegister(out: FunctionWriter, register: Register, pushValue: () => void): void {
  out.i32(0);
  pushValue();
  out.op(Opcode.I32Store).at(register * REGISTER_BYTES);
}
