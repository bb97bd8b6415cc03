import { outranks, type Waiter } from './fair-queue.js';

/** About what it takes to store one submission's result and to claim and read the next. */
const KEPT_MS = 50;

/**
 * Keeps a worker from a client's lower priorities for a moment after it has done a higher one's task, since the next of
 * those is often on its way. Otherwise a whole test of a rejudge would come between any two live submissions. Other
 * clients can take such a worker at once.
 */
export class Anticipation {
  private kept: (Waiter & { untilMs: number })[] = [];

  onEnd({ client, priority }: Waiter, nowMs = performance.now()): void {
    if (!priority) return;
    this.kept = this.kept.filter(({ untilMs }) => untilMs > nowMs);
    this.kept.push({ client, priority, untilMs: nowMs + KEPT_MS });
  }

  onStart({ client, priority }: Waiter): void {
    const index = this.kept.findLastIndex((each) => each.client === client && each.priority === priority);
    if (index >= 0) this.kept.splice(index, 1);
  }

  /** How many of the free workers the task may not have. */
  keptFrom(waiter: Waiter, nowMs = performance.now()): number {
    return this.kept.filter((each) => each.untilMs > nowMs && outranks(each, waiter)).length;
  }
}
