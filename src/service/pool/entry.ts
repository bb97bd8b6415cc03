import type { Refusal } from '../../core/jobs/refusal.js';
import { bytesIn } from '../bytes/movable.js';
import type { Lease, MemoryBudget } from '../system/memory-budget.js';
import type { Priority } from '../system/priority.js';
import type { Waiter } from './fair-queue.js';
import { Order, type Reply, type Unfinished } from './protocol.js';
import type { Schedulable } from './scheduler.js';
import type { Thread } from './thread.js';

export interface TaskOptions extends Waiter {
  /** See `Schedulable`. */
  readonly endsSoon?: boolean;
  /** Drops the task or stops it, and rejects its result. */
  readonly signal?: AbortSignal;
  /** Called when the task first gets a thread to itself. */
  readonly onStart?: () => void;
  /** Told now and then how many of its parts a task has done, if it has parts. */
  readonly onPartsDone?: (count: number) => void;
  /** What the caller holds of the memory budget until the task is over. That covers the bytes of a task that is no function. */
  readonly heldBytes?: number;
  /** For a task that is a function: the memory that calling it takes. */
  readonly loadBytes?: number;
}

/** A task that needed more than it could get is likely to need more again. */
const RETRY_FACTOR = 2;

/** A task from its admission to its answer, with the memory that it has. */
export class Entry<Task> implements Schedulable {
  readonly client: string;
  readonly isBackground?: boolean;
  readonly priority?: Priority;
  readonly isPatient?: boolean;
  readonly endsSoon?: boolean;
  isBatchable = false;
  wasPreempted = false;
  queuedAtMs = 0;
  isOver = false;
  waitTimer: NodeJS.Timeout | undefined;
  stopListening: (() => void) | undefined;
  /** What it must have of the budget before it is queued. */
  neededBytes: number;
  private lease: Lease | undefined;
  private progress: object | undefined;
  private progressBytes = 0;
  private hasStarted = false;
  private thread: Thread<Task> | undefined;
  private acquiring: AbortController | undefined;

  constructor(
    public task: Task | (() => Promise<Task>),
    private readonly options: TaskOptions,
    private readonly memory: MemoryBudget,
    /** So little fits in the allowance of any thread. */
    private readonly unreservedBytes: number,
    readonly resolve: (result: never) => void,
    readonly reject: (refusal: Refusal) => void,
  ) {
    ({
      client: this.client,
      isBackground: this.isBackground,
      priority: this.priority,
      isPatient: this.isPatient,
      endsSoon: this.endsSoon,
    } = options);
    const { loadBytes = 0 } = options;
    this.neededBytes = loadBytes > unreservedBytes ? loadBytes : 0;
  }

  get isRunning(): boolean {
    return this.thread !== undefined;
  }

  /** @throws Refusal */
  async acquireMemory(): Promise<void> {
    this.acquiring = new AbortController();
    const options = { signal: this.acquiring.signal, heldBytes: this.heldBytes };
    this.lease = await this.memory.acquire(this.client, this.neededBytes, options);
    if (this.isOver) this.releaseLease();
  }

  /** Gives the task the thread to itself. `tidy` must follow. */
  async run(thread: Thread<Task>): Promise<Reply<Task> | undefined> {
    this.thread = thread;
    thread.kept.client = this.client;
    clearTimeout(this.waitTimer);
    if (!this.hasStarted) this.options.onStart?.();
    this.hasStarted = true;
    const isLoaded = typeof this.task === 'function';
    const task = isLoaded ? await (this.task as () => Promise<Task>)() : (this.task as Task);
    if (this.isOver) return undefined;
    const ownBytes = (isLoaded ? 0 : bytesIn(task)) + this.progressBytes;
    const grant = (moreBytes: number): boolean => {
      this.lease ??= this.memory.lease(this.client);
      return this.lease.grow(this.lease.bytes + moreBytes);
    };
    const grantedBytes = ownBytes + (this.lease?.bytes ?? 0);
    const request = { tasks: [task], grantedBytes, progress: this.progress };
    const [reply] = await thread.run(request, grant, this.options.onPartsDone);
    if (typeof reply === 'object' && 'unfinished' in reply) this.keep(reply.unfinished, ownBytes);
    else if (ownBytes > this.unreservedBytes) {
      // The caller is about to let go of these bytes, and they are still on the thread.
      this.lease ??= this.memory.lease(this.client);
      this.lease.add(ownBytes);
    }
    this.lease?.windDown();
    return reply;
  }

  /** Gives the task's memory back to the budget, once the thread has really freed it. */
  async tidy(thread: Thread<Task>): Promise<void> {
    // If this fails the thread has died, which frees the memory too.
    if (this.lease?.bytes) await thread.run({ tasks: [] }).catch(() => {});
    this.thread = undefined;
    this.releaseLease();
  }

  /** Stops whatever it is doing or waiting for. Returns false if it was over already. */
  end(): boolean {
    if (this.isOver) return false;
    this.isOver = true;
    clearTimeout(this.waitTimer);
    this.stopListening?.();
    this.acquiring?.abort();
    this.setProgress(undefined);
    if (this.thread) this.thread.order(Order.Interrupt);
    else this.releaseLease();
    return true;
  }

  private get heldBytes(): number {
    return (this.options.heldBytes ?? 0) + this.progressBytes;
  }

  private keep({ task, progress, neededBytes }: Unfinished<Task>, ownBytes: number): void {
    if (this.isOver) return;
    // One that can be loaded again holds nothing while it waits.
    if (typeof this.task !== 'function') this.task = task;
    this.setProgress(progress);
    if (neededBytes === undefined) return;
    const leastBytes = neededBytes - ownBytes;
    const roomBytes = this.memory.largestBytes - this.heldBytes;
    this.neededBytes = Math.ceil(Math.max(leastBytes, Math.min(RETRY_FACTOR * leastBytes, roomBytes)));
  }

  private setProgress(progress: object | undefined): void {
    const bytes = progress ? bytesIn(progress) : 0;
    if (bytes !== this.progressBytes) this.memory.add(this.client, bytes - this.progressBytes);
    [this.progress, this.progressBytes] = [progress, bytes];
  }

  private releaseLease(): void {
    this.lease?.release();
    this.lease = undefined;
  }
}
