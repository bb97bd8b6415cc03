import { type Bytecode, Op } from '../bytecode/bytecode.js';
import { Algebra } from '../optimiser/algebra.js';
import { type LiftOptions, lift } from '../optimiser/lift.js';
import { moveBranch } from '../optimiser/move-nodes.js';
import type { Branch, Node } from '../optimiser/nodes.js';
import { optimiseLoop, optimiseSequence } from '../optimiser/optimise.js';
import type { Exit } from '../wasm/convention.js';
import type { Edges } from '../wasm/emit-options.js';
import { emitPiece } from '../wasm/emit-piece.js';
import type { WasmFunction } from '../wasm/module.js';
import { compiledCodeBytes } from '../wasm/native-code.js';
import { Copies } from './copies.js';
import { type Callee, Linker, searchFor } from './linker.js';
import type { Plan } from './plan.js';
import { CompiledTallies } from './tallies.js';
import type { Margins, Tuning } from './tuning.js';

/** What compiled code depends on beside the bytecode. */
export interface Target {
  cellBits: number;
  profile: boolean;
}

/** Bounds what one program can have compiled. There are fewer loops than ops, so this bounds the tally slots too. */
const MAX_COMPILED_OPS = 100_000;
/** A module costs about as much memory as this many ops. */
const OPS_PER_MODULE = 50;
export const MAX_PIECES = MAX_COMPILED_OPS / OPS_PER_MODULE + 1;
/** V8 is slow to optimise vector loops, so a larger piece calls a function for them. */
const MAX_OPS_WITH_INLINE_SEARCH = 100;
/** Bounds a program whose few ops make very large expressions. */
const MAX_OPTIMISER_BYTES = 32 * 1024 * 1024;

/** Takes a piece through the optimiser and the code generator. */
export class Compiler {
  readonly exits: Exit[] = [];
  readonly tallies = new CompiledTallies();
  private readonly linker = new Linker();
  private readonly copies: Copies;
  private readonly context: LiftOptions;
  /** Inner loops as the optimiser left them, by the `[` of their original. */
  private readonly loops = new Map<number, Branch>();
  private compiledOps = 0;
  private codeBytes = 0;

  constructor(
    code: Bytecode,
    readonly plan: Plan,
    private readonly target: Target,
    private readonly tuning: Tuning,
    readonly margins: Margins,
  ) {
    this.copies = new Copies(code);
    this.context = {
      algebra: new Algebra(target.cellBits),
      note: tuning.note,
      code,
      profile: target.profile,
      outlinedEnd: (op) => plan.outlinedEnd(op),
      loopAt: (open, liftBody) => this.loopAt(open, liftBody),
    };
  }

  get sizeBytes(): number {
    return this.plan.sizeBytes + this.copies.sizeBytes + this.context.algebra.sizeBytes + this.codeBytes;
  }

  isCompiled(piece: number): boolean {
    return this.linker.has(piece);
  }

  canCompile(piece: number): boolean {
    const hasRoom =
      this.compiledOps + this.plan.size(piece) <= MAX_COMPILED_OPS &&
      this.context.algebra.sizeBytes <= MAX_OPTIMISER_BYTES;
    return hasRoom && this.plan.isCompilable(piece);
  }

  /** The piece whose code serves this one too. Profile counters belong to one place, so counting code is not shared. */
  originalOf(piece: number): number {
    return this.isShared(piece) ? this.copies.originalOf(piece - 1) + 1 : piece;
  }

  isShared(piece: number): boolean {
    return !this.target.profile && this.plan.standsAlone(piece);
  }

  /** The pieces to give the same code as this one: itself, and any copies. */
  piecesLike(piece: number): number[] {
    return this.isShared(piece) ? this.copies.interpretedCopies(this.plan, piece - 1).map((open) => open + 1) : [piece];
  }

  /** Whether the piece is a copy of a compiled loop, and its brackets do not say so yet. */
  isUnmarkedCopy(piece: number): boolean {
    return (
      this.isShared(piece) &&
      this.context.code.kind(piece - 1) !== Op.Compiled &&
      this.isCompiled(this.originalOf(piece))
    );
  }

  compile(piece: number, edges: Edges): WasmFunction {
    const { plan, target, tuning, context } = this;
    this.compiledOps += plan.size(piece) + OPS_PER_MODULE;
    context.algebra.beginPiece(plan.size(piece));
    const lifted = lift(piece, plan.end(piece), context);
    const nodes = plan.isLoop(piece)
      ? [optimiseLoop(piece - 1, lifted, true, context)]
      : optimiseSequence(lifted, context).nodes;

    const callees: Callee[] = [];
    const slotOf = (callee: Callee): number =>
      callees.includes(callee) ? callees.indexOf(callee) : callees.push(callee) - 1;
    const body = emitPiece(nodes, {
      algebra: context.algebra,
      note: tuning.note,
      cellBytes: target.cellBits / 8,
      piece,
      isShared: this.isShared(piece),
      edges,
      slackSteps: this.margins.slackSteps,
      windowCells: this.margins.windowCells,
      largeSteps: tuning.largeSteps,
      addExit: (exit) => this.exits.push(exit) - 1,
      slotOf,
      slotOfSearch:
        plan.size(piece) > MAX_OPS_WITH_INLINE_SEARCH
          ? (strideBytes) => slotOf(searchFor(strideBytes, target.cellBits / 8))
          : undefined,
      tallyAddress: (closeCommand) => this.tallies.address(closeCommand),
    });
    const codeBytesBefore = compiledCodeBytes();
    const compiled = this.linker.link(piece, body, callees);
    this.codeBytes += compiledCodeBytes() - codeBytesBefore;
    return compiled;
  }

  private loopAt(open: number, liftBody: () => Node[]): Branch {
    const original = this.originalOf(open + 1) - 1;
    let loop = this.loops.get(original);
    if (!loop) {
      loop = optimiseLoop(open, liftBody(), false, this.context);
      this.loops.set(original, loop);
    }
    if (loop.open === open) return loop;
    this.tuning.note('reuse-loop');
    return moveBranch(loop, open - loop.open);
  }
}
