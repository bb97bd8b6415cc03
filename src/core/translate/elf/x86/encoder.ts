import { CodeBuffer } from './code-buffer.js';
import { Base, Mode, Opcode, Prefix } from './opcodes.js';
import { EBP, ESP, NO_BASE, type Operand, R15 } from './operands.js';

export function isSmall(value: number): boolean {
  return value >= -128 && value < 128;
}

/** Without a prefix, its number would name the second byte of one of the first four registers. */
function isNewByteRegister({ isMemory, register, bytes }: Operand): boolean {
  return !isMemory && bytes === 1 && register >= ESP.register;
}

/** Lays out the parts that instructions have in common: prefixes, the opcode and the operands. */
export class Encoder extends CodeBuffer {
  /** Whether addresses count from `R15`, apart from those on the stack. Code can then work on memory that lies anywhere. */
  isRebased = false;

  protected opcode(opcode: Opcode): void {
    if (opcode > 0xff) this.byte(opcode >> 8);
    this.byte(opcode);
  }

  /** An instruction that has a form for each width, in that of `operand`. */
  protected sized(opcode: Opcode, other: Operand | number, operand: Operand): void {
    if (operand.bytes === 2) this.byte(Prefix.Word);
    this.instruction(operand.bytes === 1 ? opcode - 1 : opcode, other, operand);
  }

  /** A number in the place of the `other` operand, which is a register, extends the opcode. */
  protected instruction(opcode: Opcode, other: Operand | number, operand: Operand): void {
    const register = typeof other === 'number' ? other : other.register;
    let rex = operand.bytes === 8 ? Prefix.RexWide : 0;
    if (register >= 8) rex |= Prefix.RexHighRegister;
    const isRebased =
      this.isRebased && operand.isMemory && operand.register !== ESP.register && opcode !== Opcode.LoadAddress;
    if (isRebased || operand.register >= 8) rex |= Prefix.RexHighOperand;
    if (isRebased && operand.register >= 8) rex |= Prefix.RexHighIndex;
    if (isNewByteRegister(operand) || (typeof other !== 'number' && isNewByteRegister(other))) rex |= Prefix.Rex;
    if (rex !== 0) this.byte(rex);
    this.opcode(opcode);
    if (isRebased) this.rebasedOperands((register & 7) << 3, operand);
    else this.operands((register & 7) << 3, operand);
  }

  /** The operand's register becomes an index. The stack pointer's number there stands for none. */
  private rebasedOperands(registerBits: number, { register, offset }: Operand): void {
    const index = register === NO_BASE ? ESP.register : register & 7;
    this.byte((isSmall(offset) ? Mode.MemoryWithSmallOffset : Mode.MemoryWithOffset) | registerBits | ESP.register);
    this.byte((index << 3) | (R15.register & 7));
    this.integer(offset, isSmall(offset) ? 1 : 4);
  }

  private operands(registerBits: number, { isMemory, register, offset }: Operand): void {
    const base = register & 7;
    if (!isMemory) {
      this.byte(Mode.Register | registerBits | base);
    } else if (register === NO_BASE) {
      this.byte(Mode.Memory | registerBits | ESP.register);
      this.byte(Base.None);
      this.integer(offset, 4);
    } else {
      const offsetBytes = offset === 0 && base !== EBP.register ? 0 : isSmall(offset) ? 1 : 4;
      const mode =
        offsetBytes === 0 ? Mode.Memory : offsetBytes === 1 ? Mode.MemoryWithSmallOffset : Mode.MemoryWithOffset;
      this.byte(mode | registerBits | base);
      if (base === ESP.register) this.byte(Base.StackPointer);
      this.integer(offset, offsetBytes);
    }
  }
}
