/**
 * An op is a pointer move followed by one action on the cell that it arrives at, so `>>+++` is one op. The state
 * between two ops is a state of the plain machine. Every hand-over in the engine happens there.
 */
export const enum Op {
  /** Adds the argument. */
  Add,
  Write,
  Read,
  /** For all brackets the argument is the partner's op index. */
  Open,
  Close,
  /** Either bracket of a loop such as `[->+<]`. The body's ops stay in place between the two. */
  Multiply,
  /** Either bracket of a loop such as `[>>]`. */
  Scan,
  /** Either bracket of a loop that has been compiled. */
  Compiled,
  /** A bracket without a partner. The argument is 1 for `[`. From here on, only the interpreter runs an op. */
  Unmatched,
  /** A breakpoint or an exit. From here on, ops do not use their cell. */
  Pause,
  /** The program's last moves. */
  End,
}

/** The words of one op. */
export const enum OpField {
  /** The `Op`, and above it a table index: into `multiplies` for `Multiply`, into the JIT's entries for `Compiled`. */
  Kind,
  Move,
  Argument,
  /** The index of the op's first command. The op costs the steps from there to the next op's first command. */
  Start,
  Size,
}

export const enum KindWord {
  Bits = 4,
  Mask = 15,
}

/** The words of one multiply loop. */
export const enum MultiplyField {
  /** The lowest and highest offset that the body uses. */
  Low,
  High,
  /** Iterations are the tested cell times this, modulo the cell size. 0 for a loop that never ends. */
  Factor,
  StepsEach,
  Size,
}

/** A program's ops. The passes fill them in, and after that only the marks of compiled loops change. */
export abstract class Bytecode {
  constructor(
    /** The number of ops. There is one more after `End`, which only has a start. */
    readonly length: number,
    /** Whether the machine has `cellOverflow: error`. */
    readonly checked: boolean,
  ) {}

  abstract get sizeBytes(): number;
  abstract kind(op: number): Op;
  abstract move(op: number): number;
  abstract argument(op: number): number;
  abstract start(op: number): number;
  /** Of a `Compiled` bracket: its index among the JIT's entries. */
  abstract entry(op: number): number;
  abstract multiply(open: number, field: MultiplyField): number;

  /** Sets the ops in order. A `]` also becomes the argument of its `[`. */
  abstract put(op: number, kind: Op, move: number, argument: number, start: number): void;
  /** Changes the kind of both brackets of the loop at `open`. Only `Compiled` takes an entry. */
  abstract markLoop(open: number, kind: Op.Multiply | Op.Scan | Op.Compiled, entry: number): void;
  /** Makes a `Compiled` bracket a plain one. */
  protected abstract unmark(op: number, kind: Op.Open | Op.Close): void;

  steps(op: number): number {
    return this.start(op + 1) - this.start(op);
  }

  isBracket(op: number): boolean {
    return this.kind(op) >= Op.Open && this.kind(op) <= Op.Compiled;
  }

  /** The commands after the `[` at `open`, up to its `]`: the steps of one iteration, if there is no inner loop. */
  iterationSteps(open: number): number {
    return this.start(this.argument(open) + 1) - this.start(open + 1);
  }

  /** The command index of the `]` of the loop at `open`. A profile counts iterations under it. */
  closeCommand(open: number): number {
    return this.start(this.argument(open) + 1) - 1;
  }

  /** Gives every compiled loop back to the interpreter. */
  unmarkCompiled(): void {
    for (let op = 0; op < this.length; op++) {
      if (this.kind(op) === Op.Compiled) this.unmark(op, this.argument(op) > op ? Op.Open : Op.Close);
    }
  }

  /** The op that command `index` belongs to. */
  opAt(index: number): number {
    let low = 0;
    let high = this.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.start(middle) <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
