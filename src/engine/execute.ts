import { type Conditions, drive, withRun } from './drive.js';
import { rewindToOp } from './interpreter/rewind.js';
import type { Program } from './program.js';
import { endRun } from './report/ending.js';
import { buildProfile } from './report/profile.js';
import { snapshot, usedRange } from './report/snapshot.js';
import type { Breakpoint, RunResult } from './result.js';
import { Stop } from './runtime/run.js';

const MAX_BREAKPOINTS = 1000;
const MAX_BREAKPOINT_CELLS = 256;

export interface RunOptions extends Conditions {
  breakpoints?: boolean;
  profile?: boolean;
  /** Told how many cells the final tape has, before it is cut to `limits.tapeCells`. */
  onTapeLength?: (cells: number) => void;
}

/** Runs a program on a fresh machine. Whatever the program does, this returns. */
export function execute(program: Program, options: RunOptions): RunResult {
  const { machine, limits, profile = false } = options;
  const { source } = program;
  const { commands } = source;
  const tallies = profile ? new Float64Array(commands.length) : undefined;
  return withRun(options, { tallies }, (run) => {
    let jit = program.variant(machine, profile, options.breakpoints === true && source.markTextIndexes.length > 0);
    const breakpoints: Breakpoint[] = [];
    let breakpointsTruncated = false;
    let stop = drive(run, jit, options);
    while (stop === Stop.Pause) {
      if (breakpoints.length < MAX_BREAKPOINTS) {
        breakpoints.push({
          steps: limits.steps - run.stepsLeft,
          position: program.markPosition(jit.code.argument(run.op - 1)),
          tape: snapshot(run.tape, machine.startCell, Math.min(limits.tapeCells, MAX_BREAKPOINT_CELLS)),
          outputLength: run.output.length,
        });
      } else {
        // The list is full, so the rest runs at full speed on code without pauses.
        breakpointsTruncated = true;
        const plain = program.variant(machine, profile, false);
        rewindToOp(run, commands, jit.code.start(run.op), plain.code);
        jit = plain;
      }
      stop = drive(run, jit, options);
    }

    const { status, commandIndex, ...whereAndWhy } = endRun(run, stop, program, jit, options);
    if (options.onTapeLength) {
      const { first, last } = usedRange(run.tape, machine.startCell);
      options.onTapeLength(last - first + 1);
    }
    return {
      status,
      output: run.output.toBytes(),
      steps: limits.steps - run.stepsLeft,
      inputRead: run.input.readBytes,
      timeMs: performance.now() - options.startedAtMs,
      tape: snapshot(run.tape, machine.startCell, limits.tapeCells),
      ...whereAndWhy,
      ...(options.breakpoints && { breakpoints, breakpointsTruncated }),
      ...(tallies && { profile: buildProfile(commands, tallies, commandIndex, (at) => program.commandPosition(at)) }),
    };
  });
}
