import { type Priority, rankOf } from '../system/priority.js';

export interface Waiter {
  /** Whose work this is. */
  readonly client: string;
  /** Whether it is a stored submission's, for which no request is waiting. */
  readonly isBackground?: boolean;
  /** Of a submission. */
  readonly priority?: Priority;
  /** Whether it has been admitted elsewhere, so that it is never turned away. Background work always is. */
  readonly isPatient?: boolean;
}

interface Queue<T> {
  waiting: T[];
  running: number;
  /** When this queue last got a thread, in turns. */
  lastTurn: number;
}

type Queues<T> = [requests: Queue<T>, background: Queue<T>];

export const isRefusable = ({ isBackground, isPatient }: Waiter): boolean => !isBackground && !isPatient;

/** Priority orders only the submissions of one client. */
export const outranks = (one: Waiter, other: Waiter): boolean =>
  one.client === other.client && !!one.priority && !!other.priority && rankOf(one.priority) < rankOf(other.priority);

/**
 * Decides whose task gets the next thread: that of the client with the fewest running, then of the one that has had
 * no turn for longest. A client has one queue for its requests and one for its submissions. They take turns, and each
 * goes in order: of priority first, and then of arrival.
 */
export class FairQueue<T extends Waiter> {
  waiting = 0;
  /** Of those waiting. */
  refusable = 0;
  running = 0;
  private readonly clients = new Map<string, Queues<T>>();
  private turns = 0;

  add(waiter: T, isAtFront = false): void {
    const queue = (): Queue<T> => ({ waiting: [], running: 0, lastTurn: 0 });
    if (!this.clients.has(waiter.client)) this.clients.set(waiter.client, [queue(), queue()]);
    const { waiting } = this.queueOf(waiter);
    let index = isAtFront ? 0 : waiting.length;
    while (index < waiting.length && outranks(waiting[index], waiter)) index++;
    while (index > 0 && outranks(waiter, waiting[index - 1])) index--;
    waiting.splice(index, 0, waiter);
    this.count([waiter], 1);
  }

  /** Starts the next task that `qualifies`. With `firstRequestsOnly`, only a request whose client has none running. */
  take(firstRequestsOnly: boolean, qualifies?: (waiter: T) => boolean): T | undefined {
    const next = this.peek(firstRequestsOnly, qualifies);
    if (!next) return undefined;
    const queue = this.queueOf(next);
    queue.running++;
    queue.lastTurn = ++this.turns;
    this.running++;
    return this.count(queue.waiting.splice(0, 1), -1)[0];
  }

  /** What `take` would give. */
  peek(firstRequestsOnly: boolean, qualifies?: (waiter: T) => boolean): T | undefined {
    let best: Queue<T> | undefined;
    let bestRunning = 0;
    for (const queues of this.clients.values()) {
      const running = queues[0].running + queues[1].running;
      for (const queue of queues) {
        if (queue.waiting.length === 0 || (firstRequestsOnly && (queue !== queues[0] || queue.running > 0))) continue;
        if (qualifies && !qualifies(queue.waiting[0])) continue;
        if (!best || (running - bestRunning || queue.lastTurn - best.lastTurn) < 0)
          [best, bestRunning] = [queue, running];
      }
    }
    return best?.waiting[0];
  }

  /** Whether a task is waiting that is not simply behind this running one in its own queue. */
  hasRival(running: T): boolean {
    return this.waiting > this.queueOf(running).waiting.length;
  }

  /** Whether a task of the same client and a higher priority is waiting. */
  isOutranked(running: T): boolean {
    const [next] = this.queueOf(running).waiting;
    return next !== undefined && outranks(next, running);
  }

  /** Takes up to `most` more tasks of the same queue, while they `fit`, to share the thread that `first` has got. */
  takeAlong(first: T, most: number, fits: (waiter: T) => boolean): T[] {
    const { waiting } = this.queueOf(first);
    let count = 0;
    while (count < Math.min(most, waiting.length) && fits(waiting[count])) count++;
    return this.count(waiting.splice(0, count), -1);
  }

  /** Gives the thread back. The `unfinished` tasks return to the front of their priority. */
  finish(first: T, unfinished: T[] = []): void {
    for (const waiter of unfinished.toReversed()) this.add(waiter, true);
    this.queueOf(first).running--;
    this.running--;
    this.forgetIfIdle(first.client);
  }

  /** Returns whether it was still waiting. */
  remove(waiter: T): boolean {
    const waiting = this.clients.has(waiter.client) ? this.queueOf(waiter).waiting : [];
    const index = waiting.indexOf(waiter);
    if (index < 0) return false;
    this.count(waiting.splice(index, 1), -1);
    this.forgetIfIdle(waiter.client);
    return true;
  }

  /** The newest task of the client with the most that can be refused. A tie goes against `newest`, the task just added. */
  mostDispensable(newest: T): T {
    let longest = this.queueOf(newest).waiting.filter(isRefusable);
    for (const [{ waiting }] of this.clients.values()) {
      const refusable = waiting.length > longest.length ? waiting.filter(isRefusable) : [];
      if (refusable.length > longest.length) longest = refusable;
    }
    return longest[longest.length - 1];
  }

  private queueOf({ client, isBackground }: T): Queue<T> {
    return (this.clients.get(client) as Queues<T>)[isBackground ? 1 : 0];
  }

  private count(waiters: T[], sign: 1 | -1): T[] {
    this.waiting += sign * waiters.length;
    for (const waiter of waiters) if (isRefusable(waiter)) this.refusable += sign;
    return waiters;
  }

  private forgetIfIdle(client: string): void {
    if (this.clients.get(client)?.every((queue) => queue.running + queue.waiting.length === 0))
      this.clients.delete(client);
  }
}
