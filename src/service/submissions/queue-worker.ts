import type { Claim, QueueName } from '../store/queues.js';
import type { Store } from '../store/store.js';
import { CANCELLED } from '../system/abort.js';

/** A claimed submission, while this process holds its lock. */
export interface Job extends Claim {
  /** Whether it was claimed only because those before it were quick. */
  isPrefetched: boolean;
  /** Has the job's signal aborted. */
  cancel(): void;
}

/**
 * Resolves to undefined once it has taken the job off its queue, or else to the milliseconds after which the job is due
 * again. The signal is aborted when the job is cancelled, and when the worker closes.
 */
export type Processor = (job: Job, signal: AbortSignal) => Promise<number | undefined>;

export interface QueueWorkerOptions {
  queue: QueueName;
  /** Active jobs: of one client, and of all. */
  mostEach: number;
  most: number;
  /** Up to this many, a client that has no active job still gets one, so long jobs of others do not keep it waiting. */
  mostClients: number;
  /** While jobs end quickly, up to this many more are claimed, so that many share each round trip and commit. */
  mostPrefetched: number;
  leaseMs: number;
}

const POLL_MS = 250;
const PACE_MS = 100;

/** Feeds one queue's jobs to a processor, with clients in turn, and renews their locks. */
export class QueueWorker {
  private readonly active = new Map<string, { client: string; controller: AbortController }>();
  private readonly processing = new Set<Promise<void>>();
  private readonly timers: NodeJS.Timeout[];
  /** When the latest jobs ended. */
  private endedAtMs: number[] = [];
  private after = '';
  private claiming: Promise<void> | undefined;
  private isWanted = false;
  private isClosed = false;

  constructor(
    private readonly store: Store,
    private readonly options: QueueWorkerOptions,
    private readonly processor: Processor,
    private readonly onError: (error: unknown) => void,
  ) {
    const renew = (): void => {
      if (this.active.size > 0) store.queues.renew(options.queue, [...this.active.keys()]).catch(onError);
    };
    // Polling finds retries that have come due, and what other processes have added or left behind.
    this.timers = [setInterval(() => this.wake(), POLL_MS), setInterval(renew, options.leaseMs / 4)];
    store.on(options.queue, () => this.wake());
    this.wake();
  }

  cancelJob(id: string): void {
    this.active.get(id)?.controller.abort(CANCELLED);
  }

  /** Claims nothing more, and cancels the active jobs. Resolves once they are back in the queue, or have ended. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const id of this.active.keys()) this.cancelJob(id);
    await this.claiming;
    await Promise.all(this.processing);
    for (const timer of this.timers) clearInterval(timer);
  }

  private wake(): void {
    if (this.isClosed) return;
    this.isWanted = true;
    this.claiming ??= this.claim().finally(() => {
      this.claiming = undefined;
      if (this.isWanted) this.wake();
    });
  }

  private async claim(): Promise<void> {
    const { queue, mostPrefetched, mostClients } = this.options;
    this.isWanted = false;
    const sinceMs = performance.now() - PACE_MS;
    this.endedAtMs = this.endedAtMs.slice(-mostPrefetched - 1).filter((atMs) => atMs > sinceMs);
    const ahead = Math.min(this.endedAtMs.length, mostPrefetched);
    const mostEach = this.options.mostEach + ahead;
    const held: Record<string, number> = {};
    for (const { client } of this.active.values()) held[client] = (held[client] ?? 0) + 1;
    // What a client has over from a quicker spell does not keep others out.
    const most = Object.values(held).reduce(
      (room, count) => room - Math.min(count, mostEach),
      this.options.most + ahead,
    );
    const room = most > 0 ? { most, mostEach } : { most: mostClients - Object.keys(held).length, mostEach: 1 };
    if (room.most <= 0) return;
    try {
      const { claims, after } = await this.store.queues.claim({ queue, after: this.after, ...room, held });
      this.after = after;
      for (const claim of claims) if (!this.active.has(claim.submission.id)) this.take(claim);
      // An even split leaves room when some clients have less than their part.
      this.isWanted ||= claims.length > 0 && claims.length < most;
    } catch (error) {
      this.isWanted = false;
      this.onError(error);
    }
  }

  private take(claim: Claim): void {
    const { id, client } = claim.submission;
    const controller = new AbortController();
    const isPrefetched = this.active.size >= this.options.most && this.hasActiveJob(client);
    const job = { ...claim, isPrefetched, cancel: () => this.cancelJob(id) };
    this.active.set(id, { client, controller });
    if (this.isClosed) job.cancel();
    const processing: Promise<void> = this.process(job, controller.signal)
      .catch(this.onError)
      .finally(() => this.processing.delete(processing));
    this.processing.add(processing);
  }

  private hasActiveJob(client: string): boolean {
    for (const job of this.active.values()) if (job.client === client) return true;
    return false;
  }

  /** If the processor fails, the lock lapses and the job comes round again. */
  private async process(job: Job, signal: AbortSignal): Promise<void> {
    const { id } = job.submission;
    const delayMs = await this.processor(job, signal).finally(() => this.active.delete(id));
    if (delayMs === undefined) this.endedAtMs.push(performance.now());
    else await this.store.queues.settle(this.options.queue, id, delayMs);
    this.wake();
  }
}
