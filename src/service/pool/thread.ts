import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import { Refusal } from '../../core/jobs/refusal.js';
import { movableMemory } from '../bytes/movable.js';
import { threadFile } from '../system/thread-file.js';
import type { KeptMemory } from './kept-memory.js';
import { type MemoryRequest, Order, type Reply, type Request, Verdict, Word, type WorkerData } from './protocol.js';

export interface ThreadOptions<Task> {
  workerFile: string;
  /** What the thread's entry is given. */
  settings: object;
  allowanceBytes: number;
  youngHeapMb: number;
  /** A backstop for what the thread's meter is not told of. */
  heapMb: number;
  allowedMs(task: Task): number;
  /** How far past its time limit a task may get before its thread is killed. Runs stop by themselves long before. */
  overrunMs?: number;
}

/** A thread that was started on demand ends after this long without a task. */
export const THREAD_IDLE_MS = 20_000;
const DEFAULT_OVERRUN_MS = 10_000;
const PARTS_POLL_MS = 100;

/** One thread, which Piscina starts, and replaces if it dies. It takes one request at a time, so nothing queues here. */
export class Thread<Task> {
  private readonly piscina: Piscina<Request<Task>, Reply<Task>[]>;
  private readonly words = new Int32Array(new SharedArrayBuffer(Word.Count * Int32Array.BYTES_PER_ELEMENT));
  private isStarting: boolean;
  private start: Promise<void> | undefined;
  private hasFailedToStart = false;
  private backstop: NodeJS.Timeout | undefined;
  private grant: ((moreBytes: number) => boolean) | undefined;

  /** One that `isOnDemand` starts with its first request, and ends when it has been idle. */
  constructor(
    private readonly options: ThreadOptions<Task>,
    readonly isOnDemand: boolean,
    private readonly busy: Int32Array,
    readonly kept: KeptMemory,
    log: Logger,
  ) {
    const { settings, allowanceBytes } = options;
    this.piscina = new Piscina({
      ...threadFile(options.workerFile),
      minThreads: isOnDemand ? 0 : 1,
      maxThreads: 1,
      idleTimeout: THREAD_IDLE_MS,
      recordTiming: false,
      // A thread that sleeps in Atomics.wait never gets to the tasks with which V8 frees its garbage.
      atomics: 'disabled',
      resourceLimits: { maxOldGenerationSizeMb: options.heapMb, maxYoungGenerationSizeMb: options.youngHeapMb },
      workerData: { words: this.words, busy, allowanceBytes, isOnDemand, settings } satisfies WorkerData<object>,
    });
    this.piscina.on('error', (error) => log.error({ err: error }, 'An idle worker thread failed'));
    this.isStarting = isOnDemand;
    this.piscina.on('workerDestroy', () => {
      this.isStarting = true;
      kept.resize(0);
    });
    this.piscina.on('workerCreate', () => {
      this.isStarting = this.hasFailedToStart = false;
      this.backstop?.refresh();
    });
    this.piscina.on('message', (request: MemoryRequest) => {
      const isGranted = 'keptBytes' in request ? kept.resize(request.keptBytes) : this.grant?.(request.moreBytes);
      Atomics.store(this.words, Word.Verdict, isGranted ? Verdict.Granted : Verdict.Denied);
      Atomics.notify(this.words, Word.Verdict);
    });
  }

  /** Whether a task would first have to wait for the thread to start. If it cannot start, a task is to be told so. */
  get isCold(): boolean {
    return this.isOnDemand && this.isStarting && !this.hasFailedToStart;
  }

  /** Settles once the thread is no longer cold. */
  wake(): Promise<void> {
    this.start ??= this.piscina
      .run({ tasks: [] })
      .then(() => (this.isStarting = false))
      .catch(() => (this.hasFailedToStart = true))
      .then(() => (this.start = undefined));
    return this.start;
  }

  /** The caller loses a single task's large byte arrays. `grant` is asked when the task wants more memory. */
  async run(
    request: Request<Task>,
    grant?: (moreBytes: number) => boolean,
    onPartsDone?: (count: number) => void,
  ): Promise<Reply<Task>[]> {
    const { tasks } = request;
    const { allowedMs, overrunMs = DEFAULT_OVERRUN_MS } = this.options;
    this.grant = grant;
    Atomics.store(this.words, Word.Order, Order.GoOn);
    Atomics.store(this.words, Word.PartsDone, 0);
    Atomics.add(this.busy, 0, 1);
    const tellParts = (): void => onPartsDone?.(Atomics.load(this.words, Word.PartsDone));
    const partsPoll = onPartsDone && setInterval(tellParts, PARTS_POLL_MS);
    const signal = new EventEmitter();
    // The time that a thread takes to start is not the task's.
    this.backstop = setTimeout(
      () => this.isStarting || signal.emit('abort'),
      tasks.length > 0 ? allowedMs(tasks[0]) + overrunMs : DEFAULT_OVERRUN_MS,
    );
    try {
      return await this.piscina.run(request, {
        signal,
        transferList: tasks.length === 1 ? movableMemory(request) : undefined,
      });
    } catch (error) {
      const what = (error as Error).name === 'AbortError' ? 'overran its time limit and was stopped' : 'failed';
      throw new Refusal('internal', `The worker thread ${what} while it ran the program`, {}, error);
    } finally {
      clearInterval(partsPoll);
      tellParts();
      clearTimeout(this.backstop);
      this.backstop = undefined;
      Atomics.sub(this.busy, 0, 1);
      this.grant = undefined;
    }
  }

  /** Asks the task to stop, which keeps the thread and its caches. */
  order(order: Order): void {
    if (order > Atomics.load(this.words, Word.Order)) Atomics.store(this.words, Word.Order, order);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
