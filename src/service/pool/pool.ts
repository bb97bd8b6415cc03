import type { Logger } from 'pino';
import { overloaded, Refusal } from '../../core/jobs/refusal.js';
import { CANCELLED, onAbort } from '../system/abort.js';
import { FairQueue, isRefusable, type Waiter } from './fair-queue.js';
import type { Reply } from './protocol.js';
import { type ThreadOptions, Threads } from './threads.js';

export interface PoolOptions<Task> extends ThreadOptions<Task> {
  workers: number;
  maxQueue: number;
  maxQueueWaitMs: number;
  /** Whether a task is small enough to be tried in a batch. */
  isBatchable?(task: Task): boolean;
  /** Told of every result that is passed on. */
  onResult?(result: object): void;
}

export interface TaskOptions extends Waiter {
  /** Drops the task or stops it, and rejects its result. */
  readonly signal?: AbortSignal;
  /** Called when the task gets a thread to itself. */
  readonly onStart?: () => void;
}

/** Waking a thread costs more than a small run does, so small runs that are waiting go together. */
const MAX_BATCH = 16;
/** A client with submissions on every worker can take one for a request, and that still leaves one for another client. */
const SPARES = 2;

interface Entry<Task> extends TaskOptions {
  readonly task: Task | (() => Promise<Task>);
  readonly resolve: (result: never) => void;
  readonly reject: (refusal: Refusal) => void;
  stopListening?: () => void;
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
export class Pool<Task extends { kind: string }, Results extends Record<Task['kind'], object>> {
  private readonly threads: Threads<Task>;
  private readonly queue = new FairQueue<Entry<Task>>();
  private readonly entries = new Set<Entry<Task>>();
  private readonly busy = { workers: 0, spares: 0, requests: 0 };
  private gathering: NodeJS.Immediate | undefined;
  private isClosed = false;

  constructor(
    private readonly options: PoolOptions<Task>,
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
   * @throws Refusal
   */
  run<T extends Task>(task: T | (() => Promise<T>), options: TaskOptions): Promise<Results[T['kind']]> {
    const { client, isBackground, isPatient, signal, onStart } = options;
    const isBatchable = typeof task !== 'function' && this.options.isBatchable?.(task) === true;
    return new Promise((resolve, reject) =>
      this.admit({ task, client, isBackground, isPatient, signal, onStart, resolve, reject, isBatchable }),
    );
  }

  /** Refuses every task, waiting or running, and all that come later. */
  refuseAll(): void {
    this.isClosed = true;
    for (const entry of this.entries) this.refuse(entry, overloaded('The service is shutting down'));
  }

  async close(): Promise<void> {
    this.refuseAll();
    await this.threads.close();
  }

  private admit(entry: Entry<Task>): void {
    const { queue, options } = this;
    this.entries.add(entry);
    if (this.isClosed) {
      this.refuse(entry, overloaded('The service is shutting down'));
      return;
    }
    entry.stopListening = onAbort(entry.signal, () => this.refuse(entry, CANCELLED));
    if (!this.entries.has(entry)) return;
    queue.add(entry);
    // Requests come in bursts, and the rest of this one is read before the event loop's next phase.
    if (entry.isBatchable && queue.waiting < Math.min(MAX_BATCH, options.maxQueue))
      this.gathering ??= setImmediate(() => this.dispatch());
    else this.dispatch();
    if (entry.stop || !isRefusable(entry)) return;
    entry.waitTimer = setTimeout(
      () => this.refuse(entry, overloaded('No worker became free in time')),
      options.maxQueueWaitMs,
    );
    if (queue.refusable > options.maxQueue) this.refuse(queue.mostDispensable(entry), overloaded('The queue is full'));
  }

  private refuse(entry: Entry<Task>, refusal: Refusal): void {
    if (!this.forget(entry)) return;
    if (!this.queue.remove(entry)) entry.stop?.();
    entry.reject(refusal);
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
      void this.runBatch([entry, ...along], place);
    }
  }

  private async runBatch(batch: Entry<Task>[], place: 'workers' | 'spares'): Promise<void> {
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

  private async runAlone(entry: Entry<Task>): Promise<Reply[]> {
    clearTimeout(entry.waitTimer);
    entry.stop = () => {};
    entry.onStart?.();
    const task = typeof entry.task === 'function' ? await entry.task() : entry.task;
    if (!this.entries.has(entry)) return [];
    const { replies, cancel } = this.threads.start([task]);
    entry.stop = cancel;
    return replies;
  }

  private settle(entry: Entry<Task>, reply: Reply): void {
    if (reply === 'deferred' || !this.forget(entry)) return;
    if ('refusal' in reply) {
      entry.reject(Refusal.from(reply.refusal));
      return;
    }
    this.options.onResult?.(reply.result);
    entry.resolve(reply.result as never);
  }

  /** Returns false if the entry has had its answer already. */
  private forget(entry: Entry<Task>): boolean {
    clearTimeout(entry.waitTimer);
    entry.stopListening?.();
    return this.entries.delete(entry);
  }
}
