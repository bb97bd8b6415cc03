import { ByteLog } from './byte-log.js';
import { CellSearch, DEFAULT_WATCHED_STEPS } from './cell-search.js';
import { type CheckpointBounds, Checkpoints, DEFAULT_CHECKPOINT_BOUNDS } from './checkpoints.js';
import { Execution } from './execution.js';
import type { Progress, Resumable, Runnable } from './resumable.js';
import type { RunSettings, SavedRun, Until } from './run-types.js';

/** Saving a large tape may take up to this part of the time. */
const SAVING_SHARE = 1 / 20;

/** A run that remembers its input, its output and some of its states, and so can be moved to any step. */
export class Timeline {
  readonly execution: Resumable;
  /** The way to advance the execution where a cell may be watched. */
  readonly search: Pick<Resumable, 'advance'>;
  /** The furthest that the run has been, and the time that it took to get there. Only going further takes time. */
  furthest: { steps: number; timeMs: number };
  private readonly input = new ByteLog();
  private readonly output = new ByteLog();
  private readonly checkpoints: Checkpoints;
  private gapMs: number;
  /** The time of running since the last checkpoint at or before the run's step. */
  private sinceMs = 0;

  /** `onOutput` gets each byte once, when it is first written. */
  constructor(
    program: Runnable,
    settings: RunSettings,
    private readonly onOutput?: (bytes: Uint8Array) => void,
    private readonly bounds: CheckpointBounds = DEFAULT_CHECKPOINT_BOUNDS,
    watchedSteps = DEFAULT_WATCHED_STEPS,
  ) {
    const execution = program.start(settings);
    this.execution = execution;
    this.search = execution instanceof Execution ? new CellSearch(settings, execution, watchedSteps) : execution;
    this.furthest = { steps: 0, timeMs: this.execution.place.timeMs };
    this.checkpoints = new Checkpoints(this.execution.save(), bounds);
    this.gapMs = bounds.gapMs;
    this.feed(settings.input);
  }

  /** What has been written up to the run's step. */
  get written(): Uint8Array {
    return this.output.view(0, this.execution.place.outputLength);
  }

  /** Input goes after all that has been given before, wherever the run stands. */
  feed(bytes: Uint8Array): void {
    this.input.append(bytes);
    this.execution.input = this.input.view(this.execution.place.inputRead);
  }

  /** As `Resumable.advance`, with checkpoints on the way. */
  advance(until: Until): Progress['status'] {
    const { execution } = this;
    const { step = Infinity, deadlineMs = Infinity } = until;
    for (;;) {
      const startedAtMs = performance.now();
      const before = execution.place;
      const isReplay = before.steps < this.furthest.steps;
      if (!isReplay) execution.place = { ...before, timeMs: this.furthest.timeMs };
      const laterThanMs = startedAtMs + this.gapMs - this.sinceMs;
      const { status, output } = this.search.advance({
        ...until,
        isReplay,
        laterThanMs,
        step: isReplay ? Math.min(step, this.furthest.steps) : step,
      });
      if (!isReplay) this.furthest = execution.place;
      this.note(before.steps, performance.now() - startedAtMs);
      const fresh = output.subarray(this.output.length - before.outputLength);
      this.output.append(fresh);
      if (fresh.length > 0) this.onOutput?.(fresh);
      if (status !== 'paused' || execution.place.steps >= step || performance.now() >= deadlineMs) return status;
    }
  }

  /** Moves to a step, or to the `.` that writes more than so many bytes. It stops short if the run ends or waits. */
  seek(measure: 'steps' | 'outputLength', value: number): Progress['status'] {
    const { place, ending } = this.execution;
    const nearest = this.checkpoints.upTo(measure, value);
    const isBehind = value < place[measure];
    if (isBehind || nearest.place.steps > place.steps) this.restore(nearest);
    else if (ending) return ending.status;
    return this.advance(measure === 'steps' ? { step: value } : { outputLength: value });
  }

  /** Moves to the last checkpoint before a step. */
  seekBefore(step: number): void {
    this.restore(this.checkpoints.upTo('steps', step - 1));
  }

  restore(saved: SavedRun): void {
    this.execution.restore(saved);
    this.execution.input = this.input.view(saved.place.inputRead);
    this.sinceMs = 0;
  }

  private note(fromStep: number, tookMs: number): void {
    const { execution, checkpoints } = this;
    const hasPassedOne = checkpoints.upTo('steps', execution.place.steps).place.steps > fromStep;
    this.sinceMs = hasPassedOne ? 0 : this.sinceMs + tookMs;
    if (this.sinceMs < this.gapMs || execution.ending) return;
    const startedAtMs = performance.now();
    checkpoints.add(execution.save(), this.sinceMs);
    this.gapMs = Math.max(this.bounds.gapMs, (performance.now() - startedAtMs) / SAVING_SHARE);
    this.sinceMs = 0;
  }
}
