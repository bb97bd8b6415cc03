import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import { Refusal } from '../../core/jobs/refusal.js';
import { movableMemory } from '../bytes/movable.js';
import type { Reply, Request, WorkerData } from './protocol.js';

export interface ThreadOptions<Task> {
  workerFile: string;
  /** What the threads' entry is given. */
  settings: object;
  /** Threads beyond this many start when they are needed, and end when they have been idle. Default: all are kept. */
  kept?: number;
  heapMb?: number;
  /** How far past its time limit a task may get before its thread is killed. Runs stop by themselves long before. */
  overrunMs?: number;
  allowedMs(task: Task): number;
}

const IDLE_MS = 30_000;
const DEFAULT_OVERRUN_MS = 10_000;
const MAX_HEAP_MB = 512;
/** V8 would let each thread's young generation grow to three times this. */
const MAX_YOUNG_HEAP_MB = 16;

/** A fixed number of Piscina threads. The caller never gives it more tasks than threads, so nothing queues here. */
export class Threads<Task> {
  private readonly piscina: Piscina<Request<Task>, Reply[]>;
  private readonly cancelled: Int32Array;
  private readonly busy = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private readonly freeSlots: number[];

  constructor(
    readonly count: number,
    private readonly options: ThreadOptions<Task>,
    log: Logger,
  ) {
    this.cancelled = new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
    this.freeSlots = Array.from({ length: count }, (_, slot) => slot);
    const { settings, kept = count, heapMb = MAX_HEAP_MB, workerFile } = options;
    this.piscina = new Piscina({
      filename: workerFile,
      minThreads: kept,
      idleTimeout: IDLE_MS,
      maxThreads: count,
      recordTiming: false,
      // A thread that sleeps in Atomics.wait never gets to the tasks with which V8 frees its garbage.
      atomics: 'disabled',
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: MAX_YOUNG_HEAP_MB },
      workerData: { cancelled: this.cancelled, busy: this.busy, settings } satisfies WorkerData<object>,
    });
    this.piscina.on('error', (error) => log.error({ err: error }, 'An idle worker thread failed'));
  }

  /** Starts a task or a batch, whose large byte arrays the caller loses. `cancel` asks a task to stop, which keeps the thread and its caches. */
  start(tasks: Task[]): { replies: Promise<Reply[]>; cancel: () => void } {
    const slot = this.freeSlots.pop() as number;
    Atomics.store(this.cancelled, slot, 0);
    Atomics.add(this.busy, 0, 1);
    const signal = new EventEmitter();
    const backstop = setTimeout(
      () => signal.emit('abort'),
      this.options.allowedMs(tasks[0]) + (this.options.overrunMs ?? DEFAULT_OVERRUN_MS),
    );
    const replies = this.piscina
      .run({ tasks, slot }, { signal, transferList: tasks.length === 1 ? movableMemory(tasks) : undefined })
      .catch((error: Error) => {
        const what = error.name === 'AbortError' ? 'overran its time limit and was stopped' : 'failed';
        throw new Refusal('internal', `The worker thread ${what} while it ran the program`, {}, error);
      })
      .finally(() => {
        clearTimeout(backstop);
        Atomics.sub(this.busy, 0, 1);
        this.freeSlots.push(slot);
      });
    return { replies, cancel: () => Atomics.store(this.cancelled, slot, 1) };
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
