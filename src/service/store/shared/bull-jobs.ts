import { randomUUID } from 'node:crypto';
import { type IQueueBackend, type JobJson, type MinimalJob, PRIORITY_LIMIT } from 'bullmq';
import { LRUCache } from 'lru-cache';
import type { Entry, FetchedJob } from './records.js';

/** For a back end that only ever has jobs fetched by hand, and so needs no connection that blocks. */
export function backendOptions(leaseMs: number) {
  // A job is never failed for stalling: the records count that, for each submission.
  return { lockDuration: leaseMs, stalledInterval: Math.ceil(leaseMs / 20), maxStalledCount: 2 ** 30 };
}

/**
 * The one adapter to BullMQ, for both of its back ends. Each lane is a queue. It calls the interface below `Queue` and
 * `Worker`, so that all lanes share one connection, and package.json therefore allows only patches of BullMQ.
 */
export class BullJobs {
  private readonly queues = new LRUCache<string, IQueueBackend>({ max: 256 });

  constructor(
    private readonly backend: () => Promise<IQueueBackend>,
    private readonly leaseMs: number,
  ) {}

  /** Adds the jobs that these entries belong to. A job that is there already stays as it is. */
  async add(entries: Entry[]): Promise<void> {
    const jobs = new Map<string, Entry[]>();
    for (const entry of entries) {
      const key = `${entry.lane} ${entry.job}`;
      jobs.get(key)?.push(entry) ?? jobs.set(key, [entry]);
    }
    for (const members of jobs.values()) {
      const [{ lane, job, position, delayMs: delay }] = members.sort((a, b) => a.position - b.position);
      // A job that comes back thus has the place that it had. Past the limit, jobs go in the order of their adding.
      const opts = { priority: Math.min(position, PRIORITY_LIMIT), delay };
      const data = JSON.stringify(members.map(({ id }) => id));
      const json = { id: job, name: 'submissions', data, opts, timestamp: Date.now(), ...opts };
      await (await this.queue(lane)).addJob(json as JobJson, job);
    }
  }

  /** Locks the lane's next job that is due. */
  async fetch(lane: string): Promise<FetchedJob | undefined> {
    const token = randomUUID();
    const [job, id] = await (await this.queue(lane)).moveToActive(token);
    return job ? { id, token, submissions: JSON.parse((job as JobJson).data) } : undefined;
  }

  /** Resolves to the jobs whose locks have been lost. */
  async renew(lane: string, jobs: FetchedJob[]): Promise<FetchedJob[]> {
    const [ids, tokens] = [jobs.map(({ id }) => id), jobs.map(({ token }) => token)];
    const lost = await (await this.queue(lane)).extendLocks(ids, tokens, this.leaseMs);
    return jobs.filter(({ id }) => lost.includes(id));
  }

  async complete(lane: string, { id, token }: FetchedJob): Promise<void> {
    await (await this.queue(lane)).moveToCompleted({ id, opts: {} } as MinimalJob, null, true, token, false);
  }

  /** Does nothing to a job that is locked. */
  async remove(lane: string, id: string): Promise<void> {
    await (await this.queue(lane)).remove(id, false);
  }

  async has(lane: string, id: string): Promise<boolean> {
    return (await (await this.queue(lane)).getJobData(id)) !== undefined;
  }

  /** Puts back the jobs whose locks have lapsed, and resolves to the ids of those that are still handed out. */
  async recoverStalled(lane: string): Promise<string[]> {
    const queue = await this.queue(lane);
    await queue.moveStalledJobsToWait();
    return (await queue.getRanges(['active'], 0, -1))[0];
  }

  async obliterate(lane: string): Promise<void> {
    const queue = await this.queue(lane);
    await queue.pause(true);
    while (await queue.obliterate({ force: true, count: 1000 }));
    this.queues.delete(lane);
  }

  private async queue(lane: string): Promise<IQueueBackend> {
    const backend = await this.backend();
    const queue = this.queues.get(lane) ?? backend.forQueue(lane);
    this.queues.set(lane, queue);
    return queue;
  }
}
