import { unlessAborted } from './abort.js';

/** Lets only so many pieces of work under one key go on at a time, first come, first served. */
export class KeyedSemaphore {
  /** For each key: those who hold a permit, and then those who wait. */
  private readonly queues = new Map<string, (() => void)[]>();

  constructor(private readonly permits: number) {}

  /** Rejects without doing the work if the signal is aborted while it waits. */
  async run<T>(key: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const queue = this.queues.get(key) ?? [];
    this.queues.set(key, queue);
    let grant!: () => void;
    const permit = new Promise<void>((resolve) => {
      grant = resolve;
    });
    if (queue.push(grant) <= this.permits) grant();
    try {
      await unlessAborted(permit, signal);
      return await work();
    } finally {
      queue.splice(queue.indexOf(grant), 1);
      queue.at(this.permits - 1)?.();
      if (queue.length === 0) this.queues.delete(key);
    }
  }
}
