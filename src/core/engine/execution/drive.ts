import type { CycleSearch } from '../cycles/cycle-search.js';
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

/** What looks on while a run moves. */
export interface Observers {
  clock: Clock;
  cycles: CycleSearch;
  /** Whether the steps of this move end at the run's limit. */
  endsAtLimit: boolean;
  watch: Watch | undefined;
}

/** Runs in slices, looking at the clock between them, until the run halts, pauses, waits or is told to stop. */
export function drive(run: Run, jit: Jit, { clock, cycles, endsAtLimit, watch }: Observers): Stop {
  const { code } = jit;
  const moving = { run, code, watched: watch?.cell };
  try {
    for (let hasRun = false; ; hasRun = true) {
      const nowMs = performance.now();
      if (clock.shouldStop(nowMs, hasRun)) return Stop.Time;
      if (hasRun) cycles.sample(moving, nowMs);
      else cycles.begin(moving, nowMs);
      jit.pacer.refuel(nowMs, Math.max(clock.deadlineMs, nowMs));
      if (run.ticks <= 0) run.ticks = jit.tuning.sampleTicks;
      const stop = interpret(run, code, watch ?? jit);
      if (stop === Stop.Halt && endsAtLimit && code.steps(run.op) > run.stepsLeft) cycles.conclude(moving);
      if (watch?.isHit || (stop !== Stop.Sample && stop !== Stop.Exit)) return stop;
      if (run.ticks <= 0) jit.sample(run);
    }
  } finally {
    jit.collectTallies(run);
  }
}
