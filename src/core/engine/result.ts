import type { CommandSymbol } from '../language/commands.js';
import type { Position } from '../language/position.js';

/** Each way for a run to end. A fault is a command that cannot be carried out, and a limit is one of `Limits`. */
const STATUS_KINDS = {
  ok: 'ok',
  step_limit: 'limit',
  tape_error: 'fault',
  cell_error: 'fault',
  output_limit: 'limit',
  time_limit: 'limit',
  input_error: 'fault',
  thread_limit: 'fault',
  depth_limit: 'fault',
  memory_limit: 'fault',
} as const;

export type Status = keyof typeof STATUS_KINDS;
export type FaultStatus = { [Each in Status]: (typeof STATUS_KINDS)[Each] extends 'fault' ? Each : never }[Status];

export const STATUSES = Object.keys(STATUS_KINDS) as [Status, ...Status[]];

/** It takes any status of a run, also one that has only paused. */
export function isFault(status: string): status is FaultStatus {
  return STATUS_KINDS[status as Status] === 'fault';
}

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
  /** With `step_limit`: the run is proved never to end, and `message` says why. */
  endless?: true;
  /** Present when asked for: the first passes of `#`, in order. */
  breakpoints?: Breakpoint[];
  /** Present with `breakpoints`: whether later passes were left out. */
  breakpointsTruncated?: boolean;
  /** Present when asked for. */
  profile?: Profile;
}
