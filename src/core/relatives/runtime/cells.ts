import { cellRange, type Machine } from '../../engine/machine.js';
import { offTape, overflow } from '../../engine/report/diagnosis.js';
import type { Memory } from './memory.js';
import { blankTape, type Head, PAGE_SHIFT, type Tape, valueAt } from './tape.js';
import { Trap } from './trap.js';

/** The machine's rules for using a cell. Each method that does so throws a `Trap` where it cannot. */
export class Cells {
  /** A cell of the first tape, before whose change the run pauses. */
  watched = -1;
  readonly size: number;
  readonly isRing: boolean;
  /** Without a bound, these are where numbers stop being exact. Counting there from 0 takes the most steps that a run has. */
  private readonly min: number;
  private readonly max: number;
  private readonly wraps: boolean;
  private readonly isStrict: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly memory: Memory,
  ) {
    const { cellMin, cellMax } = cellRange(machine);
    this.size = machine.tapeSize;
    this.isRing = machine.tapeEdge === 'wrap';
    this.isStrict = machine.tapeEdge === 'strict';
    this.min = cellMin ?? Number.MIN_SAFE_INTEGER;
    this.max = cellMax ?? Number.MAX_SAFE_INTEGER;
    this.wraps = machine.cellOverflow === 'wrap' && cellMin !== null && cellMax !== null;
  }

  /** On the start cell of a blank tape. */
  newHead(isFirst = true): Head {
    return { tape: blankTape(isFirst), pointer: this.machine.startCell };
  }

  /** The cell that is so far from the pointer. It may be off the tape, unless that is a ring. */
  cellAt({ pointer }: Head, offset: number): number {
    const cell = pointer + offset;
    return this.isRing && (cell < 0 || cell >= this.size) ? ((cell % this.size) + this.size) % this.size : cell;
  }

  move(head: Head, by: number): void {
    const cell = this.cellAt(head, by);
    if (this.isStrict && (cell < 0 || cell >= this.size)) throw this.offTape('Moved to', cell, head.tape);
    head.pointer = cell;
  }

  get({ tape, pointer }: Head): number {
    if (pointer < 0 || pointer >= this.size) throw this.offTape('Used', pointer, tape);
    return valueAt(tape, pointer);
  }

  add(head: Head, amount: number): void {
    this.replace(head, this.get(head) + amount);
  }

  set(head: Head, value: number): void {
    this.get(head);
    this.replace(head, value);
  }

  /** For a cell that is known to be on the tape. */
  private replace({ tape, pointer }: Head, value: number): void {
    const fitting = value >= this.min && value <= this.max ? value : this.overflow(pointer, value);
    if (pointer === this.watched && tape.isFirst && fitting !== valueAt(tape, pointer)) throw new Trap('cell');
    this.memory.store(tape, pointer, fitting);
  }

  private overflow(cell: number, value: number): number {
    const { min, max } = this;
    if (!this.wraps) throw new Trap('cell_error', overflow(cell, value > max, this.machine));
    if (value === max + 1) return min;
    if (value === min - 1) return max;
    // A range can have more values than a number counts exactly.
    const count = BigInt(max) - BigInt(min) + 1n;
    return Number(BigInt(min) + ((((BigInt(value) - BigInt(min)) % count) + count) % count));
  }

  private offTape(action: 'Used' | 'Moved to', cell: number, { pages }: Tape): Trap {
    const lastPage = (this.size - 1) >> PAGE_SHIFT;
    return new Trap('tape_error', offTape(action, cell, this.machine, lastPage === 0 || pages.has(lastPage)));
  }
}
