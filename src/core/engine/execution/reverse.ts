import type { SavedRun, Until } from './run-types.js';
import type { Timeline } from './timeline.js';

type Sought = Pick<Until, 'breakpoints' | 'cell'>;

interface Hit {
  status: 'breakpoint' | 'cell';
  saved: SavedRun;
}

/**
 * Moves a run back to the last place where it stood at a breakpoint, or before a change of the cell. It goes no further
 * than to `step`, and pauses on the way at `deadlineMs`.
 */
export function reverse(
  timeline: Timeline,
  { step = 0, deadlineMs = Infinity, ...sought }: Until,
): Hit['status'] | 'paused' {
  const { execution } = timeline;
  let end = sought.cell === undefined && !sought.breakpoints?.length ? step : execution.place.steps;
  while (end > step) {
    timeline.seekBefore(end);
    if (execution.place.steps < step) timeline.seek('steps', step);
    const start = execution.place.steps;
    const hit = lastHit(timeline, sought, end);
    if (hit) {
      timeline.restore(hit.saved);
      return hit.status;
    }
    end = start;
    if (performance.now() >= deadlineMs) break;
  }
  timeline.seek('steps', end);
  return 'paused';
}

/** From where the run stands to before step `end`. Hits can be millions, so it halves the way that is left after each. */
function lastHit(timeline: Timeline, sought: Sought, end: number): Hit | undefined {
  let last = firstHit(timeline, sought, end);
  for (let clearFrom = end; last && last.saved.place.steps + 1 < clearFrom; ) {
    const { steps } = last.saved.place;
    const middle = steps + Math.ceil((clearFrom - steps) / 2);
    timeline.restore(last.saved);
    timeline.execution.advance({ step: middle, isReplay: true });
    const later = firstHit(timeline, sought, clearFrom);
    if (later) last = later;
    else clearFrom = middle;
  }
  return last;
}

function firstHit({ execution, search }: Timeline, sought: Sought, end: number): Hit | undefined {
  execution.place = { ...execution.place, isPastBreakpoint: false };
  for (;;) {
    const { status } = search.advance({ ...sought, step: end, isReplay: true });
    if (execution.place.steps >= end) return undefined;
    if (status === 'breakpoint' || status === 'cell') return { status, saved: execution.save() };
    if (status !== 'paused') return undefined;
  }
}
