import type { Logger } from 'pino';
import { overloaded, Refusal } from '../jobs/refusal.js';
import { FairQueue, type Waiter } from './fair-queue.js';
import type { Answer, Reply, ResultOf, Task } from './tasks.js';
import { type ThreadOptions, Threads } from './threads.js';

export interface PoolOptions extends ThreadOptions {
  workers: number;
  maxQueue: number;
  maxQueueWaitMs: number;
  /** Told of every job that gets an answer. */
  onAnswer?: (kind: Task['kind'], answer: Answer) => void;
}

/** A task that has been handed in. */
export interface Ticket<T> {
  /** Rejects with a `Refusal`. */
  result: Promise<T>;
  /** Drops the task or stops it, and rejects the result. Does nothing once that has settled. */
  cancel: () => void;
}

/** The client whose tasks are stored submissions. Their number is bounded elsewhere, and they are never turned away. */
export const BACKGROUND = 'background';

/** Waking a thread costs more than a small run does, so small runs that are waiting go together. */
const MAX_BATCH = 16;
const MAX_BATCHED_CHARACTERS = 4096;

interface Entry extends Waiter {
  readonly task: Task;
  readonly onStart?: () => void;
  readonly resolve: (result: never) => void;
  readonly reject: (refusal: Refusal) => void;
  waitTimer?: NodeJS.Timeout;
  /** Whether it may share a thread's turn with others. */
  isBatchable: boolean;
  /** Set once it runs alone. */
  stop?: () => void;
}

/**
 * Admits tasks and shares the threads fairly between clients. There is one thread more than `workers`, and it serves
 * only a client that has nothing running. So a client that fills the pool does not delay another's first run at all.
 */
export class Pool {
  private readonly threads: Threads;
  private readonly queue = new FairQueue<Entry>();
  private readonly entries = new Set<Entry>();
  private gathering: NodeJS.Immediate | undefined;
  private isClosed = false;

  constructor(
    private readonly options: PoolOptions,
    log: Logger,
  ) {
    this.threads = new Threads(options.workers + 1, options, log);
  }

  get stats(): { workers: number; running: number; waiting: number } {
    return { workers: this.options.workers, running: this.queue.running, waiting: this.queue.waiting };
  }

  /** Resolves once the threads answer, and rejects if they cannot start. */
  async ready(): Promise<void> {
    const task = { kind: 'translate', program: '', language: 'brainfuck', maxNesting: 0, to: 'brainfuck' } as Task;
    await Promise.all(Array.from({ length: this.threads.count }, () => this.threads.start([task]).replies));
  }

  /** `onStart` is called when the task gets a thread to itself. */
  submit<T extends Task>(task: T, client: string, onStart?: () => void): Ticket<ResultOf<T>> {
    let entry!: Entry;
    const result = new Promise<ResultOf<T>>((resolve, reject) => {
      entry = { task, client, onStart, resolve, reject, isBatchable: isSmallRun(task) };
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
    if (entry.stop || entry.client === BACKGROUND) return;
    entry.waitTimer = setTimeout(() => this.refuse(entry, 'No worker became free in time'), options.maxQueueWaitMs);
    if (queue.waiting - queue.waitingOf(BACKGROUND) > options.maxQueue) {
      this.refuse(queue.mostDispensable(entry, BACKGROUND), 'The queue is full');
    }
  }

  private refuse(entry: Entry, reason: string): void {
    if (!this.forget(entry)) return;
    if (!this.queue.remove(entry)) entry.stop?.();
    entry.reject(overloaded(reason));
  }

  private dispatch(): void {
    const { queue, threads } = this;
    clearImmediate(this.gathering);
    this.gathering = undefined;
    while (!this.isClosed && queue.waiting > 0 && queue.running < threads.count) {
      const entry = queue.take(queue.running >= this.options.workers);
      if (!entry) return;
      const along = entry.isBatchable ? queue.takeAlong(entry, MAX_BATCH - 1, (next) => next.isBatchable) : [];
      void this.run([entry, ...along]);
    }
  }

  private async run(batch: Entry[]): Promise<void> {
    const [first] = batch;
    const { replies, cancel } = this.threads.start(batch.map(({ task }) => task));
    if (batch.length === 1) {
      clearTimeout(first.waitTimer);
      first.stop = cancel;
      first.onStart?.();
    }
    try {
      for (const [index, reply] of (await replies).entries()) this.settle(batch[index], reply);
    } catch (refusal) {
      // When a batch fails, running each task alone shows which one is to blame.
      if (batch.length === 1 && this.forget(first)) first.reject(refusal as Refusal);
    }
    const unfinished = batch.filter((entry) => this.entries.has(entry));
    for (const entry of unfinished) entry.isBatchable = false;
    this.queue.finish(first, unfinished);
    this.dispatch();
  }

  private settle(entry: Entry, reply: Reply): void {
    if (reply === 'deferred' || !this.forget(entry)) return;
    if ('refusal' in reply) {
      entry.reject(Refusal.from(reply.refusal));
      return;
    }
    if ('json' in reply.result) this.options.onAnswer?.(entry.task.kind, reply.result);
    entry.resolve(reply.result as never);
  }

  /** Returns false if the entry has had its answer already. */
  private forget(entry: Entry): boolean {
    clearTimeout(entry.waitTimer);
    return this.entries.delete(entry);
  }
}

function isSmallRun(task: Task): boolean {
  if (task.kind !== 'run' || task.profile || task.breakpoints) return false;
  return (
    task.program.length + (typeof task.input === 'string' ? task.input : task.input.base64).length <=
    MAX_BATCHED_CHARACTERS
  );
}
