import { Label } from './code-buffer.js';
import { Encoder, isSmall } from './encoder.js';
import { Arithmetic, type Condition, Extension, Opcode, Prefix } from './opcodes.js';
import { memory, type Operand } from './operands.js';

const SHORT_JUMP_BYTES = 2;

/** A constant is cut to the width of the target, and to 32 bits with a sign. */
type Source = Operand | number;

/** The instructions of baseline x86-64 that are used, with Intel's names and the target first. */
export class Assembler extends Encoder {
  add(target: Operand, source: Source): void {
    this.arithmetic(Arithmetic.Add, target, source);
  }

  sub(target: Operand, source: Source): void {
    this.arithmetic(Arithmetic.Subtract, target, source);
  }

  and(target: Operand, source: Source): void {
    this.arithmetic(Arithmetic.And, target, source);
  }

  xor(target: Operand, source: Source): void {
    this.arithmetic(Arithmetic.Xor, target, source);
  }

  cmp(target: Operand, source: Source): void {
    if (source === 0 && !target.isMemory) this.sized(Opcode.Test, target, target);
    else this.arithmetic(Arithmetic.Compare, target, source);
  }

  mov(target: Operand, source: Source): void {
    if (typeof source === 'number') {
      this.sized(Opcode.MoveConstant, Extension.None, target);
      this.integer(source, Math.min(target.bytes, 4));
    } else if (source.isMemory) this.sized(Opcode.MoveFrom, target, source);
    else this.sized(Opcode.MoveTo, source, target);
  }

  /** Takes a source of 32 bits too. */
  movzx(target: Operand, source: Operand): void {
    if (source.bytes === 4) this.mov(target, source);
    else this.instruction(source.bytes === 1 ? Opcode.ZeroExtendByte : Opcode.ZeroExtendWord, target, source);
  }

  /** `target = base + offset` in 32 bits, which leaves the flags alone. */
  lea(target: Operand, base: Operand, offset: number): void {
    this.instruction(Opcode.LoadAddress, target, memory(base, offset, 4));
  }

  /** `target *= source`, or with a constant `target = source * constant`. */
  imul(target: Operand, source: Operand, constant?: number): void {
    if (constant === undefined) {
      this.instruction(Opcode.Multiply, target, source);
      return;
    }
    const opcode = isSmall(constant) ? Opcode.MultiplyBySmallConstant : Opcode.MultiplyByConstant;
    this.instruction(opcode, target, source);
    this.integer(constant, isSmall(constant) ? 1 : 4);
  }

  /** Divides `edx:eax`, and leaves the quotient in `eax`. */
  div(divisor: Operand): void {
    this.sized(Opcode.Unary, Extension.Divide, divisor);
  }

  ror(target: Operand, bits: number): void {
    this.sized(Opcode.RotateByConstant, Extension.RotateRight, target);
    this.byte(bits);
  }

  bsf(target: Operand, source: Operand): void {
    this.instruction(Opcode.FindLowestBit, target, source);
  }

  bsr(target: Operand, source: Operand): void {
    this.instruction(Opcode.FindHighestBit, target, source);
  }

  cmov(condition: Condition, target: Operand, source: Operand): void {
    this.instruction(Opcode.MoveIf + condition, target, source);
  }

  set(condition: Condition, target: Operand): void {
    this.instruction(Opcode.SetIf + condition, Extension.None, target);
  }

  movdqu(target: Operand, source: Operand): void {
    this.vector(Prefix.Unaligned, Opcode.MoveUnalignedVector, target, source);
  }

  pxor(target: Operand, source: Operand): void {
    this.vector(Prefix.Word, Opcode.VectorXor, target, source);
  }

  pcmpeq(laneBytes: number, target: Operand, source: Operand): void {
    this.vector(Prefix.Word, Opcode.CompareVectorBytes + Math.log2(laneBytes), target, source);
  }

  pmovmskb(target: Operand, source: Operand): void {
    this.vector(Prefix.Word, Opcode.VectorSignBits, target, source);
  }

  jump(label: Label): void {
    this.branch(Opcode.ShortJump, Opcode.Jump, label);
  }

  jumpIf(condition: Condition, label: Label): void {
    this.branch(Opcode.ShortJumpIf + condition, Opcode.JumpIf + condition, label);
  }

  /** Emits code that is skipped on the condition. It may itself jump to its `end`. */
  unless(condition: Condition, emit: (end: Label) => void): void {
    const end = new Label();
    this.jumpIf(condition, end);
    emit(end);
    this.bind(end);
  }

  call(label: Label): void {
    this.opcode(Opcode.Call);
    this.distanceTo(label);
  }

  push({ register }: Operand): void {
    if (register >= 8) this.byte(Prefix.RexHighOperand);
    this.opcode(Opcode.Push + (register & 7));
  }

  pop({ register }: Operand): void {
    if (register >= 8) this.byte(Prefix.RexHighOperand);
    this.opcode(Opcode.Pop + (register & 7));
  }

  ret(): void {
    this.opcode(Opcode.Return);
  }

  syscall(): void {
    this.opcode(Opcode.SystemCall);
  }

  private arithmetic(kind: Arithmetic, target: Operand, source: Source): void {
    if (typeof source !== 'number') {
      if (source.isMemory) this.sized(Opcode.ArithmeticFrom + 8 * kind, target, source);
      else this.sized(Opcode.ArithmeticTo + 8 * kind, source, target);
      return;
    }
    const bytes = Math.min(target.bytes, 4);
    const signed = (source << (32 - 8 * bytes)) >> (32 - 8 * bytes);
    const isNarrowed = bytes > 1 && isSmall(signed);
    this.sized(isNarrowed ? Opcode.ArithmeticWithSmallConstant : Opcode.ArithmeticWithConstant, kind, target);
    this.integer(signed, isNarrowed ? 1 : bytes);
  }

  private vector(prefix: Prefix, opcode: Opcode, target: Operand, source: Operand): void {
    this.byte(prefix);
    this.instruction(opcode, target, source);
  }

  /** Only a jump back is known to be short. */
  private branch(short: Opcode, long: Opcode, label: Label): void {
    const distance = label.position - this.length - SHORT_JUMP_BYTES;
    if (label.isBound && isSmall(distance)) {
      this.opcode(short);
      this.byte(distance);
    } else {
      this.opcode(long);
      this.distanceTo(label);
    }
  }
}
