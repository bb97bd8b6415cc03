import type { Claim, ClaimRequest, QueueName } from '../store/queues.js';
import type { Store } from '../store/store.js';
import { PRIORITIES, rankOf } from '../system/priority.js';
import { Job } from './job.js';

/** Resolves to the milliseconds after which the job is due again, or to undefined if it is not to be given back. */
export type Processor = (job: Job) => Promise<number | undefined>;

export interface QueueWorkerOptions {
  queue: QueueName;
  /** Active jobs: of one client and priority, and of all. */
  mostEach: number;
  most: number;
  /** Up to this many, a client that has no active job still gets one, so long jobs of others do not keep it waiting. */
  mostClients: number;
  /** Of such jobs, only so many may wait for a thread. The rest stay in the queue, for whichever process is first. */
  mostExtraWaiting: number;
  /** While jobs end quickly, up to this many more are claimed, so that many share each round trip and commit. */
  mostPrefetched: number;
  leaseMs: number;
}

const POLL_MS = 250;
const PACE_MS = 100;
/** A busy process waits this long after news of a job, so that an idle one gets it. */
const YIELD_MS = 20;

/** Feeds one queue's jobs to a processor, with clients in turn, and renews their locks. */
export class QueueWorker {
  private readonly active = new Map<string, Job>();
  private readonly processing = new Set<Promise<void>>();
  private readonly timers: NodeJS.Timeout[];
  private yielding: NodeJS.Timeout | undefined;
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
    // Polling finds retries that have come due, and what other processes have added or left behind.
    this.timers = [
      setInterval(() => this.wake(), POLL_MS),
      setInterval(() => this.renew().catch(onError), options.leaseMs / 4),
    ];
    store.on(options.queue, () => this.onNews());
    this.wake();
  }

  cancelJob(id: string): void {
    this.active.get(id)?.cancel();
  }

  /** Claims nothing more, and cancels the active jobs. Resolves once they are back in the queue, or have ended. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const job of this.active.values()) job.cancel();
    await this.claiming;
    await Promise.all(this.processing);
    for (const timer of [...this.timers, this.yielding]) clearInterval(timer);
  }

  private onNews(): void {
    if (this.active.size < this.options.mostEach - 1) this.wake();
    else
      this.yielding ??= setTimeout(() => {
        this.yielding = undefined;
        this.wake();
      }, YIELD_MS);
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
    this.isWanted = false;
    const request = this.request();
    const heldUntilMs = performance.now() + this.options.leaseMs;
    try {
      const { claims, after } = await this.store.queues.claim(request);
      this.after = after;
      for (const claim of claims) this.take(new Job(claim, this.reasonFor(claim, request), heldUntilMs));
      // An even split leaves room when some clients have less than their part.
      this.isWanted ||= claims.length > 0 && claims.length < request.most;
    } catch (error) {
      this.isWanted = false;
      this.onError(error);
    }
  }

  private request(): ClaimRequest {
    const { queue, mostPrefetched, mostClients, mostExtraWaiting } = this.options;
    const sinceMs = performance.now() - PACE_MS;
    this.endedAtMs = this.endedAtMs.slice(-mostPrefetched - 1).filter((atMs) => atMs > sinceMs);
    const ahead = Math.min(this.endedAtMs.length, mostPrefetched);
    const mostEach = this.options.mostEach + ahead;
    const held: ClaimRequest['held'] = {};
    let extraWaiting = 0;
    for (const { claim, reason, hasStarted } of this.active.values()) {
      const { client, priority } = claim.submission;
      held[client] ??= PRIORITIES.map(() => 0);
      held[client][rankOf(priority)]++;
      if (reason === 'extra' && !hasStarted) extraWaiting++;
    }
    // What a client has over, from a quicker spell or at other priorities, does not keep others out.
    const taken = Object.values(held).map(([high, normal, low]) => Math.min(high + normal + low, mostEach));
    const most = taken.reduce((room, count) => Math.max(room - count, 0), this.options.most + ahead);
    const mostExtra = Math.min(mostClients - taken.length, mostExtraWaiting - extraWaiting);
    return { queue, after: this.after, most, mostEach, mostExtra, held };
  }

  private reasonFor({ submission: { client, priority } }: Claim, { mostEach }: ClaimRequest): Job['reason'] {
    if (this.active.size < this.options.most) return 'place';
    for (const { claim } of this.active.values()) {
      const isAhead = claim.submission.client === client && rankOf(claim.submission.priority) <= rankOf(priority);
      if (isAhead) return mostEach > this.options.mostEach ? 'prefetched' : 'place';
    }
    return 'extra';
  }

  private take(job: Job): void {
    const { id } = job.claim.submission;
    this.active.get(id)?.loseLock();
    this.active.set(id, job);
    if (this.isClosed) job.cancel();
    const processing: Promise<void> = this.process(job)
      .catch(this.onError)
      .finally(() => this.processing.delete(processing));
    this.processing.add(processing);
  }

  /** If the processor fails, the lock lapses and the job comes round again. */
  private async process(job: Job): Promise<void> {
    const { lock } = job.claim;
    const delayMs = await this.processor(job).finally(() => {
      if (this.active.get(lock.id) === job) this.active.delete(lock.id);
    });
    if (delayMs === undefined) this.endedAtMs.push(performance.now());
    else if (job.isHeld) await this.store.queues.release(this.options.queue, lock, delayMs);
    this.wake();
  }

  private async renew(): Promise<void> {
    const untilMs = performance.now() + this.options.leaseMs;
    for (const job of this.active.values()) if (!job.isHeld) job.loseLock();
    const jobs = [...this.active.values()].filter(({ isHeld }) => isHeld);
    if (jobs.length === 0) return;
    const locks = jobs.map(({ claim }) => claim.lock);
    const lost = new Set(await this.store.queues.renew(this.options.queue, locks));
    for (const job of jobs) {
      if (lost.has(job.claim.lock.token)) job.loseLock();
      else job.extendLock(untilMs);
    }
  }
}
