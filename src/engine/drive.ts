import { interpret } from './interpreter/interpret.js';
import type { Jit } from './jit/jit.js';
import type { Limits } from './limits.js';
import { type Machine, maxCellValue } from './machine.js';
import { type Run, Stop } from './runtime/run.js';
import { Input, Output } from './runtime/streams.js';
import { type SavedTape, Tape } from './runtime/tape.js';

/** What every run is given. It is trusted: callers validate it first. */
export interface Conditions {
  input: Uint8Array;
  machine: Machine;
  limits: Limits;
  /** The `performance.now()` from which `limits.timeMs` counts, so that it can cover parsing. */
  startedAtMs: number;
  /** Polled with the clock. Once it is true the run stops as if its time were up. */
  isCancelled?: () => boolean;
}

/** All that is needed to continue a run, on any thread. It survives `structuredClone`. */
export interface SavedRun {
  op: number;
  tape: SavedTape;
  /** What the run has used of its limits. */
  steps: number;
  outputBytes: number;
  timeMs: number;
}

interface Start {
  from?: SavedRun;
  inputOpen?: boolean;
  tallies?: Float64Array;
}

/** Lends the thread's memory to one run, and wipes it afterwards whatever happens. */
export function withRun<T>({ input, machine, limits }: Conditions, start: Start, use: (run: Run) => T): T {
  const run: Run = {
    op: start.from?.op ?? 0,
    stepsLeft: limits.steps - (start.from?.steps ?? 0),
    ticks: 0,
    maxCell: maxCellValue(machine),
    tape: new Tape(machine, start.from?.tape),
    input: new Input(input, machine.eof, start.inputOpen ?? false),
    output: new Output(limits.outputBytes - (start.from?.outputBytes ?? 0)),
    tallies: start.tallies,
  };
  try {
    return use(run);
  } finally {
    run.tape.clear();
  }
}

/** Runs in slices, looking at the clock between them, until the run halts, pauses, waits or is out of time. */
export function drive(run: Run, jit: Jit, { limits, startedAtMs, isCancelled }: Conditions): Stop {
  const deadlineMs = startedAtMs + limits.timeMs;
  try {
    for (;;) {
      const nowMs = performance.now();
      if (nowMs >= deadlineMs || isCancelled?.()) return Stop.Time;
      jit.pacer.refuel(nowMs, deadlineMs);
      if (run.ticks <= 0) run.ticks = jit.tuning.sampleTicks;
      const stop = interpret(run, jit.code, jit);
      if (stop !== Stop.Sample && stop !== Stop.Exit) return stop;
      if (run.ticks <= 0) jit.sample(run);
    }
  } finally {
    jit.collectTallies(run);
  }
}
