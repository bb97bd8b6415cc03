import type { Bytecode } from '../bytecode/bytecode.js';
import type { FasterTiers } from '../interpreter/interpret.js';
import type { Run } from '../runtime/run.js';
import { EXITED, type Exit, fromWasmPointer, toWasmPointer } from '../wasm/convention.js';
import type { Edges } from '../wasm/frame.js';
import type { WasmFunction } from '../wasm/module.js';
import { Compiler, type Target } from './compiler.js';
import { FastPath } from './fast-path.js';
import { Pacer } from './pacer.js';
import { Plan } from './plan.js';
import { Trampoline } from './trampoline.js';
import type { Tuning } from './tuning.js';

/** About how long it takes to get into compiled code and back, and to go through the driver after an exit. */
const TICKS_PER_ENTRY = 20;
const TICKS_PER_EXIT = 150;
/** With the pieces that it calls: each call to one that is not compiled is an exit. */
const SMALL_PIECE_OPS = 100;

interface PieceState {
  /** Interpreter time that compiling this piece would have saved. */
  ticks: number;
  edges: Edges;
  edgeExits: number;
  /** Its index in `entries`, once it is a compiled loop. */
  entry?: number;
}

/** Decides what to compile from samples of the interpreter, and offers the interpreter what is compiled. */
export class Jit implements FasterTiers {
  readonly pacer: Pacer;
  private readonly trampoline: Trampoline;
  private readonly pieces = new Map<number, PieceState>();
  private readonly entries: WasmFunction[] = [];
  private readonly cellBytes: number;
  private sampledTicks = 0;
  /** Made at the first sample, which a short run never reaches. */
  private compiler: Compiler | undefined;
  /** Likewise, unless the thread has the fast path already. */
  private fastPath: FastPath | undefined;

  constructor(
    readonly code: Bytecode,
    private readonly target: Target,
    readonly tuning: Tuning,
  ) {
    this.pacer = new Pacer(tuning);
    this.cellBytes = target.cellBits / 8;
    this.trampoline = new Trampoline(code, this.pacer, this.cellBytes);
    if (FastPath.isCompiled(this.cellBytes)) this.startFastPath();
  }

  get sizeBytes(): number {
    return this.code.ops.buffer.byteLength + this.code.multiplies.byteLength + (this.compiler?.sizeBytes ?? 0);
  }

  /** Credits a sample at `op` to the pieces that include it, and compiles the outermost that has earned it. */
  sample(op: number): void {
    const { code, tuning } = this;
    this.compiler ??= new Compiler(code, new Plan(code, tuning), this.target, tuning);
    this.startFastPath();
    const { compiler } = this;
    const { plan } = compiler;
    this.sampledTicks += tuning.sampleTicks;
    const maxOps = this.sampledTicks < tuning.ticksBeforeLargePieces ? SMALL_PIECE_OPS : Number.POSITIVE_INFINITY;
    let hot = 0;
    for (let piece = plan.owner(op); piece !== 0; piece = plan.includer(piece)) {
      const state = this.stateOf(piece);
      state.ticks += tuning.sampleTicks;
      const price = tuning.ticksPerPiece + tuning.ticksPerCompiledOp * plan.size(piece);
      const isEarned = state.ticks >= price && plan.end(piece) - piece <= maxOps;
      if (isEarned && !compiler.isCompiled(piece) && compiler.canCompile(piece)) hot = piece;
    }
    if (hot !== 0) this.compile(compiler, hot);
  }

  runFastPath(run: Run): boolean {
    if (!this.fastPath || run.ticks <= 0) return true;
    if (this.pacer.isLow) return false;
    const mayCall = this.hasSlack(run);
    this.trampoline.lend(run, mayCall ? this.tuning.slackSteps : 0);
    return this.comeBack(run, this.fastPath.run(run, mayCall));
  }

  enter(run: Run, entry: number): boolean {
    if (!this.hasSlack(run)) return true;
    if (this.pacer.isLow) return false;
    this.trampoline.lend(run, this.tuning.slackSteps);
    run.ticks -= TICKS_PER_ENTRY;
    const pointer = this.entries[entry](toWasmPointer(run.tape.pointer, this.cellBytes));
    if (pointer !== EXITED) {
      run.tape.pointer = fromWasmPointer(pointer, this.cellBytes);
      run.op = this.code.argument(run.op - 1) + 1;
    }
    return this.comeBack(run, pointer !== EXITED);
  }

  /** Adds what compiled code has counted to the run's tallies. */
  collectTallies(run: Run): void {
    if (run.tallies) this.compiler?.tallies.moveTo(run.tallies);
  }

  private startFastPath(): void {
    if (!this.tuning.usesFastPath || this.target.profile || !FastPath.canRun(this.code)) return;
    this.fastPath ??= new FastPath(this.code, this.entries, this.cellBytes);
  }

  /** Compiled loops may overdraw their fuel by the slack, so a run's last steps are the interpreter's. */
  private hasSlack(run: Run): boolean {
    return run.stepsLeft > 2 * this.tuning.slackSteps;
  }

  private comeBack(run: Run, isFinished: boolean): boolean {
    this.trampoline.takeBack(run);
    if (isFinished) return true;
    const compiler = this.compiler as Compiler;
    run.ticks -= TICKS_PER_EXIT;
    this.trampoline.resume(run, compiler.exits, (exit) => this.noteEdge(run, exit, compiler));
    return false;
  }

  private noteEdge({ tape }: Run, { piece, wanted }: Exit, compiler: Compiler): void {
    const state = this.stateOf(piece);
    const left = state.edges.left || tape.pointer + (wanted?.low ?? 0) < 0;
    const right = state.edges.right || tape.pointer + (wanted?.high ?? 0) >= tape.width;
    if (left === state.edges.left && right === state.edges.right) return;
    if (++state.edgeExits < this.tuning.edgeExits || !compiler.canCompile(piece)) return;
    state.edges = { left, right };
    this.compile(compiler, piece);
  }

  private compile(compiler: Compiler, piece: number): void {
    const { plan } = compiler;
    const state = this.stateOf(piece);
    const run = compiler.compile(piece, state.edges);
    // Time spent in this piece is no longer a reason to compile the ones around it.
    for (let outer = plan.includer(piece); outer !== 0; outer = plan.includer(outer)) {
      this.stateOf(outer).ticks -= state.ticks;
    }
    state.ticks = 0;
    if (!plan.isLoop(piece)) return;
    state.entry ??= this.entries.length;
    this.entries[state.entry] = run;
    this.code.markCompiled(piece - 1, state.entry);
    this.fastPath?.refresh(piece - 1);
  }

  private stateOf(piece: number): PieceState {
    let state = this.pieces.get(piece);
    if (!state) {
      state = { ticks: 0, edges: { left: false, right: false }, edgeExits: 0 };
      this.pieces.set(piece, state);
    }
    return state;
  }
}
