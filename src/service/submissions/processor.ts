import { setTimeout as sleep } from 'node:timers/promises';
import type { Refusal } from '../../core/jobs/refusal.js';
import { bytesIn } from '../bytes/movable.js';
import type { Store } from '../store/store.js';
import type { Ending, Submission } from '../store/submission-store.js';
import type { Budget } from '../system/budget.js';
import type { Execute } from './execute.js';
import { Gate } from './gate.js';
import type { Job } from './job.js';
import { Watch } from './watch.js';

const MAX_DEATHS = 5;
/** A submission that was in the hands of so many processes when they died may be the cause, so it runs alone. */
const SUSPECT_STALLS = 2;
const RETRY_MS = 500;

const GAVE_UP: Ending = {
  state: 'failed',
  error: { code: 'internal', message: `Gave up: the worker that ran this submission died, ${MAX_DEATHS} times` },
};

export interface ProcessorHooks {
  onError(error: unknown): void;
  onOutputDropped(): void;
  onGaveUp(submission: Submission): void;
}

/** Takes each claimed submission to its end, or gives it back. */
export class SubmissionProcessor {
  private readonly gate = new Gate();

  constructor(
    private readonly store: Store,
    private readonly execute: Execute,
    private readonly budget: Budget,
    private readonly hooks: ProcessorHooks,
  ) {}

  /** A `Processor` for the `runs` queue. */
  readonly process = async (job: Job): Promise<number | undefined> => {
    const { submission, deaths } = job.claim;
    const ending = deaths >= MAX_DEATHS ? GAVE_UP : await this.attempt(job);
    if (!ending) return 0;
    await this.budget.counting(submission.client, bytesIn(ending), this.finish(job, ending));
    return undefined;
  };

  /** Resolves to undefined if the submission is to be tried again. */
  private async attempt(job: Job): Promise<Ending | undefined> {
    const { claim, signal } = job;
    const isSuspect = claim.stalls >= SUSPECT_STALLS;
    const watch = new Watch(this.store, job, this.hooks.onError);
    let isCharged = false;
    const setCharged = async (isDue: boolean): Promise<void> => {
      if (isDue !== isCharged && job.isHeld) await this.store.queues.charge(claim.lock, isDue ? 1 : -1);
      isCharged = isDue;
    };
    try {
      return await this.gate.run(isSuspect, signal, async () => {
        // A process that dies can write nothing, so the charge comes first.
        if (isSuspect) await setCharged(true).catch(this.hooks.onError);
        return this.executeThroughOutages(job, watch);
      });
    } catch (error) {
      const { data } = error as Refusal;
      if (data && data.code !== 'overloaded' && data.code !== 'internal') return { state: 'failed', error: data };
      const hasKilledItsThread = data?.code !== 'overloaded';
      if (hasKilledItsThread) this.hooks.onError(error);
      await setCharged(hasKilledItsThread);
      return undefined;
    } finally {
      watch.end();
    }
  }

  /**
   * Waits for the store, or for memory. While the store cannot be read it cannot take the submission back either, so that
   * stays here until its lock lapses.
   */
  private async executeThroughOutages({ claim, signal }: Job, watch: Watch): Promise<Ending> {
    for (;;) {
      try {
        return await this.execute(claim, signal, watch.onStart, watch.onProgress);
      } catch (error) {
        const { data, cause } = error as Refusal;
        const isWorthWaiting = data?.code === 'overloaded' && cause !== undefined;
        if (!isWorthWaiting || signal.aborted) throw error;
        await sleep(RETRY_MS);
      }
    }
  }

  /** Holds on to the ending while the store cannot take it, for as long as the lock holds. */
  private async finish(job: Job, ending: Ending): Promise<void> {
    const { submission, lock } = job.claim;
    while (job.isHeld) {
      try {
        const finished = await this.store.submissions.finish(lock, ending);
        if (finished === 'dropped') this.hooks.onOutputDropped();
        if (finished === 'finished' && ending === GAVE_UP) this.hooks.onGaveUp(submission);
        return;
      } catch (error) {
        if (job.signal.aborted) throw error;
        this.hooks.onError(error);
        await sleep(RETRY_MS);
      }
    }
  }
}
