import type { Input, Output } from './streams.js';
import type { Tallies } from './tallies.js';
import type { Tape } from './tape.js';

/** A run in progress. It always stands between two ops. */
export interface Run {
  /** The next op. */
  op: number;
  stepsLeft: number;
  /** The work, in ops, that the interpreter may do before it reports back. */
  ticks: number;
  readonly maxCell: number;
  readonly tape: Tape;
  readonly input: Input;
  readonly output: Output;
  /** For a profile. */
  readonly tallies: Tallies | undefined;
}

/** Why the interpreter returned. */
export const enum Stop {
  /** The ticks are used up. */
  Sample,
  /** Compiled code stopped before its loop's end. */
  Exit,
  /** The op before `run.op` was a breakpoint or an exit. */
  Pause,
  /** The next op cannot be completed, or is the last: the run ends inside it. */
  Halt,
  /** The next op reads input that has not come yet. */
  Wait,
  /** Set by the driver: the clock ran out or the run was cancelled. */
  Time,
}
