/** Where an instruction has a form for bytes, its opcode is one less. */
export const enum Opcode {
  /** These two are for `add`. The other kinds of `Arithmetic` follow at distances of 8. */
  ArithmeticTo = 0x01,
  ArithmeticFrom = 0x03,
  Push = 0x50,
  Pop = 0x58,
  MultiplyByConstant = 0x69,
  MultiplyBySmallConstant = 0x6b,
  ShortJumpIf = 0x70,
  ArithmeticWithConstant = 0x81,
  ArithmeticWithSmallConstant = 0x83,
  Test = 0x85,
  MoveTo = 0x89,
  MoveFrom = 0x8b,
  LoadAddress = 0x8d,
  RotateByConstant = 0xc1,
  Return = 0xc3,
  MoveConstant = 0xc7,
  Call = 0xe8,
  Jump = 0xe9,
  ShortJump = 0xeb,
  Unary = 0xf7,
  SystemCall = 0x0f05,
  MoveIf = 0x0f40,
  MoveUnalignedVector = 0x0f6f,
  /** Those for 16 and 32 bits follow. */
  CompareVectorBytes = 0x0f74,
  JumpIf = 0x0f80,
  SetIf = 0x0f90,
  Multiply = 0x0faf,
  ZeroExtendByte = 0x0fb6,
  ZeroExtendWord = 0x0fb7,
  FindLowestBit = 0x0fbc,
  FindHighestBit = 0x0fbd,
  VectorSignBits = 0x0fd7,
  VectorXor = 0x0fef,
}

export const enum Arithmetic {
  Add = 0,
  And = 4,
  Subtract = 5,
  Xor = 6,
  Compare = 7,
}

/** What stands in the place of a register, for opcodes that several instructions share. */
export const enum Extension {
  None = 0,
  RotateRight = 1,
  Divide = 6,
}

/** `Below` and `Above` are unsigned, and `LessOrEqual` is signed. */
export const enum Condition {
  Below = 0x2,
  Carry = Below,
  Equal = 0x4,
  Zero = Equal,
  NotEqual = 0x5,
  NotZero = NotEqual,
  BelowOrEqual = 0x6,
  Above = 0x7,
  LessOrEqual = 0xe,
}

export const enum Prefix {
  /** Also selects the SSE2 form of a vector instruction. */
  Word = 0x66,
  Unaligned = 0xf3,
  Rex = 0x40,
  RexWide = 0x48,
  RexHighRegister = 0x44,
  RexHighIndex = 0x42,
  RexHighOperand = 0x41,
}

/** The top bits of the byte that names an instruction's operands. */
export const enum Mode {
  Memory = 0x00,
  MemoryWithSmallOffset = 0x40,
  MemoryWithOffset = 0x80,
  Register = 0xc0,
}

/** The byte that follows where the operand's number is that of the stack pointer. */
export const enum Base {
  StackPointer = 0x24,
  None = 0x25,
}
