import type { CommandSymbol } from '../language/commands.js';
import type { Position } from '../language/position.js';

export const STATUSES = [
  'ok',
  'step_limit',
  'tape_error',
  'cell_error',
  'output_limit',
  'time_limit',
  'input_error',
  'thread_limit',
  'depth_limit',
  'memory_limit',
] as const;
export type Status = (typeof STATUSES)[number];

/** The smallest range that holds the start cell, the pointer and every non-zero cell, or a window around the pointer. */
export interface TapeSnapshot {
  pointer: number;
  /** The index of `cells[0]`. */
  start: number;
  cells: number[];
  truncated: boolean;
  /** In Bloated SNUSP: the row of memory that this is, unless it is the first. Rows count downwards. */
  row?: number;
}

export interface Tapes {
  tape: TapeSnapshot;
  /** In Doublefuck. */
  secondTape?: TapeSnapshot;
}

/** The machine as it stood at one pass of a `#`. */
export interface Breakpoint {
  steps: number;
  position: Position;
  tape: TapeSnapshot;
  outputLength: number;
}

export interface LoopProfile {
  /** Of the `[`. */
  position: Position;
  /** Of the `]`. */
  endPosition: Position;
  /** How often the `[` was executed, also on a zero cell. */
  entries: number;
  /** How often the body was begun. */
  iterations: number;
  /** Steps from the `[` to the `]`, those of inner loops included. */
  steps: number;
}

export interface Profile {
  /** Steps for each command. They sum to the run's steps. */
  commands: Record<CommandSymbol, number>;
  /** Loops that were reached, hottest first. */
  loops: LoopProfile[];
  /** Whether colder loops were left out. */
  truncated: boolean;
}

export interface RunResult extends Tapes {
  status: Status;
  output: Uint8Array;
  steps: number;
  /** Bytes of input consumed. */
  inputRead: number;
  timeMs: number;
  /** The command that was not executed. Present unless the status is `ok`, or the command is not in the text. */
  position?: Position;
  /** The cause, and the option that would help. Present unless the status is `ok`. */
  message?: string;
  /** Present when asked for: the first passes of `#`, in order. */
  breakpoints?: Breakpoint[];
  /** Present with `breakpoints`: whether later passes were left out. */
  breakpointsTruncated?: boolean;
  /** Present when asked for. */
  profile?: Profile;
}
