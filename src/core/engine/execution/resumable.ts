import type { Position } from '../../language/position.js';
import { LIBRARY, withAdvice } from '../report/advice.js';
import { type Diagnosis, neverEnds, reachedLimit } from '../report/diagnosis.js';
import type { Profile, Status, Tapes } from '../result.js';
import type { Ending, Pause, Place, RunSettings, SavedRun, Until } from './run-types.js';

// All that the users of a run know of it, whether the engine runs it or a plain interpreter.

/** A parsed program. Its commands are numbered in the order of the text. */
export interface Runnable {
  readonly text: string;
  /** An estimate of the memory held, for caches. */
  readonly sizeBytes: number;
  readonly commandCount: number;
  /** For each breakpoint mark, how many commands come before it. */
  readonly markCommandIndexes: Uint32Array;
  commandPosition(commandIndex: number): Position;
  markPosition(mark: number): Position;
  /** Gives a run that stands before its first step. */
  start(settings: RunSettings): Resumable;
}

export interface Progress {
  status: Status | Pause;
  /** What was written on the way. */
  output: Uint8Array;
}

/** A run of a program. It can stop before any command, and go on from there. Every other way to run is built on it. */
export abstract class Resumable {
  place: Place;
  ending: Ending | undefined;
  /** What has not been read yet. The owner may replace it between moves, and close it. */
  input: Uint8Array;
  isInputOpen: boolean;
  abstract readonly program: Runnable;

  constructor(protected readonly settings: RunSettings) {
    const { startedAtMs } = settings;
    const timeMs = startedAtMs === undefined ? 0 : performance.now() - startedAtMs;
    this.place = {
      commandIndex: 0,
      isPastBreakpoint: false,
      steps: 0,
      inputRead: 0,
      outputLength: 0,
      timeMs,
      wasReadPastEnd: false,
      endless: undefined,
    };
    this.input = settings.input;
    this.isInputOpen = settings.isInputOpen ?? false;
  }

  /** Of the next command, if there is one and it stands in the text. */
  get position(): Position | undefined {
    const { program, place } = this;
    return place.commandIndex < program.commandCount ? program.commandPosition(place.commandIndex) : undefined;
  }

  abstract get profile(): Profile | undefined;

  /** What the tapes take, up to the last cell that a snapshot would show. */
  abstract get tapeBytes(): number;

  abstract snapshot(maxCells: number): Tapes;

  /** Goes on until the run ends, waits for input, or gets to where it is to pause. Whatever the program does, this returns. */
  abstract advance(until?: Until): Progress;

  /** Counts work between two moves as the run's own time. */
  charge<T>(work: () => T): T {
    const startedAtMs = performance.now();
    const result = work();
    this.place = { ...this.place, timeMs: this.place.timeMs + performance.now() - startedAtMs };
    return result;
  }

  abstract save(): SavedRun;

  /** The owner sets `input` to what was unread then. */
  abstract restore(saved: SavedRun): void;

  /** Gives up the run's memory. The run is of no use after this. */
  discard(): void {}

  /** A run without a step limit that is known never to end stops at the last step that is counted exactly. */
  protected get lastStep(): number {
    const { steps } = this.settings.limits;
    return this.place.endless ? Math.min(steps, Number.MAX_SAFE_INTEGER) : steps;
  }

  /** Ends the run at a `fault`, or else at the limit that the status names. */
  protected stop(status: Status, position: Position | undefined, fault: Diagnosis | undefined): void {
    const { machine, limits, audience = LIBRARY } = this.settings;
    const { wasReadPastEnd } = this.place;
    const endless = status === 'step_limit' ? this.place.endless : undefined;
    const loop = endless && endless.loop < this.program.commandCount ? endless.loop : undefined;
    const diagnosis = endless
      ? neverEnds(endless, loop === undefined ? undefined : this.program.commandPosition(loop))
      : (fault ?? reachedLimit(status, limits));
    const message = withAdvice(diagnosis, { machine, limits, wasReadPastEnd }, audience);
    this.ending = { status, ...(position && { position }), message, ...(endless && { endless: true }) };
  }
}
