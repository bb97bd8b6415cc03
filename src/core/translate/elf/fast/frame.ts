import type { Resume } from '../../../engine/optimiser/places.js';
import type { Compilation } from '../compilation.js';
import { DATA_ADDRESS, POINTER } from '../layout.js';
import type { Assembler } from '../x86/assembler.js';
import { Label } from '../x86/code-buffer.js';
import { Condition } from '../x86/opcodes.js';
import { absolute, ESP, memory, type Operand } from '../x86/operands.js';

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];
/** How many cells on each side of the machine's pointer are known to be on the tape. */
export type Room = Record<Side, number>;

/** Leaves room for the return address of a search. */
const FIRST_SLOT_OFFSET = -16;

/** What is known at the end of the fast code so far, and what is still to be emitted after it. */
export class Frame {
  readonly out: Assembler;
  /** Moves that are put off: the machine's pointer is this many cells from `POINTER`. */
  shift = 0;
  room: Room = { left: 0, right: 0 };
  /** Right after a block: where the current cell can be tested without a load. */
  current: Operand | 'flags' | undefined = undefined;
  /** The slots on the stack that blocks may not use. */
  reservedSlots = 0;
  readonly resumes = new Map<Resume, Label>();
  readonly entries = new Map<number, Label>();
  private readonly asides: (() => void)[] = [];

  constructor(readonly compilation: Compilation) {
    this.out = compilation.out;
  }

  /** The cell at `offset` from the machine's pointer. */
  cell(offset: number): Operand {
    return this.compilation.tape.cell(this.shift + offset);
  }

  /** A word below the stack pointer. Nothing else writes there, as no signal has a handler. */
  slot(index: number): Operand {
    if (this.compilation.out.isRebased) return absolute(DATA_ADDRESS + FIRST_SLOT_OFFSET - 4 * index, 4);
    return memory(ESP, FIRST_SLOT_OFFSET - 4 * index, 4);
  }

  move(cells: number): void {
    this.shift += cells;
    this.room = { left: this.room.left + cells, right: this.room.right - cells };
  }

  /** Moves `POINTER` so that `shift` cells are left to be put off. The flags stay. */
  settle(shift: number): void {
    if (shift !== this.shift) this.out.lea(POINTER, POINTER, (this.shift - shift) * this.compilation.tape.cellBytes);
    this.shift = shift;
  }

  /** Sets the zero flag by the current cell. */
  testCurrent(): void {
    if (this.current !== 'flags') this.out.cmp(this.current ?? this.cell(0), 0);
    this.current = undefined;
  }

  /** Emits code that runs unless the current cell is zero, and keeps what is known on both ways. */
  unlessZero(emit: (end: Label) => void): void {
    const { shift, room } = this;
    this.testCurrent();
    this.out.unless(Condition.Zero, (end) => {
      emit(end);
      this.settle(shift);
    });
    this.join(room);
  }

  /** Notes that another way, on which `other` was known, meets this one. */
  join(other: Room): void {
    this.room = { left: Math.min(this.room.left, other.left), right: Math.min(this.room.right, other.right) };
    this.current = undefined;
  }

  /** A way to plain code at `resume`, where the machine's pointer is `offset` cells from where it is now. */
  exit(resume: Resume, offset = 0): Label {
    const plain = this.resumes.get(resume) ?? new Label();
    this.resumes.set(resume, plain);
    if (this.shift + offset === 0) return plain;
    return this.aside(() => {
      this.settle(-offset);
      this.out.jump(plain);
    });
  }

  /** Puts off code that seldom runs until after the region. It starts with the present `shift`. */
  aside(emit: () => void): Label {
    const { shift } = this;
    const start = new Label();
    this.asides.push(() => {
      this.shift = shift;
      this.out.bind(start);
      emit();
    });
    return start;
  }

  emitAsides(): void {
    // An aside may add others, and the iterator gets to them too.
    for (const emit of this.asides) emit();
  }
}
