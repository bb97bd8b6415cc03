import { type Conditions, drive, type SavedRun, withRun } from './drive.js';
import type { Program } from './program.js';
import { endRun } from './report/ending.js';
import type { RunResult } from './result.js';
import { Stop } from './runtime/run.js';

export interface LegOptions extends Conditions {
  /** Where to continue. Default: the program's start. */
  from?: SavedRun;
  /** Whether more input may come. If so, `,` suspends the run once `input` is used up. */
  inputOpen: boolean;
  /** The run is suspended after this long, so that its output can be passed on. */
  legMs: number;
}

type Progress = Pick<RunResult, 'output' | 'steps' | 'inputRead'>;

export type Leg = Progress &
  ({ status: 'running' | 'waiting'; saved: SavedRun } | Pick<RunResult, 'status' | 'position' | 'message'>);

/**
 * Runs one leg of an interactive run. The limits and `steps` are those of the whole run, whose time is that of its
 * legs. The input, the output and `inputRead` are those of this leg.
 */
export function advance(program: Program, options: LegOptions): Leg {
  const { machine, limits, from } = options;
  const startedAtMs = options.startedAtMs - (from?.timeMs ?? 0);
  return withRun(options, options, (run) => {
    const jit = program.variant(machine, false, false);
    // A leg's own time starts here, or a program that takes a leg to parse would never get anywhere.
    const timeMs = Math.min(limits.timeMs, performance.now() - startedAtMs + options.legMs);
    const stop = drive(run, jit, { ...options, startedAtMs, limits: { ...limits, timeMs } });
    const progress = (): Progress => ({
      output: run.output.toBytes(),
      steps: limits.steps - run.stepsLeft,
      inputRead: run.input.readBytes,
    });
    if (stop === Stop.Wait || (stop === Stop.Time && timeMs < limits.timeMs)) {
      const saved: SavedRun = {
        op: run.op,
        tape: run.tape.save(),
        steps: limits.steps - run.stepsLeft,
        outputBytes: (from?.outputBytes ?? 0) + run.output.length,
        timeMs: performance.now() - startedAtMs,
      };
      return { status: stop === Stop.Wait ? 'waiting' : 'running', saved, ...progress() };
    }
    const { commandIndex: _, ...ending } = endRun(run, stop, program, jit, options);
    return { ...ending, ...progress() };
  });
}
