import { setTimeout as sleep } from 'node:timers/promises';
import type { Refusal } from '../../core/jobs/refusal.js';
import { bytesIn } from '../bytes/movable.js';
import { Errand } from '../pool/errand.js';
import type { Claim } from '../store/queues.js';
import type { Store } from '../store/store.js';
import { type Done, type Ending, hasEnded } from '../store/submission-store.js';
import type { Budget } from '../system/budget.js';
import type { Performer } from './performer.js';
import { Turns } from './turns.js';

const MAX_STARTS = 5;
/** A run that is over sooner than this goes from `queued` straight to its end, which saves a write. */
const RUNNING_AFTER_MS = 10;
/** A submission that was claimed ahead, and has not begun after this, goes back for any process to take. */
const AHEAD_MS = 500;
const CANCEL_POLL_MS = 1000;
const RETRY_MS = 500;

const GAVE_UP: Ending = {
  state: 'failed',
  error: { code: 'internal', message: `Gave up: the worker that ran this submission died, ${MAX_STARTS} times` },
};

export interface RunnerHooks {
  onError(error: unknown): void;
  onOutputDropped(): void;
}

/** Takes each claimed submission to its end, or gives it back. */
export class Runner {
  private readonly errands = new Map<string, Errand>();
  /** These go one at a time, so that one that kills the process does not use up the starts of the others. */
  private readonly suspects = new Turns(1);
  private isStopped = false;

  constructor(
    private readonly store: Store,
    private readonly performer: Performer,
    private readonly budget: Budget,
    private readonly hooks: RunnerHooks,
  ) {
    store.on('finished', (id) => this.errands.get(id)?.cancel());
  }

  /** A `Handler` for the `runs` queue. */
  async handle(claim: Claim, isAhead: boolean): Promise<number | undefined> {
    const { id } = claim.submission;
    const errand = new Errand();
    this.errands.set(id, errand);
    if (this.isStopped) errand.cancel();
    try {
      if (!claim.isSuspect) return await this.attempt(claim, errand, 1, isAhead);
      return await this.suspects.take('', errand, async () => {
        const starts = await this.store.submissions.start(id);
        return starts === undefined ? undefined : this.attempt(claim, errand, starts, false);
      });
    } catch (error) {
      if ((error as Refusal).data?.code === 'overloaded') return 0;
      throw error;
    } finally {
      this.errands.delete(id);
    }
  }

  /** Gives the runs under way back to the store, for another process or the next start. */
  stop(): void {
    this.isStopped = true;
    for (const errand of this.errands.values()) errand.cancel();
  }

  private async attempt(claim: Claim, errand: Errand, starts: number, isAhead: boolean): Promise<number | undefined> {
    const { id, client } = claim.submission;
    let ending = GAVE_UP;
    try {
      if (starts <= MAX_STARTS) ending = await this.watched(claim, errand, isAhead);
    } catch (error) {
      const { data, cause } = error as Refusal;
      if (data?.code === 'overloaded') {
        // With a cause, it is the store that failed.
        if (cause && !this.isStopped) await sleep(RETRY_MS);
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
    await this.budget.counting(client, bytesIn(ending), this.finish(id, ending));
    return undefined;
  }

  /** Shows a long one as running, and stops it if it is cancelled from elsewhere. */
  private async watched(claim: Claim, errand: Errand, isAhead: boolean): Promise<Done> {
    const { submissions } = this.store;
    const { id } = claim.submission;
    const { onError } = this.hooks;
    const cancelIfEnded = async (): Promise<void> => {
      const submission = await submissions.get(id);
      if (!submission || hasEnded(submission)) errand.cancel();
    };
    let timer = isAhead ? setTimeout(() => errand.cancel(), AHEAD_MS) : undefined;
    const onStart = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        submissions.markRunning(id).then(cancelIfEnded).catch(onError);
        timer = setInterval(() => cancelIfEnded().catch(onError), CANCEL_POLL_MS);
      }, RUNNING_AFTER_MS);
    };
    try {
      return await this.performer.perform(claim, errand, onStart);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Holds on to the ending while the store cannot take it, so that an outage does not use up the starts. */
  private async finish(id: string, ending: Ending): Promise<void> {
    for (;;) {
      try {
        if ((await this.store.submissions.finish(id, ending)) === 'dropped') this.hooks.onOutputDropped();
        return;
      } catch (error) {
        if (this.isStopped) throw error;
        this.hooks.onError(error);
        await sleep(RETRY_MS);
      }
    }
  }
}
