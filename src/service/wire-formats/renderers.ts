import type { Limits } from '../../core/engine/limits.js';
import { type Audience, apiAudience } from '../../core/engine/report/advice.js';
import type { RunJob } from '../../core/jobs/jobs.js';
import type { RunOutcome } from '../../core/jobs/perform.js';
import type { Language } from '../../core/language/names.js';
import { MAX_SENT_WHOLE_BYTES } from '../bytes/document.js';
import type { Api, Done } from '../store/submission-store.js';
import { judge0Audience } from './judge0/audience.js';
import type { Judge0Job } from './judge0/stored.js';
import { judge0Done } from './judge0/verdict.js';
import { pistonAnswer } from './piston/answer.js';
import { pistonAudience } from './piston/audience.js';
import { endingOf } from './piston/ending.js';
import { runAnswer } from './v1/answers.js';
import { runDone } from './v1/stored.js';

// How each API renders a run. A thread calls these by the API's name, since a function cannot be sent to it.

export type AnsweringApi = 'v1' | 'piston';

export const AUDIENCES: Record<Api | AnsweringApi, (maximums: Limits, language: Language) => Audience> = {
  v1: apiAudience,
  judge0: judge0Audience,
  piston: pistonAudience,
};

/** The answer to a request, for `toDocument`. */
export const RUN_ANSWERS: Record<AnsweringApi, (ran: RunOutcome, job: RunJob) => object> = {
  v1: (ran) => runAnswer(ran, MAX_SENT_WHOLE_BYTES),
  piston: (ran, { language }) => pistonAnswer(language, endingOf(ran), ran.output, Math.round(ran.timeMs)),
};

interface StoredRunRenderer {
  /** Whether it shows the size of the whole tape, which takes a search to find. */
  needsTapeBytes: boolean;
  render(ran: RunOutcome, job: RunJob, context: string, tapeBytes: number): Done;
}

/** What is stored when a submission ends. */
export const STORED_RUNS: Record<Api, StoredRunRenderer> = {
  v1: { needsTapeBytes: false, render: runDone },
  judge0: {
    needsTapeBytes: true,
    render: (ran, job, context, tapeBytes) => judge0Done(job as Judge0Job, JSON.parse(context), ran, tapeBytes),
  },
};
