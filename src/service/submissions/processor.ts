import { setTimeout as sleep } from 'node:timers/promises';
import type { Refusal } from '../../core/jobs/refusal.js';
import { bytesIn } from '../bytes/movable.js';
import type { Store } from '../store/store.js';
import { type Done, type Ending, hasEnded } from '../store/submission-store.js';
import type { Budget } from '../system/budget.js';
import { KeyedSemaphore } from '../system/semaphore.js';
import type { Execute } from './execute.js';
import type { Job } from './queue-worker.js';

const MAX_STARTS = 5;
/** A run that is over sooner than this goes from `queued` straight to its end, which saves a write. */
const RUNNING_AFTER_MS = 10;
/** A submission that was prefetched, and has not begun after this, goes back for any process to take. */
const PREFETCH_MS = 500;
const CANCEL_POLL_MS = 1000;
const RETRY_MS = 500;

const GAVE_UP: Ending = {
  state: 'failed',
  error: { code: 'internal', message: `Gave up: the worker that ran this submission died, ${MAX_STARTS} times` },
};

export interface ProcessorHooks {
  onError(error: unknown): void;
  onOutputDropped(): void;
}

/** Takes each claimed submission to its end, or gives it back. */
export class SubmissionProcessor {
  /** These go one at a time, so that one that kills the process does not use up the starts of the others. */
  private readonly suspects = new KeyedSemaphore(1);

  constructor(
    private readonly store: Store,
    private readonly execute: Execute,
    private readonly budget: Budget,
    private readonly hooks: ProcessorHooks,
  ) {}

  /** A `Processor` for the `runs` queue. */
  readonly process = async (job: Job, signal: AbortSignal): Promise<number | undefined> => {
    try {
      if (!job.isSuspect) return await this.attempt(job, signal, 1);
      return await this.suspects.run('', signal, async () => {
        const starts = await this.store.submissions.start(job.submission.id);
        return starts === undefined ? undefined : this.attempt({ ...job, isPrefetched: false }, signal, starts);
      });
    } catch (error) {
      if ((error as Refusal).data?.code === 'overloaded') return 0;
      throw error;
    }
  };

  private async attempt(job: Job, signal: AbortSignal, starts: number): Promise<number | undefined> {
    const { id, client } = job.submission;
    let ending = GAVE_UP;
    try {
      if (starts <= MAX_STARTS) ending = await this.watched(job, signal);
    } catch (error) {
      const { data, cause } = error as Refusal;
      if (data?.code === 'overloaded') {
        // With a cause, it is the store that failed.
        if (cause && !signal.aborted) await sleep(RETRY_MS);
        await this.store.submissions.putBack(id);
        return 0;
      }
      if (data && data.code !== 'internal') {
        ending = { state: 'failed', error: data };
      } else {
        this.hooks.onError(error);
        if (starts < MAX_STARTS) return 0;
      }
    }
    await this.budget.counting(client, bytesIn(ending), this.finish(id, ending, signal));
    return undefined;
  }

  /** Shows a long one as running, and stops it if it is cancelled from elsewhere. */
  private async watched(job: Job, signal: AbortSignal): Promise<Done> {
    const { submissions } = this.store;
    const { id } = job.submission;
    const { onError } = this.hooks;
    const cancelIfEnded = async (): Promise<void> => {
      const submission = await submissions.get(id);
      if (!submission || hasEnded(submission)) job.cancel();
    };
    let timer = job.isPrefetched ? setTimeout(job.cancel, PREFETCH_MS) : undefined;
    const onStart = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        submissions.markRunning(id).then(cancelIfEnded).catch(onError);
        timer = setInterval(() => cancelIfEnded().catch(onError), CANCEL_POLL_MS);
      }, RUNNING_AFTER_MS);
    };
    try {
      return await this.execute(job, signal, onStart);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Holds on to the ending while the store cannot take it, so that an outage does not use up the starts. */
  private async finish(id: string, ending: Ending, signal: AbortSignal): Promise<void> {
    for (;;) {
      try {
        if ((await this.store.submissions.finish(id, ending)) === 'dropped') this.hooks.onOutputDropped();
        return;
      } catch (error) {
        if (signal.aborted) throw error;
        this.hooks.onError(error);
        await sleep(RETRY_MS);
      }
    }
  }
}
