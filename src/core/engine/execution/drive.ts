import { interpret } from '../interpreter/interpret.js';
import type { Jit } from '../jit/jit.js';
import { type Run, Stop } from '../runtime/run.js';
import type { Watch } from './watch.js';

export interface Clock {
  /** By `performance.now()`. Slices are sized to end near it. */
  deadlineMs: number;
  /** Polled with the clock. `hasRun` is false the first time. */
  shouldStop(nowMs: number, hasRun: boolean): boolean;
}

/** Runs in slices, looking at the clock between them, until the run halts, pauses, waits or is told to stop. */
export function drive(run: Run, jit: Jit, clock: Clock, watch?: Watch): Stop {
  try {
    for (let hasRun = false; ; hasRun = true) {
      const nowMs = performance.now();
      if (clock.shouldStop(nowMs, hasRun)) return Stop.Time;
      jit.pacer.refuel(nowMs, Math.max(clock.deadlineMs, nowMs));
      if (run.ticks <= 0) run.ticks = jit.tuning.sampleTicks;
      const stop = interpret(run, jit.code, watch ?? jit);
      if (watch?.isHit || (stop !== Stop.Sample && stop !== Stop.Exit)) return stop;
      if (run.ticks <= 0) jit.sample(run);
    }
  } finally {
    jit.collectTallies(run);
  }
}
