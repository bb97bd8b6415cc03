import { overloaded } from '../../core/jobs/refusal.js';
import type { Ticket } from './pool.js';

/** Work of several steps that is cancelled as one: the steps under way are, and so is each that comes later. */
export class Errand {
  private readonly cancels = new Set<() => void>();
  private isCancelled = false;

  /** The ticket's result. */
  async awaiting<T>({ result, cancel }: Ticket<T>): Promise<T> {
    this.cancels.add(cancel);
    if (this.isCancelled) cancel();
    try {
      return await result;
    } finally {
      this.cancels.delete(cancel);
    }
  }

  /** Waits for something that cannot itself be stopped, but no longer than until the errand is cancelled. */
  waitFor(event: Promise<unknown>): Promise<unknown> {
    let cancel!: () => void;
    const result = new Promise((resolve, reject) => {
      cancel = () => reject(overloaded('The run was cancelled'));
      event.then(resolve, reject);
    });
    return this.awaiting({ result, cancel });
  }

  cancel(): void {
    this.isCancelled = true;
    for (const cancel of this.cancels) cancel();
  }
}
