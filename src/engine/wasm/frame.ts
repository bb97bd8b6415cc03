import type { Resume, Span } from '../optimiser/block.js';
import type { Context } from '../optimiser/context.js';
import { cellAccess } from './access.js';
import { type Exit, POINTER_BIAS_BYTES } from './convention.js';
import { FunctionWriter, type Label, type Local, PARAMETER } from './function-writer.js';
import { Opcode, Type } from './opcodes.js';

/** The sides on which the program works so near the tape's end that a check must not ask for more than it needs. */
export interface Edges {
  left: boolean;
  right: boolean;
}

export interface EmitOptions extends Context {
  cellBytes: number;
  /** The first op of the piece. */
  piece: number;
  isShared: boolean;
  edges: Edges;
  /** Steps that the run has beyond its fuel, so that cheap blocks need no check. */
  slackSteps: number;
  /** A block that can cost more than this pays from the reserve, not from the fuel. */
  largeSteps: number;
  /** The most cells that the tape's window has while this code runs. It bounds what a walk can cost. */
  windowCells: number;
  addExit: (exit: Exit) => number;
  /** The table slot for the piece that starts at op `first`. */
  slotOf: (first: number) => number;
  /** The table slot for the function that goes on with a scan by this stride. Without it the search is inlined. */
  slotOfSearch: ((strideBytes: number) => number) | undefined;
  /** The address of the profile counter for the `]` at `closeCommand`. */
  tallyAddress: (closeCommand: number) => number;
}

/** What the compiler knows at one point of the code. Offsets are in cells, from the `pointer` local. */
export interface Knowledge {
  /** Where the machine's pointer is. Moves are put off until a loop needs them. */
  shift: number;
  /** Steps taken and not yet subtracted from the fuel. */
  owedSteps: number;
  /** Steps that the run is certain to have left. */
  credit: number;
  /** Cells that are known to be in the tape's window. */
  low: number;
  high: number;
  /** Cells whose value is in a local as well as in memory. */
  held: readonly HeldCell[];
}

export interface HeldCell {
  readonly offset: number;
  readonly local: Local;
}

export function nothingKnown(): Knowledge {
  return { shift: 0, owedSteps: 0, credit: 0, low: 0, high: 0, held: [] };
}

/** The function being written: its locals, its ways to reach memory, and its exits. */
export class Frame {
  readonly out = new FunctionWriter();
  readonly pointer = PARAMETER;
  readonly fuel = this.out.local();
  /** A copy of the reserve, which is written to memory whenever it changes. */
  readonly reserve = this.out.local(Type.F64);
  readonly cost = this.out.local(Type.F64);
  /** The last cell of the window, less the margin. */
  readonly rightLimit = this.out.local();
  known = nothingKnown();
  /** Held cells whose store is put off, so that an exit must make it. */
  deferred: readonly HeldCell[] = [];
  /** Set while emitting the checks that end a scan. */
  isAfterScan = false;
  /** Takes an exit's number. */
  exitLabel: Label = 0;
  private readonly scratch: Local[] = [];
  private scratchUsed = 0;
  readonly access: ReturnType<typeof cellAccess>;

  constructor(readonly options: EmitOptions) {
    this.access = cellAccess(options.cellBytes);
  }

  /** A 32-bit local that is the caller's until `releaseScratch`, and after that for as long as it holds a cell. */
  takeScratch(): Local {
    for (;;) {
      if (this.scratchUsed === this.scratch.length) this.scratch.push(this.out.local());
      const local = this.scratch[this.scratchUsed++];
      if (!this.known.held.some((cell) => cell.local === local)) return local;
    }
  }

  releaseScratch(): void {
    this.scratchUsed = 0;
  }

  /** A copy, to compare with where two ways through the code meet. */
  remember(): Knowledge {
    const { shift, owedSteps, credit, low, high, held } = this.known;
    return { shift, owedSteps, credit, low, high, held };
  }

  localOf(offset: number): Local | undefined {
    for (const cell of this.known.held) if (cell.offset === offset) return cell.local;
    return undefined;
  }

  /** Pushes the address of the cell at `offset`, and returns the constant part for the load or store. */
  address(offset: number): number {
    const constant = POINTER_BIAS_BYTES + offset * this.options.cellBytes;
    this.out.get(this.pointer).plus(Math.min(constant, 0));
    return Math.max(constant, 0);
  }

  loadCell(offset: number): void {
    const constant = this.address(offset);
    this.out.op(this.access.load).at(constant);
  }

  storeCell(offset: number, pushValue: () => void): void {
    const constant = this.address(offset);
    pushValue();
    this.store(constant);
  }

  /** Pops a value, and what `address` pushed. */
  store(constant: number): void {
    this.out.op(this.access.store).at(constant);
  }

  pushCell(offset: number): void {
    const local = this.localOf(offset);
    if (local === undefined) this.loadCell(offset);
    else this.out.get(local);
  }

  pushCurrentCell(): void {
    this.pushCell(this.known.shift);
  }

  /** Describes an exit at this point, and returns its number. */
  addExit(resume: Resume, wanted?: Span): number {
    const { shift, owedSteps } = this.known;
    return this.options.addExit({
      resume,
      shift,
      owedSteps,
      wanted,
      isAfterScan: this.isAfterScan,
      piece: this.options.piece,
      isShared: this.options.isShared,
    });
  }

  exitIf(resume: Resume, pushCondition: () => void, wanted?: Span): void {
    const { out } = this;
    const exit = this.addExit(resume, wanted);
    if (this.deferred.length === 0) {
      out.i32(exit);
      pushCondition();
      out.branchIf(this.exitLabel).op(Opcode.Drop);
      return;
    }
    pushCondition();
    out.if(() => {
      this.storeDeferred();
      out.i32(exit).branch(this.exitLabel);
    });
  }

  storeDeferred(): void {
    for (const { offset, local } of this.deferred) this.storeCell(offset, () => this.out.get(local));
  }

  /** Catches up on moves and steps until only `shift` and `owedSteps` are put off. */
  settle(shift: number, owedSteps: number): void {
    const { known } = this;
    const moved = known.shift - shift;
    this.out.increment(this.pointer, moved * this.options.cellBytes).increment(this.fuel, owedSteps - known.owedSteps);
    known.shift = shift;
    known.owedSteps = owedSteps;
    if (moved === 0) return;
    known.low -= moved;
    known.high -= moved;
    known.held = known.held.map(({ offset, local }) => ({ offset: offset - moved, local }));
  }
}
