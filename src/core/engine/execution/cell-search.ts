import { copyOf } from '../../memory/arrays.js';
import { Execution } from './execution.js';
import type { Progress } from './resumable.js';
import type { RunSettings, Until } from './run-types.js';

export const DEFAULT_WATCHED_STEPS = 8192;
/** Sending a scout costs about as much as watching this many times the least stretch, beside copying the tape. */
const SCOUT_COST = 2;
const MAX_STRETCH_GROWTH = 4096;

/**
 * Moves a run that is to pause at a change of a cell. Watching a cell is many times slower than running, and
 * needless while the run keeps to one side of it. So a scout runs ahead on that side of the tape alone, where it faults
 * as soon as it uses any other cell, and the run follows it unwatched.
 */
export class CellSearch {
  /** From step `from` until `to` the run does not use the cell. From there until `watchedTo` it is watched. */
  private known = { cell: -1, from: 0, to: 0, watchedTo: 0 };
  /** Grows while scouts come back at once. */
  private stretchSteps: number;

  constructor(
    private readonly settings: RunSettings,
    private readonly execution: Execution,
    private readonly leastStretchSteps: number,
  ) {
    this.stretchSteps = leastStretchSteps;
  }

  /** As `Execution.advance`, but it may pause early. */
  advance(until: Until): Progress {
    const { execution } = this;
    const { cell, step = Infinity } = until;
    if (cell === undefined || execution.ending) return execution.advance(until);
    const { steps } = execution.place;
    if (cell !== this.known.cell) this.stretchSteps = this.leastStretchSteps;
    if (cell !== this.known.cell || steps < this.known.from || steps >= this.known.watchedTo) this.plan(cell, until);
    const { to, watchedTo } = this.known;
    return steps < to
      ? execution.advance({ ...until, cell: undefined, step: Math.min(step, to) })
      : execution.advance({ ...until, step: Math.min(step, watchedTo) });
  }

  private plan(cell: number, until: Until): void {
    const { leastStretchSteps: least, execution } = this;
    const from = execution.place.steps;
    const worthSteps = SCOUT_COST * least + execution.tape.width;
    const to = this.scout(cell, until);
    this.stretchSteps = to - from > worthSteps ? least : Math.min(2 * this.stretchSteps, MAX_STRETCH_GROWTH * least);
    this.known = { cell, from, to, watchedTo: to + this.stretchSteps };
  }

  /** A step up to which the run is sure not to use the cell. */
  private scout(cell: number, { step, deadlineMs, laterThanMs }: Until): number {
    const { program, place, tape, input, isInputOpen } = this.execution;
    const index = tape.indexOf(cell);
    const [first, end] = tape.pointer > index ? [Math.max(index + 1, 0), tape.width] : [0, Math.min(index, tape.width)];
    if (tape.pointer < first || tape.pointer >= end) return place.steps;
    const side = { pointer: tape.pointer - first, origin: 0, cells: copyOf(tape.cells.subarray(first, end)) };
    const machine = { ...this.settings.machine, tapeSize: end - first, startCell: 0, tapeEdge: 'error' } as const;
    const scout = new Execution(program, { ...this.settings, machine, input, isInputOpen, profile: false });
    scout.restore({ place, state: { tape: side }, sizeBytes: side.cells.byteLength });
    scout.advance({ step, deadlineMs, laterThanMs, isReplay: true });
    scout.discard();
    return scout.place.steps;
  }
}
