import { firstAtLeast } from './indexes.js';
import type { SavedRun } from './run-types.js';

export interface CheckpointBounds {
  count: number;
  bytes: number;
  /** The least time of running between two. */
  gapMs: number;
}

export const DEFAULT_CHECKPOINT_BOUNDS: CheckpointBounds = { count: 2048, bytes: 64 * 1024 * 1024, gapMs: 1 };

/** Where the run stands, checkpoints are kept up to this many times denser than at the far end. */
const NEARNESS = 8;

interface Checkpoint {
  saved: SavedRun;
  /** How long it takes to run here from the one before. */
  costMs: number;
}

/** States of one run, in the order of their steps and in bounded memory. The first is its start, and always stays. */
export class Checkpoints {
  private readonly list: Checkpoint[];
  private bytes = 0;

  constructor(
    start: SavedRun,
    private readonly bounds: CheckpointBounds,
  ) {
    this.list = [{ saved: start, costMs: 0 }];
  }

  /** The last at which `measure` is at most `value`. */
  upTo(measure: 'steps' | 'outputLength', value: number): SavedRun {
    return this.list[Math.max(this.countUpTo(measure, value) - 1, 0)].saved;
  }

  /** `costMs` is the time of running since the one before it. */
  add(saved: SavedRun, costMs: number): void {
    const { list, bounds } = this;
    let index = this.countUpTo('steps', saved.place.steps);
    if (list[index - 1].saved.place.steps === saved.place.steps) return;
    if (index < list.length) list[index].costMs = Math.max(list[index].costMs - costMs, 0);
    list.splice(index, 0, { saved, costMs });
    this.bytes += saved.sizeBytes;
    while (list.length > 1 && (list.length > bounds.count || this.bytes > bounds.bytes)) {
      const dropped = this.leastMissed(index);
      const [{ saved: gone, costMs: goneMs }] = list.splice(dropped, 1);
      if (dropped < list.length) list[dropped].costMs += goneMs;
      if (dropped <= index) index--;
      this.bytes -= gone.sizeBytes;
    }
  }

  private countUpTo(measure: 'steps' | 'outputLength', value: number): number {
    return firstAtLeast(this.list.length, (index) => Number(this.list[index].saved.place[measure] > value), 1);
  }

  /** The one whose loss leaves the shortest gap, where a gap near the one at `here` counts for more. */
  private leastMissed(here: number): number {
    const { list } = this;
    let totalMs = 0;
    let hereMs = 0;
    for (let index = 0; index < list.length; index++) {
      totalMs += list[index].costMs;
      if (index === here) hereMs = totalMs;
    }
    let least = list.length - 1;
    let leastLoss = Infinity;
    for (let index = 1, atMs = 0; index < list.length - 1; index++) {
      atMs += list[index].costMs;
      const loss = (list[index].costMs + list[index + 1].costMs) / (totalMs + NEARNESS * Math.abs(atMs - hereMs));
      if (loss < leastLoss) [least, leastLoss] = [index, loss];
    }
    return least;
  }
}
