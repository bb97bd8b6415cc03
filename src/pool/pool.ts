import type { Logger } from 'pino';
import { overloaded, Refusal } from '../jobs/refusal.js';
import { FairQueue, type Waiter } from './fair-queue.js';
import type { Answer, ResultOf, Task } from './tasks.js';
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

interface Entry extends Waiter {
  readonly task: Task;
  readonly onStart?: () => void;
  readonly resolve: (result: never) => void;
  readonly reject: (refusal: Refusal) => void;
  waitTimer?: NodeJS.Timeout;
  /** Set while it runs. */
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
    await Promise.all(Array.from({ length: this.threads.count }, () => this.threads.start(task).reply));
  }

  /** `onStart` is called when the task gets a thread. */
  submit<T extends Task>(task: T, client: string, onStart?: () => void): Ticket<ResultOf<T>> {
    let entry!: Entry;
    const result = new Promise<ResultOf<T>>((resolve, reject) => {
      entry = { task, client, onStart, resolve, reject };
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
    this.dispatch();
    if (entry.stop || entry.client === BACKGROUND) return;
    entry.waitTimer = setTimeout(() => this.refuse(entry, 'No worker became free in time'), options.maxQueueWaitMs);
    if (queue.waiting - queue.waitingOf(BACKGROUND) > options.maxQueue) {
      this.refuse(queue.mostDispensable(entry, BACKGROUND), 'The queue is full');
    }
  }

  private refuse(entry: Entry, reason: string): void {
    if (!this.entries.delete(entry)) return;
    clearTimeout(entry.waitTimer);
    if (!this.queue.remove(entry)) entry.stop?.();
    entry.reject(overloaded(reason));
  }

  private dispatch(): void {
    const { queue, threads } = this;
    while (!this.isClosed && queue.waiting > 0 && queue.running < threads.count) {
      const entry = queue.take(queue.running >= this.options.workers);
      if (!entry) return;
      void this.run(entry);
    }
  }

  private async run(entry: Entry): Promise<void> {
    clearTimeout(entry.waitTimer);
    const { reply, cancel } = this.threads.start(entry.task);
    entry.stop = cancel;
    entry.onStart?.();
    try {
      const outcome = await reply;
      if ('refusal' in outcome) throw Refusal.from(outcome.refusal);
      if ('json' in outcome.result && this.entries.has(entry)) this.options.onAnswer?.(entry.task.kind, outcome.result);
      entry.resolve(outcome.result as never);
    } catch (refusal) {
      entry.reject(refusal as Refusal);
    }
    this.entries.delete(entry);
    this.queue.finish(entry);
    this.dispatch();
  }
}
