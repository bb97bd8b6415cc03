import type { Tuning } from './tuning.js';

const SHORT_SLICE_MS = 1;
const LONG_SLICE_MS = 4;
/** The slowest that compiled code gets: one step for each op, on mispredicted branches, before V8 optimises it. */
const SLOWEST_STEPS_PER_MS = 250_000;
const TOLERATED_OVERRUN_MS = 10;

/**
 * Sizes the slices in which compiled code runs. It cannot see the clock, so a slice is a number of steps, and a step
 * takes anything from a nanosecond to a thousandth of one. Returning also lets V8 swap in optimised functions.
 */
export class Pacer {
  /** Steps left in this slice. */
  fuel = 0;
  private sliceSteps: number;
  private sliceStartMs = Number.NEGATIVE_INFINITY;

  constructor(private readonly tuning: Tuning) {
    this.sliceSteps = tuning.minSliceSteps;
  }

  get isLow(): boolean {
    return this.fuel < this.sliceSteps / 2;
  }

  /** Begins a new slice if this one is low, and makes sure that it fits before the deadline. */
  refuel(nowMs: number, deadlineMs: number): void {
    const { minSliceSteps, maxSliceSteps } = this.tuning;
    if (this.isLow) {
      const tookMs = nowMs - this.sliceStartMs;
      if (tookMs < SHORT_SLICE_MS) this.sliceSteps = Math.min(this.sliceSteps * 4, maxSliceSteps);
      if (tookMs > LONG_SLICE_MS) this.sliceSteps = Math.max(Math.floor(this.sliceSteps / 2), minSliceSteps);
      this.sliceStartMs = nowMs;
      this.fuel = this.sliceSteps;
    }
    // A program can turn slow at any moment, so even the slowest slice must fit.
    this.sliceSteps = Math.min(
      this.sliceSteps,
      Math.floor((deadlineMs - nowMs + TOLERATED_OVERRUN_MS) * SLOWEST_STEPS_PER_MS),
    );
    this.fuel = Math.min(this.fuel, this.sliceSteps);
  }
}
