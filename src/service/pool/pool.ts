import type { Logger } from 'pino';
import { overloaded, Refusal } from '../../core/jobs/refusal.js';
import { isBatchable, type Reply, type ResultOf, type Tally, type Task } from '../tasks/tasks.js';
import { FairQueue, isRefusable, type Waiter } from './fair-queue.js';
import { type ThreadOptions, Threads } from './threads.js';

export interface PoolOptions extends ThreadOptions {
  workers: number;
  maxQueue: number;
  maxQueueWaitMs: number;
  /** Told of every job that gets an answer. */
  onTally?: (tally: Tally) => void;
}

/** Work that has been handed in. */
export interface Ticket<T> {
  /** Rejects with a `Refusal`. */
  result: Promise<T>;
  /** Drops the work or stops it, and rejects the result. Does nothing once that has settled. */
  cancel: () => void;
}

export interface Asker extends Waiter {
  /** Called when the task gets a thread to itself. */
  readonly onStart?: () => void;
}

/** Waking a thread costs more than a small run does, so small runs that are waiting go together. */
const MAX_BATCH = 16;
/** A client with submissions on every worker can take one for a request, and that still leaves one for another client. */
const SPARES = 2;

interface Entry extends Asker {
  readonly task: Task | (() => Promise<Task>);
  readonly resolve: (result: never) => void;
  readonly reject: (refusal: Refusal) => void;
  waitTimer?: NodeJS.Timeout;
  /** Whether it may share a thread's turn with others. */
  isBatchable: boolean;
  /** Set once it runs alone. */
  stop?: () => void;
}

/**
 * Admits tasks and shares the threads fairly between clients. Beside the `workers` there are spare threads, which
 * serve only a client's first request. So whatever one client does, it does not delay another's first run at all.
 */
export class Pool {
  private readonly threads: Threads;
  private readonly queue = new FairQueue<Entry>();
  private readonly entries = new Set<Entry>();
  private readonly busy = { workers: 0, spares: 0, requests: 0 };
  private gathering: NodeJS.Immediate | undefined;
  private isClosed = false;

  constructor(
    private readonly options: PoolOptions,
    log: Logger,
  ) {
    this.threads = new Threads(options.workers + SPARES, options, log);
  }

  get stats(): { workers: number; running: number; waiting: number } {
    return { workers: this.options.workers, running: this.queue.running, waiting: this.queue.waiting };
  }

  /** Resolves once each thread has done the task, and rejects if they cannot start. */
  async ready(task: Task): Promise<void> {
    const length = this.options.kept ?? this.threads.count;
    await Promise.all(Array.from({ length }, () => this.threads.start([task]).replies));
  }

  /**
   * The caller loses the task's large byte arrays. A task can be given as a function, which is called once there is a
   * thread for it, so that what it reads takes no memory while it waits.
   */
  submit<T extends Task>(task: T | (() => Promise<T>), asker: Asker): Ticket<ResultOf<T>> {
    const { client, isBackground, isPatient, onStart } = asker;
    let entry!: Entry;
    const result = new Promise<ResultOf<T>>((resolve, reject) => {
      const isSmall = typeof task !== 'function' && isBatchable(task);
      entry = { task, client, isBackground, isPatient, onStart, resolve, reject, isBatchable: isSmall };
    });
    this.admit(entry);
    return { result, cancel: () => this.refuse(entry, 'The run was cancelled') };
  }

  /** Refuses every task, waiting or running, and all that come later. */
  refuseAll(): void {
    this.isClosed = true;
    for (const entry of this.entries) this.refuse(entry, 'The service is shutting down');
  }

  async close(): Promise<void> {
    this.refuseAll();
    await this.threads.close();
  }

  private admit(entry: Entry): void {
    const { queue, options } = this;
    this.entries.add(entry);
    if (this.isClosed) {
      this.refuse(entry, 'The service is shutting down');
      return;
    }
    queue.add(entry);
    // Requests come in bursts, and the rest of this one is read before the event loop's next phase.
    if (entry.isBatchable && queue.waiting < Math.min(MAX_BATCH, options.maxQueue))
      this.gathering ??= setImmediate(() => this.dispatch());
    else this.dispatch();
    if (entry.stop || !isRefusable(entry)) return;
    entry.waitTimer = setTimeout(() => this.refuse(entry, 'No worker became free in time'), options.maxQueueWaitMs);
    if (queue.refusable > options.maxQueue) this.refuse(queue.mostDispensable(entry), 'The queue is full');
  }

  private refuse(entry: Entry, reason: string): void {
    if (!this.forget(entry)) return;
    if (!this.queue.remove(entry)) entry.stop?.();
    entry.reject(overloaded(reason));
  }

  private dispatch(): void {
    const { queue, busy, options } = this;
    clearImmediate(this.gathering);
    this.gathering = undefined;
    while (!this.isClosed && queue.waiting > 0) {
      const place = busy.workers < options.workers ? 'workers' : 'spares';
      // Requests alone get only one spare, which bounds the memory that they can take.
      if (place === 'spares' && (busy.spares === SPARES || busy.requests > options.workers)) return;
      const entry = queue.take(place === 'spares');
      if (!entry) return;
      const along = entry.isBatchable ? queue.takeAlong(entry, MAX_BATCH - 1, (next) => next.isBatchable) : [];
      void this.run([entry, ...along], place);
    }
  }

  private async run(batch: Entry[], place: 'workers' | 'spares'): Promise<void> {
    const [first] = batch;
    const requests = first.isBackground ? 0 : 1;
    this.busy[place]++;
    this.busy.requests += requests;
    try {
      const replies =
        batch.length === 1 ? this.runAlone(first) : this.threads.start(batch.map(({ task }) => task as Task)).replies;
      for (const [index, reply] of (await replies).entries()) this.settle(batch[index], reply);
    } catch (refusal) {
      // When a batch fails, running each task alone shows which one is to blame.
      if (batch.length === 1 && this.forget(first)) first.reject(refusal as Refusal);
    }
    this.busy[place]--;
    this.busy.requests -= requests;
    const unfinished = batch.filter((entry) => this.entries.has(entry));
    for (const entry of unfinished) entry.isBatchable = false;
    this.queue.finish(first, unfinished);
    this.dispatch();
  }

  private async runAlone(entry: Entry): Promise<Reply[]> {
    clearTimeout(entry.waitTimer);
    entry.stop = () => {};
    entry.onStart?.();
    const task = typeof entry.task === 'function' ? await entry.task() : entry.task;
    if (!this.entries.has(entry)) return [];
    const { replies, cancel } = this.threads.start([task]);
    entry.stop = cancel;
    return replies;
  }

  private settle(entry: Entry, reply: Reply): void {
    if (reply === 'deferred' || !this.forget(entry)) return;
    if ('refusal' in reply) {
      entry.reject(Refusal.from(reply.refusal));
      return;
    }
    if ('tally' in reply.result) this.options.onTally?.(reply.result.tally as Tally);
    entry.resolve(reply.result as never);
  }

  /** Returns false if the entry has had its answer already. */
  private forget(entry: Entry): boolean {
    clearTimeout(entry.waitTimer);
    return this.entries.delete(entry);
  }
}
