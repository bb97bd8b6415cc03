import type { FunctionWriter } from './function-writer.js';
import { Opcode } from './opcodes.js';

/** Arithmetic in one of the types that a count can be computed in. */
export interface CountType {
  constant: (out: FunctionWriter, value: number) => void;
  fromCell: Opcode | undefined;
  toFloat: Opcode | undefined;
  add: Opcode;
  subtract: Opcode;
  multiply: Opcode;
  divide: Opcode;
}

export const I32: CountType = {
  constant: (out, value) => out.i32(value),
  fromCell: undefined,
  toFloat: Opcode.F64ConvertI32S,
  add: Opcode.I32Add,
  subtract: Opcode.I32Sub,
  multiply: Opcode.I32Mul,
  divide: Opcode.I32DivU,
};

export const I64: CountType = {
  constant: (out, value) => out.i64(value),
  fromCell: Opcode.I64ExtendI32U,
  toFloat: Opcode.F64ConvertI64S,
  add: Opcode.I64Add,
  subtract: Opcode.I64Sub,
  multiply: Opcode.I64Mul,
  divide: Opcode.I64DivU,
};

export const F64: CountType = {
  constant: (out, value) => out.f64(value),
  fromCell: Opcode.F64ConvertI32U,
  toFloat: undefined,
  add: Opcode.F64Add,
  subtract: Opcode.F64Sub,
  multiply: Opcode.F64Mul,
  divide: Opcode.F64Div,
};
