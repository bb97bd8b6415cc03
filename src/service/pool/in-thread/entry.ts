import { workerData } from 'piscina';
import { asRefusal } from '../../../core/jobs/refusal.js';
import { OutOfMemory, setMemoryMeter } from '../../../core/memory/meter.js';
import { bytesIn, moving } from '../../bytes/movable.js';
import { collectGarbage } from '../../system/garbage.js';
import { shrinkWhenIdle } from '../../system/idle.js';
import { Order, type Reply, type Request, Word, type WorkerData } from '../protocol.js';
import { type Caches, ThreadMeter } from './meter.js';

/** How a task that is under way hears from the pool. */
export interface Control {
  /** Once this is true, the task's result is not used, so it should end at once. */
  isCancelled(): boolean;
  /** What it gave when it last gave way. */
  progress?: object;
  /** For the place between two parts, where it could stop and lose nothing. If others are waiting, this throws. */
  offerToGiveWay(partsDone: number, progress: () => object): void;
}

export interface ThreadWork<Task> extends Caches {
  /** Only a task that runs alone may give a promise. */
  perform(task: Task, control: Control): object | Promise<object>;
  /** Lets go of the memory that tasks have left held elsewhere. */
  dropKept?(): Promise<void>;
}

/** What a task in a batch gets. */
const MOMENT_MS = 0.5;
/** A thread that has worked for less than this in all cannot have made much garbage. */
const MIN_BUSY_MS = 20;
const IDLE_MS = 15_000;
/** What an idle thread keeps. */
const IDLE_BYTES = 2 * 1024 * 1024;
/** How soon a thread without a task sees that what it keeps has gone, or is wanted. */
const KEPT_LOOK_MS = 100;

class GaveWay {
  constructor(readonly progress: object) {}
}

/** Makes the function that Piscina calls. What the thread holds at this point is what it needs when idle. */
export function threadEntry<Task>(
  work: ThreadWork<Task>,
): (request: Request<Task>) => Reply<Task>[] | Promise<Reply<Task>[]> {
  const { words, allowanceBytes }: WorkerData<unknown> = workerData;
  collectGarbage();
  const meter = new ThreadMeter(words, allowanceBytes, work);
  let busyMs = 0;
  let lastTaskAtMs = 0;
  let isBusy = false;

  const shed = (mostBytes: number): void => {
    busyMs = 0;
    if (!isBusy) meter.shed(mostBytes);
  };
  // A trickle of small runs leaves a thread all but idle, and its caches are still of use then.
  shrinkWhenIdle({ before: () => performance.now() - lastTaskAtMs > IDLE_MS && shed(IDLE_BYTES) });

  let keptLook: NodeJS.Timeout | undefined;
  const settleKept = async (): Promise<void> => {
    clearTimeout(keptLook);
    if (!meter.askToKeep()) {
      await work.dropKept?.();
      meter.askToKeep();
    }
    if (meter.keepsAny) keptLook = setTimeout(look, KEPT_LOOK_MS).unref();
  };
  let looking: Promise<void> | undefined;
  const look = (): void => {
    if (!isBusy) looking = settleKept().finally(() => (looking = undefined));
  };

  /** Runs are exact, so one that is broken off here gives the same answer when it is started again alone. */
  const tryBriefly = (task: Task): Reply<Task> => {
    const untilMs = performance.now() + MOMENT_MS;
    let isTooLong = false;
    try {
      const result = work.perform(task, {
        isCancelled: () => (isTooLong ||= performance.now() > untilMs),
        offerToGiveWay: () => {},
      });
      return isTooLong ? 'deferred' : { result };
    } catch (error) {
      return error instanceof OutOfMemory ? 'deferred' : refusalReply(error);
    }
  };

  const performAlone = async (task: Task, progress: object | undefined): Promise<Reply<Task>> => {
    let isInterrupted = false;
    const isCancelled = (): boolean => (isInterrupted ||= Atomics.load(words, Word.Order) === Order.Interrupt);
    const offerToGiveWay = (partsDone: number, progressNow: () => object): void => {
      Atomics.store(words, Word.PartsDone, partsDone);
      if (isInterrupted || Atomics.load(words, Word.Order) === Order.GoOn) return;
      const kept = progressNow();
      // The progress waits in the budget, so a task for which that has no room goes on.
      if (meter.ask(bytesIn(kept))) throw new GaveWay(kept);
    };
    try {
      const result = await work.perform(task, { isCancelled, progress, offerToGiveWay });
      return isInterrupted ? { unfinished: { task, progress } } : { result };
    } catch (error) {
      if (error instanceof GaveWay) return { unfinished: { task, progress: error.progress } };
      if (error instanceof OutOfMemory) return { unfinished: { task, progress, neededBytes: error.neededBytes } };
      return isInterrupted ? { unfinished: { task, progress } } : refusalReply(error);
    }
  };

  return async ({ tasks, grantedBytes = 0, progress }) => {
    if (tasks.length === 0) {
      // The last task's bytes are let go only when its own call has quite ended.
      await new Promise(setImmediate);
      shed(allowanceBytes / 2);
      return [];
    }
    if (looking) await looking;
    const startedAtMs = performance.now();
    isBusy = true;
    meter.begin(grantedBytes, tasks.length === 1 ? bytesIn([tasks, progress]) : 0);
    setMemoryMeter(meter);
    try {
      return moving(tasks.length > 1 ? tasks.map(tryBriefly) : [await performAlone(tasks[0], progress)]);
    } finally {
      setMemoryMeter(undefined);
      if (meter.keepsAny) await settleKept();
      isBusy = false;
      work.restore();
      lastTaskAtMs = performance.now();
      busyMs += lastTaskAtMs - startedAtMs;
      if (busyMs > MIN_BUSY_MS) setImmediate(shed, allowanceBytes);
    }
  };
}

/** The reply for an error that the client caused. Any other is thrown on. */
function refusalReply(error: unknown): Reply<never> {
  const refusal = asRefusal(error);
  if (!refusal) throw error;
  return { refusal: refusal.data };
}
