import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, type Job, Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Handler, QueueName } from '../store.js';
import { waitingConnection } from './connections.js';
import type { Records } from './records.js';

const BULLMQ_PREFIX = 'tapehead:bull';
const CLOSE_WAIT_MS = 2000;

/** Delivers ids through BullMQ. A job is only its id, so adding one that exists does nothing. */
export class Queues {
  private readonly queues = new Map<QueueName, Queue>();
  private readonly workers: { worker: Worker; connection: Redis; timer: NodeJS.Timeout }[] = [];

  constructor(
    private readonly url: string,
    private readonly records: Records,
    private readonly leaseMs: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** A failure loses nothing: the id is on record as due, and is added again from there. */
  async add(name: QueueName, ids: string[]): Promise<void> {
    try {
      const jobs = ids.map((jobId) => ({
        name,
        data: {},
        opts: { jobId, removeOnComplete: true, removeOnFail: true },
      }));
      if (jobs.length > 0) await (await this.queue(name)).addBulk(jobs);
    } catch (error) {
      // A queue that was being set up when the connection broke would never work.
      void this.queues.get(name)?.close().catch(this.onError);
      this.queues.delete(name);
      this.onError(error);
    }
  }

  consume(name: QueueName, concurrency: number, handler: Handler): void {
    const { leaseMs, records, onError } = this;
    const process = async (job: Job, token?: string): Promise<void> => {
      const id = job.id as string;
      const delayMs = await handler(id);
      await records.script('settle', id, name, delayMs ?? '');
      if (delayMs === undefined) return;
      await job.moveToDelayed(Date.now() + delayMs, token);
      throw new DelayedError();
    };
    const connection = waitingConnection(this.url, onError);
    const worker = new Worker(name, process, {
      connection,
      prefix: BULLMQ_PREFIX,
      concurrency,
      lockDuration: leaseMs,
      stalledInterval: leaseMs / 2,
      // The store counts starts itself, and gives a reason when it gives up.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 500,
    });
    worker.on('error', onError).on('failed', (_job, error) => onError(error));
    const addOverdue = async (): Promise<void> => {
      const ids = await records.script<Buffer[]>('overdue', '', name, leaseMs);
      await this.add(name, ids.map(String));
    };
    this.workers.push({ worker, connection, timer: setInterval(() => addOverdue().catch(onError), leaseMs / 2) });
  }

  async stopConsuming(): Promise<void> {
    const stopping = this.workers.splice(0).map(async ({ worker, connection, timer }) => {
      clearInterval(timer);
      // Closing talks to Redis, and would wait for ever if that is down.
      await Promise.race([
        worker.close(connection.status !== 'ready').catch(this.onError),
        sleep(CLOSE_WAIT_MS, 0, { ref: false }),
      ]);
      connection.disconnect();
    });
    await Promise.all(stopping);
  }

  async close(): Promise<void> {
    await this.stopConsuming();
    await Promise.allSettled([...this.queues.values()].map((queue) => queue.close()));
  }

  private async queue(name: QueueName): Promise<Queue> {
    const connection = await this.records.ready();
    let queue = this.queues.get(name);
    if (!queue) {
      queue = new Queue(name, { connection, prefix: BULLMQ_PREFIX, streams: { events: { maxLen: 100 } } });
      this.queues.set(name, queue.on('error', this.onError));
    }
    return queue;
  }
}
