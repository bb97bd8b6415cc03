import { willAllocate } from '../../memory/meter.js';
import type { Run } from '../runtime/run.js';
import type { Tape } from '../runtime/tape.js';
import type { Exit } from '../wasm/convention.js';
import type { Edges } from '../wasm/emit-options.js';
import type { WasmFunction } from '../wasm/module.js';
import type { Compiler } from './compiler.js';
import { RemainingWork } from './remaining-work.js';
import type { Tuning } from './tuning.js';

/** Ops that the interpreter can hand to the compiled code at index `entry`. */
export interface Entrance {
  first: number;
  last: number;
  entry: number;
  isLoop: boolean;
}

interface PieceState {
  /** Interpreter time that compiling this piece would have saved. */
  ticks: number;
  edges: Edges;
  edgeExits: number;
  /** Its index in `entries`, once it is compiled. */
  entry: number | undefined;
}

/** Past this many pieces, those that have not been compiled lose their credit. */
const MAX_PIECE_STATES = 2 ** 16;
const BYTES_PER_PIECE_STATE = 160;

/** Decides what to compile, from samples of the interpreter and from failed tape checks. */
export class Policy {
  /** By original, so the copies of a loop earn its code together. */
  private readonly pieces = new Map<number, PieceState>();
  private readonly remainingWork = new RemainingWork();

  constructor(
    readonly compiler: Compiler,
    private readonly tuning: Tuning,
    /** The compiled pieces. */
    private readonly entries: WasmFunction[],
    private readonly onCompiled: (entrance: Entrance) => void,
  ) {}

  get sizeBytes(): number {
    return this.compiler.sizeBytes + BYTES_PER_PIECE_STATE * this.pieces.size;
  }

  /** Credits a sample to the pieces around the run's op, and compiles the outermost that has earned it. */
  sample({ op, input }: Run): void {
    const { compiler, tuning } = this;
    const { plan } = compiler;
    const remaining = this.remainingWork.multiple(input);
    if (this.pieces.size > MAX_PIECE_STATES)
      for (const [piece, { entry }] of this.pieces) if (entry === undefined) this.pieces.delete(piece);
    let hot = 0;
    for (let piece = plan.owner(op); piece !== 0; piece = plan.includer(piece)) {
      const original = compiler.originalOf(piece);
      const state = this.stateOf(original);
      if (compiler.isUnmarkedCopy(piece)) this.offer(piece, state.entry as number);
      state.ticks += tuning.sampleTicks;
      // One sample may be chance.
      const isEarned =
        state.ticks * remaining - tuning.sampleTicks * (remaining - 1) >=
        tuning.ticksPerPiece + tuning.ticksPerCompiledOp * plan.size(piece);
      if (isEarned && !compiler.isCompiled(original) && compiler.canCompile(piece)) hot = piece;
    }
    if (hot === 0) return;
    // Time spent in this piece is no longer a reason to compile the ones around it.
    const { ticks } = this.stateOf(compiler.originalOf(hot));
    for (let outer = plan.includer(hot); outer !== 0; outer = plan.includer(outer)) {
      const state = this.stateOf(compiler.originalOf(outer));
      state.ticks = Math.max(state.ticks - ticks, 0);
    }
    this.compile(hot);
  }

  /** Takes note that the tape had no room for what an exit wanted. */
  noteEdge(tape: Tape, { piece, wanted }: Exit): void {
    const state = this.stateOf(piece);
    const left = state.edges.left || tape.pointer + (wanted?.low ?? 0) < 0;
    const right = state.edges.right || tape.pointer + (wanted?.high ?? 0) >= tape.width;
    if (left === state.edges.left && right === state.edges.right) return;
    if (++state.edgeExits < this.tuning.edgeExits || !this.compiler.canCompile(piece)) return;
    // The pieces that include this one work at the same edge.
    for (let outer = piece; outer !== 0; outer = this.compiler.plan.includer(outer)) {
      if (outer === piece || !this.compiler.isCompiled(outer)) this.stateOf(outer).edges = { left, right };
    }
    this.compile(piece);
  }

  private compile(piece: number): void {
    const { compiler, entries } = this;
    const original = compiler.originalOf(piece);
    const state = this.stateOf(original);
    state.entry ??= entries.length;
    entries[state.entry] = compiler.compile(original, state.edges);
    this.offer(piece, state.entry);
  }

  private offer(piece: number, entry: number): void {
    const { compiler, tuning } = this;
    const isLoop = compiler.plan.isLoop(piece);
    const pieces = compiler.piecesLike(piece);
    if (pieces.length > 1) tuning.note('share-code');
    if (!isLoop) tuning.note('enter-chunk');
    for (const first of pieces) this.onCompiled({ first, last: compiler.plan.end(first) - 1, entry, isLoop });
  }

  private stateOf(piece: number): PieceState {
    let state = this.pieces.get(piece);
    if (!state) {
      willAllocate(BYTES_PER_PIECE_STATE);
      state = { ticks: 0, edges: { left: false, right: false }, edgeExits: 0, entry: undefined };
      this.pieces.set(piece, state);
    }
    return state;
  }
}
