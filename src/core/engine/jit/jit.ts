import { type Bytecode, Op } from '../bytecode/bytecode.js';
import type { FasterTiers } from '../interpreter/interpret.js';
import { MAX_TAPE_SIZE } from '../machine.js';
import type { Run } from '../runtime/run.js';
import { EXITED, fromWasmPointer, toWasmPointer } from '../wasm/convention.js';
import type { WasmFunction } from '../wasm/module.js';
import { Compiler, type Target } from './compiler.js';
import { FastPath } from './fast-path.js';
import { Pacer } from './pacer.js';
import { Plan } from './plan.js';
import { type Entrance, Policy } from './policy.js';
import { Trampoline } from './trampoline.js';
import type { Margins, Tuning } from './tuning.js';

/** About how long it takes to get into compiled code and back, and to go through the driver after an exit. */
const TICKS_PER_ENTRY = 20;
const TICKS_PER_EXIT = 150;

/** Offers the interpreter its fast path and the compiled loops of one program. */
export class Jit implements FasterTiers {
  readonly pacer: Pacer;
  private readonly trampoline: Trampoline;
  private readonly entries: WasmFunction[] = [];
  private readonly cellBytes: number;
  /** A chunk that has left at its first op would do so again, so the op after an exit is never the fast path's. */
  private hasJustExited = false;
  private margins: Margins;
  /** Made at the first sample, which a short run never reaches. */
  private policy: Policy | undefined;
  /** Likewise, unless the thread has the fast path already. */
  private fastPath: FastPath | undefined;

  constructor(
    readonly code: Bytecode,
    private readonly target: Target,
    readonly tuning: Tuning,
  ) {
    this.pacer = new Pacer(tuning);
    this.margins = tuning.wideMargins;
    this.cellBytes = target.cellBits / 8;
    this.trampoline = new Trampoline(code, this.pacer, this.cellBytes);
    if (FastPath.isCompiled(this.cellBytes)) this.startFastPath();
  }

  get sizeBytes(): number {
    return this.code.sizeBytes + (this.policy?.sizeBytes ?? 0);
  }

  /** Takes note that the interpreter has used up its ticks. */
  sample(run: Run): void {
    const { code, tuning } = this;
    this.startFastPath();
    // This run could not enter what was compiled now.
    if (run.stepsLeft <= 2 * tuning.slackSteps) return;
    if (!this.policy) {
      const compiler = new Compiler(code, new Plan(code, tuning), this.target, tuning, this.margins);
      this.policy = new Policy(compiler, tuning, this.entries, (entrance) => this.open(entrance));
    }
    this.policy.sample(run);
  }

  runFastPath(run: Run): boolean {
    this.fitMargins(run);
    const { hasJustExited } = this;
    this.hasJustExited = false;
    if (!this.fastPath || run.ticks <= 0 || hasJustExited) return true;
    if (this.pacer.isLow) return false;
    const mayCall = this.hasSlack(run);
    this.trampoline.lend(run, mayCall ? this.margins.slackSteps : 0);
    return this.comeBack(run, this.fastPath.run(run, mayCall));
  }

  enter(run: Run, entry: number): boolean {
    this.fitMargins(run);
    if (entry >= this.entries.length || !this.hasSlack(run)) return true;
    if (this.pacer.isLow) return false;
    this.trampoline.lend(run, this.margins.slackSteps);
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
    if (run.tallies) this.policy?.compiler.tallies.moveTo(run.tallies);
  }

  private open(entrance: Entrance): void {
    if (entrance.isLoop) this.code.markLoop(entrance.first - 1, Op.Compiled, entrance.entry);
    this.fastPath?.refresh(entrance);
  }

  private startFastPath(): void {
    const { code } = this;
    if (!this.tuning.usesFastPath || this.target.profile || !FastPath.canRun(code)) return;
    this.fastPath ??= new FastPath(code, this.entries, this.cellBytes, this.tuning.pageOps);
  }

  /** Gives up the wide margins, and the code that relies on them, once a run does not keep within them. */
  private fitMargins(run: Run): void {
    const { margins, tuning } = this;
    if (margins !== tuning.wideMargins || (this.hasSlack(run) && run.tape.width <= margins.windowCells)) return;
    this.margins = { slackSteps: tuning.slackSteps, windowCells: MAX_TAPE_SIZE };
    if (!this.policy) return;
    this.collectTallies(run);
    this.policy = undefined;
    this.entries.length = 0;
    this.code.unmarkCompiled();
    this.fastPath?.unload();
  }

  /** Compiled loops may overdraw their fuel by the slack, so a run's last steps are the interpreter's. */
  private hasSlack(run: Run): boolean {
    return run.stepsLeft > 2 * this.margins.slackSteps;
  }

  private comeBack(run: Run, isFinished: boolean): boolean {
    this.trampoline.takeBack(run);
    if (isFinished) return true;
    const policy = this.policy as Policy;
    run.ticks -= TICKS_PER_EXIT;
    this.hasJustExited = true;
    this.trampoline.resume(run, policy.compiler.exits, (exit) => policy.noteEdge(run.tape, exit));
    return false;
  }
}
