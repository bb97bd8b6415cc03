import type { Breakpoint } from '../result.js';
import { distinct, firstAtLeast } from './indexes.js';
import type { Resumable } from './resumable.js';

const MAX_BREAKPOINTS = 1000;
const MAX_BREAKPOINT_CELLS = 256;

/** Notes the machine at the first passes of `#`. */
export class MarkRecorder {
  readonly breakpoints: Breakpoint[] = [];
  isTruncated = false;
  /** For `Until`. Once the list is full there are none, and the rest runs at full speed. */
  pauses: Uint32Array | undefined;

  constructor(
    private readonly execution: Resumable,
    private readonly tapeCells: number,
  ) {
    this.pauses = distinct(execution.program.markCommandIndexes);
  }

  /** For a run that stands at a breakpoint. Returns what it has added: one for each `#` there. */
  record(): Breakpoint[] {
    const { execution, breakpoints } = this;
    const { commandIndex, steps, outputLength } = execution.place;
    const marks = execution.program.markCommandIndexes;
    const count = breakpoints.length;
    for (let mark = firstAtLeast(marks.length, (at) => marks[at], commandIndex); marks[mark] === commandIndex; mark++) {
      if (breakpoints.length === MAX_BREAKPOINTS) {
        this.isTruncated = true;
        this.pauses = undefined;
        break;
      }
      const { tape } = execution.snapshot(Math.min(this.tapeCells, MAX_BREAKPOINT_CELLS));
      breakpoints.push({ steps, position: execution.program.markPosition(mark), tape, outputLength });
    }
    return breakpoints.slice(count);
  }
}
