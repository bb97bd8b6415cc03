import type { Progress } from '../../core/engine/execution/resumable.js';
import type { Ending, RunSettings, SavedRun } from '../../core/engine/execution/run-types.js';
import type { ProgramText } from '../../core/jobs/jobs.js';
import { type JobContext, withWarnings } from '../../core/jobs/perform.js';

export interface Resumption extends Pick<RunSettings, 'machine' | 'limits' | 'input'> {
  /** Default: the program's start. */
  from?: SavedRun;
  forMs: number;
}

/** It has either `saved` or `ending`. */
export interface Resumed extends Progress {
  unreadBytes: number;
  saved?: SavedRun;
  ending?: Ending;
}

/** Takes up a run whose input stays open, on whichever thread. */
export function resume(task: ProgramText & Resumption, { programFor, isCancelled, audience }: JobContext): Resumed {
  const { machine, limits, input, from, forMs } = task;
  const startedAtMs = performance.now();
  const execution = programFor(task).start({
    machine,
    limits,
    input,
    isInputOpen: true,
    startedAtMs,
    isCancelled,
    audience,
  });
  try {
    // Parsing it again takes a worker's time too.
    if (from)
      execution.restore({ ...from, place: { ...from.place, timeMs: from.place.timeMs + execution.place.timeMs } });
    const progress = execution.advance({ deadlineMs: performance.now() + forMs });
    const ending = execution.ending && withWarnings(execution.ending, task, audience);
    return { ...progress, unreadBytes: execution.input.length, ending, saved: ending ? undefined : execution.save() };
  } finally {
    execution.discard();
  }
}
