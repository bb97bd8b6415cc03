import type { Block } from '../optimiser/block.js';
import { mapped } from '../optimiser/mapped.js';
import type { Branch } from '../optimiser/nodes.js';
import type { Resume, Span } from '../optimiser/places.js';
import { cellAccess } from './access.js';
import { POINTER_BIAS_BYTES } from './convention.js';
import type { EmitOptions } from './emit-options.js';
import { FunctionWriter, type Label, type Local, PARAMETER } from './function-writer.js';
import { type HeldCell, type Knowledge, nothingKnown } from './knowledge.js';
import { Opcode, Type } from './opcodes.js';

/** What is told of each block, loop and scan in a region, so that its scans can leap over cells that they know. */
export interface Retracer {
  afterBlock(block: Block): void;
  scan(stride: number, emitSearch: () => void): void;
  loop(loop: Branch, emitIterations: () => void): void;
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
  /** Set inside a region whose scans are retraced. */
  trails: Retracer | undefined;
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
    known.held = mapped(known.held, ({ offset, local }) => ({ offset: offset - moved, local }));
  }
}
