import type { Position } from '../../language/position.js';
import type { Endless } from '../cycles/endless.js';
import type { Limits } from '../limits.js';
import type { Machine } from '../machine.js';
import type { Audience } from '../report/advice.js';
import type { Status } from '../result.js';

/** What every run is given. It is trusted: callers validate it first. */
export interface RunSettings {
  machine: Machine;
  /** Each may be `Infinity`. */
  limits: Limits;
  input: Uint8Array;
  /** Whether more input may come. If so, the run waits at `,` once it has read what there is. */
  isInputOpen?: boolean;
  profile?: boolean;
  /** The `performance.now()` from which `limits.timeMs` counts, so that it can cover parsing. */
  startedAtMs?: number;
  /** Polled with the clock. Once it is true the run ends as if its time were up. */
  isCancelled?: () => boolean;
  /** Whose options a message names. Default: the library's. */
  audience?: Audience;
}

/** Where a run is to pause. It pauses at the first that it meets. */
export interface Until {
  /** When it has taken so many steps in all. */
  step?: number;
  /** Before it writes more than so many bytes in all. */
  outputLength?: number;
  /** Before one of these commands. They are in order, each once. */
  breakpoints?: Uint32Array;
  /** Before a command that changes this cell. */
  cell?: number;
  /** At about this `performance.now()`. */
  deadlineMs?: number;
  /** At the end of the first slice after this `performance.now()`, which costs no speed. */
  laterThanMs?: number;
  /** Whether the run has been here before, so that this takes none of its time. */
  isReplay?: boolean;
}

/** Why a run stands where it does, and can go on. `output` and `cell` are those of `Until`. */
export type Pause = 'paused' | 'breakpoint' | 'cell' | 'output' | 'waiting';

export interface Ending {
  status: Status;
  position?: Position;
  message?: string;
  endless?: true;
}

/** What a run has done so far. */
export interface Place {
  /** The next command. */
  commandIndex: number;
  /** False while a breakpoint on that command is still to be met. */
  isPastBreakpoint: boolean;
  steps: number;
  inputRead: number;
  outputLength: number;
  timeMs: number;
  wasReadPastEnd: boolean;
  /** Once the run is known to be in a cycle. */
  endless?: Endless;
}

/** All that is needed to continue a run, on any thread, but for its unread input. It survives `structuredClone`. */
export interface SavedRun<State = unknown> {
  place: Place;
  /** Only the kind of run that made it can read it. */
  state: State;
  sizeBytes: number;
}
