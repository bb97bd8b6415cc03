import { randomUUID } from 'node:crypto';
import { allot } from '../allot.js';
import type { Claim, ClaimRequest, QueueName, Queues } from '../queues.js';
import type { Callback, Lock, Progress } from '../submission-store.js';
import type { BullJobs } from './bull-jobs.js';
import type { HeldJobs } from './held-jobs.js';
import type { Entries, Entry, FetchedJob, Lane } from './records.js';

export interface QueueParts {
  entries: Entries;
  jobs: BullJobs;
  held: HeldJobs;
  /** Adds the entries' jobs, and tells the workers. It never rejects, since a lost job is added again. */
  enqueue(queue: QueueName, entries: Entry[]): Promise<void>;
  leaseMs: number;
}

/** How often one claim goes on in a lane after it has found jobs that stand for nothing any more. */
const MOST_ROUNDS = 8;

/** `Queues` on BullMQ. */
export class SharedQueues implements Queues {
  /** A stalled job's entries still look locked, so now and then BullMQ is asked although nothing seems due. */
  private readonly probeAtMs = { runs: 0, callbacks: 0 };

  constructor(private readonly parts: QueueParts) {}

  async claim(request: ClaimRequest): Promise<{ claims: Claim[]; after: string }> {
    const { queue } = request;
    const all = await this.parts.entries.lanes(queue, request.after);
    const isProbing = performance.now() >= this.probeAtMs[queue];
    if (isProbing) this.probeAtMs[queue] = performance.now() + this.parts.leaseMs / 10;
    const lanes = all.filter(({ due, hasLocks }) => due > 0 || (isProbing && hasLocks));
    if (lanes.length === 0) return { claims: [], after: all.at(-1)?.client ?? request.after };

    const offers = allot(request, [...new Set(lanes.map(({ client }) => client))]);
    const claims: Claim[] = [];
    let offer = offers.next();
    try {
      while (!offer.done) {
        const { client, rank, count } = offer.value;
        const lane = lanes.find((each) => each.client === client && each.rank === rank);
        const before = claims.length;
        if (lane) await this.take(queue, lane, isProbing && lane.hasLocks ? count : Math.min(count, lane.due), claims);
        offer = offers.next(claims.length - before);
      }
    } catch (error) {
      if (claims.length === 0) throw error;
    }
    if (claims.some(({ stalls }) => stalls > 0)) this.probeAtMs[queue] = 0;
    return { claims, after: offer.done ? offer.value : offer.value.client };
  }

  renew(_queue: QueueName, locks: Lock[]): Promise<string[]> {
    return this.parts.held.renew(locks);
  }

  release(queue: QueueName, lock: Lock, delayMs: number): Promise<void> {
    return this.unlock(queue, lock, delayMs);
  }

  saveCallback(lock: Lock, callback: Callback, delayMs: number | undefined): Promise<void> {
    return this.unlock('callbacks', lock, delayMs, callback);
  }

  markRunning(lock: Lock, progress?: Progress): Promise<void> {
    return this.parts.entries.markRunning(lock, progress);
  }

  charge(lock: Lock, deaths: 1 | -1): Promise<void> {
    return this.parts.entries.charge(lock, deaths);
  }

  /** What a job names beyond `count` gets a new job at once, so that no process keeps work that it cannot begin. */
  private async take(queue: QueueName, { name }: Lane, count: number, into: Claim[]): Promise<void> {
    const { entries, jobs, held, enqueue } = this.parts;
    for (let round = 0, wanted = count, isDry = false; round < MOST_ROUNDS && wanted > 0 && !isDry; round++) {
      const fetched: FetchedJob[] = [];
      for (let named = 0; named < wanted && !isDry; ) {
        const job = await jobs.fetch(name);
        if (job) fetched.push(job);
        named += job?.submissions.length ?? 0;
        isDry = !job;
      }
      if (fetched.length === 0) return;
      const { claims, rest } = await entries.lock(name, fetched, wanted, randomUUID());
      const locks = claims.map(({ lock }) => lock);
      for (const job of fetched) held.add(name, job, locks);
      into.push(...claims);
      wanted -= claims.length;
      await enqueue(queue, rest);
    }
  }

  private async unlock(queue: QueueName, lock: Lock, delayMs: number | undefined, callback?: Callback): Promise<void> {
    const entry = await this.parts.entries.unlock(lock, randomUUID(), delayMs, callback);
    this.parts.held.leave(lock);
    await this.parts.enqueue(queue, entry ? [entry] : []);
  }
}
