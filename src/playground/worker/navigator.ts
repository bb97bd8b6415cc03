import type { MoveOptions, RunStatus } from '../../index.js';
import { type Direction, hasEnded } from '../run/protocol.js';
import type { Debuggee } from './debuggee.js';

const SLICE_MS = 20;
const FRAME_MS = 16;

/** A move in slices. Between two it yields how many ms to rest, or that it needs input. */
export type Slices<Result = RunStatus> = Generator<number | 'input', Result>;

/** What the user can change while a move is under way. */
export interface Playback {
  breakpoints: number[];
  stepsPerSecond: number;
}

/** The ways through a run. The library's moves block, so each is cut into slices between which orders are heard. */
export class RunNavigator {
  constructor(
    readonly debuggee: Debuggee,
    private readonly playback: Playback,
  ) {}

  play(direction: Direction): Slices {
    const { playback } = this;
    const isFull = (): boolean => playback.stepsPerSecond === Infinity;
    const restMs = (): number => (isFull() ? 0 : Math.max(1000 / playback.stepsPerSecond, FRAME_MS));
    let paidUntilMs = performance.now() - restMs();
    const slice = (): RunStatus => {
      // What could not be done in time is not made up for.
      const owedMs = Math.min(performance.now() - paidUntilMs, restMs() + 2 * SLICE_MS);
      paidUntilMs = performance.now();
      const steps = isFull() ? undefined : Math.max(Math.round((owedMs * playback.stepsPerSecond) / 1000), 1);
      return this.go(direction, playback.breakpoints, { steps });
    };
    return this.persist(slice, this.isAtStart(direction), restMs);
  }

  step(direction: Direction): Slices {
    const slice = (): RunStatus => this.debuggee.run.step(direction);
    return this.persist(slice, () => true);
  }

  /** The user's breakpoints count on the way. */
  toCommand(command: number, direction: Direction): Slices {
    // At the program's end a run stops by itself.
    const own = command < this.debuggee.syntax.commandCount ? [command] : [];
    return this.persist(() => this.go(direction, [...this.playback.breakpoints, ...own]), this.isAtStart(direction));
  }

  toChange(cell: number, direction: Direction): Slices {
    return this.persist(() => this.go(direction, [], { cell }), this.isAtStart(direction));
  }

  *toStep(steps: number, probes = false): Slices<void> {
    const { run, lastStop } = this.debuggee;
    const isThere = (): boolean => run.steps >= steps || hasEnded(run.status);
    run.goTo(Math.min(steps, run.furthestSteps));
    if (!isThere()) yield* this.persist(() => this.go(1, [], { steps: steps - run.steps }), isThere);
    if (run.status !== 'paused' || !(probes || steps === lastStop)) return;
    run.step();
    if (run.steps > steps) run.goTo(steps);
  }

  /** False if the run ends without writing that byte. */
  *toOutput(index: number): Slices<boolean> {
    const { run } = this.debuggee;
    const isWritten = (): boolean => run.outputBytes.length > index;
    if (!isWritten()) yield* this.persist(() => this.go(1, []), isWritten);
    if (!isWritten()) return false;
    run.goToOutput(index);
    return true;
  }

  /** Repeats `slice` until the run stops for a reason, or `isThere`. */
  private *persist(slice: () => RunStatus, isThere: () => boolean, restMs = (): number => 0): Slices {
    for (;;) {
      const status = slice();
      this.debuggee.noteStop();
      if (status === 'waiting') while (!this.debuggee.feed()) yield 'input';
      else if (status !== 'paused' || isThere()) return status;
      yield restMs();
    }
  }

  private go(direction: Direction, breakpoints: number[], options?: MoveOptions): RunStatus {
    const { run } = this.debuggee;
    this.debuggee.pauseAt(breakpoints);
    return direction > 0 ? run.resume({ ...options, timeMs: SLICE_MS }) : run.reverse({ ...options, timeMs: SLICE_MS });
  }

  private isAtStart(direction: Direction): () => boolean {
    return () => direction < 0 && this.debuggee.run.steps === 0;
  }
}
