import type { Profile, Status, TapeSnapshot } from '../engine/result.js';
import type { Warning } from '../jobs/warnings.js';
import type { Position } from '../language/position.js';
import type { Output, RunOptions } from './types.js';

export interface StartOptions extends RunOptions {
  /** Whether `,` waits for `feed` once the input is used up. Default: only if no input is given. */
  interactive?: boolean;
  /** Gets each byte of output once, when it is first written. It must not move the run. */
  onOutput?: (bytes: Uint8Array) => void;
}

/** Stands for the first command at or after it. `column` is 1 by default. */
export type Place = { offset: number } | { line: number; column?: number };

/** Where else a move is to pause, beside the breakpoints. */
export interface MoveOptions {
  /** After so many steps. */
  steps?: number;
  /** At a change of this cell: just after it going forward, and just before it going back. */
  cell?: number;
  /** After about so long, wherever it has got to. Calling again goes on from there. */
  timeMs?: number;
}

/** The first four say why the run has paused. With any other it has ended, and can still be moved back. */
export type RunStatus = 'paused' | 'breakpoint' | 'cell_changed' | 'waiting' | Status;

/** A run that can be paused, fed and moved in both directions. Each move blocks the thread, and returns the new status. */
export interface Run extends Readonly<Output> {
  readonly status: RunStatus;
  readonly steps: number;
  /** The most steps that it has been at. Up to there, moves are quick and take none of `limits.timeMs`. */
  readonly furthestSteps: number;
  readonly inputRead: number;
  /** The time that it took to get to `furthestSteps`. */
  readonly timeMs: number;
  /** Of the next command, unless the program is at its end or the command is not in its text. */
  readonly position: Position | undefined;
  /** Why a limit or a fault has ended it. */
  readonly message: string | undefined;
  /** Whether it has ended with `step_limit`, and is proved never to end by itself. */
  readonly endless: boolean;
  readonly tape: TapeSnapshot;
  /** In Doublefuck. */
  readonly secondTape: TapeSnapshot | undefined;
  /** Up to this step, if the run was started with `profile`. */
  readonly profile: Profile | undefined;
  readonly warnings: Warning[] | undefined;

  /** Goes forward until it ends, waits for input, or meets a breakpoint. */
  resume(options?: MoveOptions): RunStatus;
  /** Goes back until it meets a breakpoint or the start. */
  reverse(options?: MoveOptions): RunStatus;
  /** Goes so many steps on, or back if negative, past any breakpoints. */
  step(count?: number): RunStatus;
  /** Goes to where so many steps have been taken, past any breakpoints. It stops short if the run ends or waits. */
  goTo(steps: number): RunStatus;
  /** The same, to the `.` that writes the byte of output at this index. */
  goToOutput(index: number): RunStatus;

  /** Adds to the end of the input, wherever the run stands. It is read again when the run passes there again. */
  feed(input: string | Uint8Array): void;
  /** From now on, `,` meets the end of input where it would have waited. */
  endInput(): void;
  /** Replaces all breakpoints, those of `#` too. A program's `marks` can be among them. */
  setBreakpoints(places: readonly Place[]): void;
}
