// The fast path runs its own form of the bytecode, which has one *slot* for each op. Ops that always follow one another
// make a *group*, which is paid for at once. A slot holds the cost from itself to its group's end, so a run can enter
// or leave a group at any op.

export const enum Slot {
  Bytes = 16,
  /** A flag beside the action. */
  StartsGroup = 0x80,
}

/** Byte offsets in a slot. */
export const enum Field {
  /** One byte: an `Action`, and `Slot.StartsGroup`. */
  Action = 0,
  /** One byte. */
  Ticks = 1,
  /** Two bytes: the steps of one iteration at a simple loop's `[`, or the table index of compiled code. */
  Extra = 2,
  Steps = 4,
  Move = 8,
  /** An amount or a stride, or the byte offset of the slot to go on at. */
  Argument = 12,
}

/** The slot of a multiply loop's `]` describes the loop, in place of a move and an argument. See `MultiplyField`. */
export const enum Description {
  Low = 8,
  High = 10,
  Factor = 12,
}

/** A transfer has one of these there instead, for each other cell: two bytes of offset, and two of amount. */
export const enum Target {
  First = 8,
  Bytes = 4,
  Amount = 2,
}

/** A slot as the four words in which it is written. */
export const enum Word {
  Head,
  Steps,
  Move,
  Argument,
  Size,
}

/** Where the first three fields lie in the head. */
export const enum Head {
  ActionMask = 0xff,
  Tick = 0x100,
  TicksMask = 0xff00,
  ExtraShift = 16,
}

export const enum Action {
  /** An empty slot. The fast path stops, to have it filled. */
  Undecoded,
  /** The op is left to the interpreter. */
  Stop,
  Read,
  Write,
  Chunk,
  Multiply,
  Compiled,
  Scan,
  Open,
  Close,
  /** A `]` or a multiply loop that stands on the cell which has just ended a loop, and so does nothing. */
  Skip,
  /** `[->+>+<<]`, `[->+<]` and `[-]`, with any amounts for the other cells, and in any order. */
  TransferTwo,
  Transfer,
  Clear,
  Add,
}

/** Whether the op that runs next is the same whatever the tape holds. Any other action ends its group. */
export function goesOn(action: Action): boolean {
  return action >= Action.Skip || action === Action.Read || action === Action.Write;
}
