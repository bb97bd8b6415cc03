import { Anticipation } from './anticipation.js';
import { FairQueue, type Waiter } from './fair-queue.js';
import { Order } from './protocol.js';
import type { Thread } from './thread.js';

export interface Schedulable extends Waiter {
  /** Whether it may share a thread's turn with others. */
  isBatchable: boolean;
  /** Whether it is likely to end in less time than a thread takes to start. */
  readonly endsSoon?: boolean;
  /** Whether it has lost the last spare to another, and so waits for an ordinary turn. */
  wasPreempted?: boolean;
  queuedAtMs: number;
}

/** Does the batch on the thread, and resolves to those of it that go back to the front of their queue. */
export type RunBatch<Entry, Task> = (batch: Entry[], thread: Thread<Task>) => Promise<Entry[]>;

interface Turn<Entry> {
  first: Entry;
  place: 'worker' | 'spare' | 'last spare';
  startedAtMs: number;
}

/** Waking a thread costs more than a small run does, so small runs that are waiting go together. */
const MAX_BATCH = 16;
/** A request that has waited less than this is likely to get an ordinary thread soon. */
const LAST_SPARE_AFTER_MS = 50;
/** What a request gets on the last spare before another client's may take that from it. */
const LAST_SPARE_MS = 200;

/**
 * Shares the threads fairly between clients. Beside the `workers` there may be spare threads, which serve only a client's
 * first request, so one client does not delay another's first run. The last spare is taken from a long request for one
 * that has not had it, so a short run gets through however many clients send long ones.
 */
export class Scheduler<Entry extends Schedulable, Task> {
  readonly queue = new FairQueue<Entry>();
  private readonly turns = new Map<Thread<Task>, Turn<Entry>>();
  private readonly busy = { worker: 0, spare: 0, 'last spare': 0 };
  private readonly anticipation = new Anticipation();
  private gathering: NodeJS.Immediate | undefined;
  private nextLook: NodeJS.Timeout | undefined;

  /** A free thread that comes earlier in `threads` is preferred. */
  constructor(
    private readonly threads: Thread<Task>[],
    private readonly workers: number,
    private readonly maxGathered: number,
    private readonly runBatch: RunBatch<Entry, Task>,
  ) {}

  add(entry: Entry, isAtFront = false): void {
    entry.queuedAtMs = performance.now();
    this.queue.add(entry, isAtFront);
    // Requests come in bursts, and the rest of this one is read before the event loop's next phase.
    if (entry.isBatchable && this.queue.waiting < Math.min(MAX_BATCH, this.maxGathered))
      this.gathering ??= setImmediate(() => this.dispatch());
    else this.dispatch();
  }

  private dispatch(): void {
    const { queue } = this;
    clearImmediate(this.gathering);
    this.gathering = undefined;
    while (queue.waiting > 0) {
      const place = this.freePlace();
      const qualifies = place === 'last spare' ? this.deservesLastSpare : this.hasUnkeptWorker;
      const thread = this.freeThread();
      if (!thread) break;
      if (thread.isCold && [...this.turns.values()].some(({ first }) => first.endsSoon)) {
        if (queue.peek(place !== 'worker', qualifies)) void thread.wake().then(this.lookAgain);
        break;
      }
      const first = queue.take(place !== 'worker', qualifies);
      if (!first) break;
      const fits = (next: Entry): boolean => next.isBatchable && next.priority === first.priority;
      const along = first.isBatchable ? queue.takeAlong(first, MAX_BATCH - 1, fits) : [];
      void this.takeTurn([first, ...along], thread, place);
    }
    if (queue.waiting === 0) return;
    for (const [thread, { first }] of this.turns) if (queue.isOutranked(first)) thread.order(Order.GiveWay);
    this.nextLook ??= setTimeout(() => {
      this.nextLook = undefined;
      this.dispatch();
      this.makeWay();
      this.wakeSpare();
    }, LAST_SPARE_AFTER_MS).unref();
  }

  private freeThread(): Thread<Task> | undefined {
    return this.threads.find((each) => !this.turns.has(each));
  }

  private freePlace(): Turn<Entry>['place'] {
    if (this.busy.worker < this.workers) return 'worker';
    return this.busy.spare === 0 ? 'spare' : 'last spare';
  }

  private readonly lookAgain = (): void => this.dispatch();

  private readonly hasUnkeptWorker = (entry: Entry): boolean =>
    !entry.priority || this.busy.worker + this.anticipation.keptFrom(entry) < this.workers;

  private readonly deservesLastSpare = ({ wasPreempted, queuedAtMs }: Entry): boolean =>
    !wasPreempted && performance.now() - queuedAtMs >= LAST_SPARE_AFTER_MS;

  /** While work is waiting, a newcomer should find a spare that has started. */
  private wakeSpare(): void {
    const thread = this.freeThread();
    if (thread?.isCold && this.queue.waiting > 0) void thread.wake();
  }

  /** Asks long work to make way for those that wait. */
  private makeWay(): void {
    const { queue } = this;
    for (const [thread, { first, place, startedAtMs }] of this.turns) {
      const isPreempted =
        place === 'last spare' &&
        performance.now() - startedAtMs >= LAST_SPARE_MS &&
        queue.peek(true, this.deservesLastSpare) !== undefined;
      if (isPreempted) first.wasPreempted = true;
      if (isPreempted) thread.order(Order.Interrupt);
      else if (queue.hasRival(first)) thread.order(Order.GiveWay);
    }
  }

  private async takeTurn(batch: Entry[], thread: Thread<Task>, place: Turn<Entry>['place']): Promise<void> {
    const [first] = batch;
    this.turns.set(thread, { first, place, startedAtMs: performance.now() });
    this.busy[place]++;
    this.anticipation.onStart(first);
    const unfinished = await this.runBatch(batch, thread);
    this.anticipation.onEnd(first);
    this.busy[place]--;
    this.turns.delete(thread);
    this.queue.finish(first, unfinished);
    this.dispatch();
  }
}
