import { setTimeout as sleep } from 'node:timers/promises';
import { type JudgeJob, type RunJob, readJson } from '../jobs/jobs.js';
import type { Refusal } from '../jobs/refusal.js';
import { BACKGROUND, type Pool } from '../pool/pool.js';
import { type Ending, hasEnded, type Started, type Store } from './store.js';

const MAX_STARTS = 5;
/** A run that is over sooner than this goes from `queued` straight to its end, which saves a write. */
const RUNNING_AFTER_MS = 10;
const CANCEL_POLL_MS = 1000;
const WRITE_RETRY_MS = 500;

const GAVE_UP: Ending = {
  state: 'failed',
  error: { code: 'internal', message: `Gave up: the worker that ran this submission died, ${MAX_STARTS} times` },
};

/** Runs stored submissions on the pool. */
export class Runner {
  private readonly cancels = new Map<string, () => void>();
  private lastRetry: Promise<unknown> = Promise.resolve();
  private isStopped = false;

  constructor(
    private readonly store: Store,
    private readonly pool: Pool,
    private readonly onError: (error: unknown) => void,
  ) {
    store.onFinish((id) => this.cancels.get(id)?.());
  }

  /** A `Handler` for the `runs` queue. */
  async handle(id: string): Promise<number | undefined> {
    const attempt = async (allowRetry: boolean): Promise<number | undefined | 'retry'> => {
      if (this.isStopped) return 0;
      const started = await this.store.start(id, allowRetry);
      if (typeof started === 'string') return started === 'retry' ? started : undefined;
      return this.run(id, started);
    };
    const first = await attempt(false);
    if (first !== 'retry') return first;
    // Retries go one at a time, so that one that kills the process does not use up the starts of the others.
    const retry = this.lastRetry.then(() => attempt(true) as Promise<number | undefined>);
    this.lastRetry = retry.catch(() => {});
    return retry;
  }

  /** Gives the runs under way back to the store, for another process or the next start. */
  stop(): void {
    this.isStopped = true;
    for (const cancel of this.cancels.values()) cancel();
  }

  private async run(id: string, { job, starts }: Exclude<Started, string>): Promise<number | undefined> {
    let ending = GAVE_UP;
    try {
      if (starts <= MAX_STARTS) ending = { state: 'done', result: await this.execute(id, readJson(job)) };
    } catch (error) {
      const { data } = error as Refusal;
      if (data?.code === 'overloaded') {
        await this.store.putBack(id);
        return 0;
      }
      if (data && data.code !== 'internal') {
        ending = { state: 'failed', error: data };
      } else {
        this.onError(error);
        if (starts < MAX_STARTS) return 0;
      }
    }
    await this.finish(id, ending);
    return undefined;
  }

  private async execute(id: string, job: RunJob | JudgeJob): Promise<string | Uint8Array> {
    const { store, onError } = this;
    let timer: NodeJS.Timeout | undefined;
    const cancelIfEnded = async (): Promise<void> => {
      const submission = await store.get(id);
      if (!submission || hasEnded(submission)) ticket.cancel();
    };
    const ticket = this.pool.submit(job, BACKGROUND, () => {
      timer = setTimeout(() => {
        store.markRunning(id).then(cancelIfEnded).catch(onError);
        timer = setInterval(() => cancelIfEnded().catch(onError), CANCEL_POLL_MS);
      }, RUNNING_AFTER_MS);
    });
    this.cancels.set(id, ticket.cancel);
    if (this.isStopped) ticket.cancel();
    try {
      return (await ticket.result).json;
    } finally {
      clearTimeout(timer);
      this.cancels.delete(id);
    }
  }

  /** Holds on to the ending while the store cannot take it, so that an outage does not use up the starts. */
  private async finish(id: string, ending: Ending): Promise<void> {
    for (;;) {
      try {
        await this.store.finish(id, ending);
        return;
      } catch (error) {
        if (this.isStopped) throw error;
        this.onError(error);
        await sleep(WRITE_RETRY_MS);
      }
    }
  }
}
