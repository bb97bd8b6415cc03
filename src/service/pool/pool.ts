import type { Logger } from 'pino';
import { overloaded, Refusal } from '../../core/jobs/refusal.js';
import { CANCELLED, onAbort } from '../system/abort.js';
import { type MemoryBudget, noMemory } from '../system/memory-budget.js';
import { Entry, type TaskOptions } from './entry.js';
import { isRefusable } from './fair-queue.js';
import { KeptMemory } from './kept-memory.js';
import type { Reply } from './protocol.js';
import { Scheduler } from './scheduler.js';
import { Thread, type ThreadOptions } from './thread.js';

export type { TaskOptions };

export interface PoolOptions<Task> extends ThreadOptions<Task> {
  workers: number;
  spares: number;
  /** Threads beyond this many start when they are needed, and end when they have been idle. */
  kept: number;
  maxQueue: number;
  maxQueueWaitMs: number;
  memory: MemoryBudget;
  /** Whether a task is small enough to be tried in a batch. */
  isBatchable?(task: Task): boolean;
  /** Told of every result that is passed on. */
  onResult?(result: object): void;
}

/** Of the budget, for all workers together. Work that needs the rest may have to wait until they let go of it. */
const KEPT_PART = 1 / 3;

/** Admits tasks, and sees each through to its answer, however often it has to wait for memory or for a thread. */
export class Pool<Task extends { kind: string }, Results extends Record<Task['kind'], object>> {
  private readonly threads: Thread<Task>[];
  private readonly scheduler: Scheduler<Entry<Task>, Task>;
  private readonly entries = new Set<Entry<Task>>();
  private isClosed = false;

  constructor(
    private readonly options: PoolOptions<Task>,
    log: Logger,
  ) {
    const { workers, spares, kept, maxQueue, memory } = options;
    const mostKeptBytes = (KEPT_PART * memory.largestBytes) / workers;
    const busy = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.threads = Array.from(
      { length: workers + spares },
      (_, index) => new Thread(options, index >= kept, busy, new KeptMemory(memory, mostKeptBytes), log),
    );
    this.scheduler = new Scheduler(this.threads, workers, maxQueue, (batch, thread) =>
      batch.length === 1 ? this.runAlone(batch[0], thread) : this.runTogether(batch, thread),
    );
  }

  get stats(): { workers: number; running: number; waiting: number } {
    const { running, waiting } = this.scheduler.queue;
    return { workers: this.options.workers, running, waiting };
  }

  /** What a task can load without waiting for the budget. */
  get unreservedBytes(): number {
    return this.options.allowanceBytes / 2;
  }

  /** The most that the budget has for one task. */
  get largestBytes(): number {
    return this.options.memory.largestBytes;
  }

  /** Resolves once each thread that is kept has done the task, and rejects if they cannot start. */
  async ready(task: Task): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.isOnDemand || thread.run({ tasks: [task] })));
  }

  /**
   * The caller loses the task's large byte arrays. A task can be given as a function, which is called whenever there is a
   * thread for it, so that what it reads takes no memory while it waits.
   * @throws Refusal
   */
  run<T extends Task>(task: T | (() => Promise<T>), options: TaskOptions): Promise<Results[T['kind']]> {
    const { memory, isBatchable } = this.options;
    return new Promise((resolve, reject) => {
      const entry = new Entry<Task>(task, options, memory, this.unreservedBytes, resolve, reject);
      entry.isBatchable = typeof task !== 'function' && isBatchable?.(task) === true;
      this.entries.add(entry);
      entry.stopListening = onAbort(options.signal, () => this.refuse(entry, CANCELLED));
      if (this.isClosed) this.refuse(entry, overloaded('The service is shutting down'));
      this.enqueue(entry, false);
    });
  }

  /** Refuses every task, waiting or running, and all that come later. */
  refuseAll(): void {
    this.isClosed = true;
    for (const entry of this.entries) this.refuse(entry, overloaded('The service is shutting down'));
  }

  async close(): Promise<void> {
    this.refuseAll();
    await Promise.all(this.threads.map((thread) => thread.close()));
  }

  /** A task that has been on a thread was admitted then, and goes before its client's later ones. */
  private enqueue(entry: Entry<Task>, hasRun: boolean): void {
    if (entry.isOver) return;
    const { scheduler, options } = this;
    let isShortOfMemory = entry.neededBytes > 0;
    const schedule = (): void => {
      isShortOfMemory = false;
      if (!entry.isOver) scheduler.add(entry, hasRun);
    };
    if (isShortOfMemory) entry.acquireMemory().then(schedule, (refusal) => this.refuse(entry, refusal));
    else schedule();
    if (entry.isRunning || !isRefusable(entry) || (hasRun && !isShortOfMemory)) return;
    const giveUp = (): void =>
      this.refuse(entry, isShortOfMemory ? noMemory() : overloaded('No worker became free in time'));
    entry.waitTimer = setTimeout(giveUp, options.maxQueueWaitMs);
    if (!isShortOfMemory && scheduler.queue.refusable > options.maxQueue)
      this.refuse(scheduler.queue.mostDispensable(entry), overloaded('The queue is full'));
  }

  private async runAlone(entry: Entry<Task>, thread: Thread<Task>): Promise<Entry<Task>[]> {
    try {
      this.settle(entry, await entry.run(thread));
    } catch (refusal) {
      this.refuse(entry, refusal as Refusal);
    }
    await entry.tidy(thread);
    entry.isBatchable = false;
    this.enqueue(entry, true);
    return [];
  }

  private async runTogether(batch: Entry<Task>[], thread: Thread<Task>): Promise<Entry<Task>[]> {
    // When a batch fails, running each task alone shows which one is to blame.
    const replies = await thread.run({ tasks: batch.map(({ task }) => task as Task) }).catch(() => []);
    for (const [index, reply] of replies.entries()) this.settle(batch[index], reply);
    const unfinished = batch.filter(({ isOver }) => !isOver);
    for (const entry of unfinished) entry.isBatchable = false;
    return unfinished;
  }

  private settle(entry: Entry<Task>, reply: Reply<Task> | undefined): void {
    if (typeof reply !== 'object' || 'unfinished' in reply || !this.end(entry)) return;
    if ('refusal' in reply) {
      entry.reject(Refusal.from(reply.refusal));
      return;
    }
    this.options.onResult?.(reply.result);
    entry.resolve(reply.result as never);
  }

  private refuse(entry: Entry<Task>, refusal: Refusal): void {
    if (!this.end(entry)) return;
    this.scheduler.queue.remove(entry);
    entry.reject(refusal);
  }

  /** Returns false if the entry has had its answer already. */
  private end(entry: Entry<Task>): boolean {
    this.entries.delete(entry);
    return entry.end();
  }
}
