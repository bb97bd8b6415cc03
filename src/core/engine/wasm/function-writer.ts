import { ByteWriter } from './byte-writer.js';
import { Opcode, Type, type VectorOpcode } from './opcodes.js';

/** An enclosing block or loop to branch to, by its depth. */
export type Label = number;
export type Local = number;

/** The one parameter that every generated function has. */
export const PARAMETER: Local = 0;

/** Writes the body of a function from one 32-bit integer to another. */
export class FunctionWriter {
  readonly code = new ByteWriter();
  readonly localTypes: Type[] = [];
  private depth = 0;

  local(type: Type = Type.I32): Local {
    return this.localTypes.push(type);
  }

  op(opcode: Opcode): this {
    this.code.byte(opcode);
    return this;
  }

  vector(opcode: VectorOpcode): this {
    this.code.byte(Opcode.VectorPrefix).unsigned(opcode);
    return this;
  }

  get(local: Local): this {
    return this.indexed(Opcode.LocalGet, local);
  }

  set(local: Local): this {
    return this.indexed(Opcode.LocalSet, local);
  }

  tee(local: Local): this {
    return this.indexed(Opcode.LocalTee, local);
  }

  i32(value: number): this {
    this.code.byte(Opcode.I32Const).signed32(value | 0);
    return this;
  }

  i64(value: number): this {
    this.code.byte(Opcode.I64Const).signed(value);
    return this;
  }

  f64(value: number): this {
    this.code.byte(Opcode.F64Const).float(value);
    return this;
  }

  /** Adds a constant to the top of the stack. */
  plus(value: number): this {
    return value === 0 ? this : this.i32(value).op(Opcode.I32Add);
  }

  increment(local: Local, by: number): this {
    return by === 0 ? this : this.get(local).plus(by).set(local);
  }

  /** Follows a load or a store: no promise of alignment, and a constant part of the address. */
  at(offset: number): this {
    this.code.byte(0).unsigned(offset);
    return this;
  }

  block(fill: (end: Label) => void, result: Type = Type.Empty): this {
    return this.nested(Opcode.Block, result, fill);
  }

  loop(fill: (top: Label) => void): this {
    return this.nested(Opcode.Loop, Type.Empty, fill);
  }

  if(then: (end: Label) => void, otherwise?: () => void): this {
    return this.nested(Opcode.If, Type.Empty, (end) => {
      then(end);
      if (!otherwise) return;
      this.op(Opcode.Else);
      otherwise();
    });
  }

  branch(label: Label): this {
    return this.indexed(Opcode.Branch, this.depth - label);
  }

  branchIf(label: Label): this {
    return this.indexed(Opcode.BranchIf, this.depth - label);
  }

  /** Pops a slot of the module's table, and calls that function. There is one signature and one table, both number 0. */
  callSlot(): this {
    this.indexed(Opcode.CallIndirect, 0).code.unsigned(0);
    return this;
  }

  private indexed(opcode: Opcode, index: number): this {
    this.code.byte(opcode).unsigned(index);
    return this;
  }

  private nested(opcode: Opcode, result: Type, fill: (label: Label) => void): this {
    this.code.byte(opcode).byte(result);
    fill(++this.depth);
    this.depth--;
    return this.op(Opcode.End);
  }
}
