import type { Bytecode } from '../bytecode/bytecode.js';
import { Algebra } from '../optimiser/algebra.js';
import { type LiftOptions, lift } from '../optimiser/lift.js';
import { branch } from '../optimiser/nodes.js';
import { optimiseLoop, optimiseSequence } from '../optimiser/optimise.js';
import type { Exit } from '../wasm/convention.js';
import { emitPiece } from '../wasm/emit-piece.js';
import type { Edges } from '../wasm/frame.js';
import type { WasmFunction } from '../wasm/module.js';
import { Linker } from './linker.js';
import type { Plan } from './plan.js';
import { CompiledTallies } from './tallies.js';
import type { Tuning } from './tuning.js';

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
const BYTES_PER_COMPILED_OP = 400;

/** Takes a piece through the optimiser and the code generator. */
export class Compiler {
  readonly exits: Exit[] = [];
  readonly tallies = new CompiledTallies();
  private readonly linker = new Linker();
  private compiledOps = 0;

  constructor(
    private readonly code: Bytecode,
    readonly plan: Plan,
    private readonly target: Target,
    private readonly tuning: Tuning,
  ) {}

  get sizeBytes(): number {
    return this.plan.sizeBytes + this.compiledOps * BYTES_PER_COMPILED_OP;
  }

  isCompiled(piece: number): boolean {
    return this.linker.has(piece);
  }

  canCompile(piece: number): boolean {
    return this.plan.isCompilable(piece) && this.compiledOps + this.plan.size(piece) <= MAX_COMPILED_OPS;
  }

  compile(piece: number, edges: Edges): WasmFunction {
    const { code, plan, target, tuning } = this;
    this.compiledOps += plan.size(piece) + OPS_PER_MODULE;
    const context: LiftOptions = {
      algebra: new Algebra(target.cellBits),
      note: tuning.note,
      code,
      profile: target.profile,
      outlinedEnd: (op) => plan.outlinedEnd(op),
    };
    const lifted = lift(piece, plan.end(piece), context);
    const nodes = plan.isLoop(piece)
      ? [optimiseLoop(branch('loop', piece - 1, lifted), true, context)]
      : optimiseSequence(lifted, context).nodes;

    const callees: number[] = [];
    const body = emitPiece(nodes, {
      algebra: context.algebra,
      note: tuning.note,
      cellBytes: target.cellBits / 8,
      piece,
      edges,
      slackSteps: tuning.slackSteps,
      largeSteps: tuning.largeSteps,
      addExit: (exit) => this.exits.push(exit) - 1,
      slotOf: (callee) => callees.push(callee) - 1,
      tallyAddress: (closeCommand) => this.tallies.address(closeCommand),
    });
    return this.linker.link(piece, body, callees);
  }
}
