import { workerData } from 'piscina';
import { keepHiddenClasses } from '../../../core/engine/hidden-classes.js';
import { moving } from '../../bytes/movable.js';
import type { Reply, Request, WorkerData } from '../../pool/protocol.js';
import type { Task, TaskOf, WorkerSettings } from '../tasks.js';
import { markKept, tidyUpAfter } from './garbage.js';
import { ProgramCache } from './program-cache.js';
import { type ProgramTask, perform } from './programs.js';
import { refusalReply } from './refusal-reply.js';
import { warmUp } from './warm-up.js';

const MOMENT_MS = 0.5;

const { cancelled, busy, settings }: WorkerData<WorkerSettings> = workerData;
const cache = new ProgramCache(settings.cacheBytes);
let requests = 0;
const warmUpWhenIdle = settings.warmUp ? warmUp(() => Atomics.load(busy, 0) > 0) : undefined;
keepHiddenClasses();
markKept();

/** The entry of a pool thread. */
export default function work(request: Request<Task>): Reply[] | Promise<Reply[]> {
  const startedAtMs = performance.now();
  // The first request only shows that the thread is ready. One that gets no other need not spend seconds on warming up.
  if (++requests === 2) warmUpWhenIdle?.();
  const [first] = request.tasks;
  if (first.kind === 'unpack' || first.kind === 'upgrade') {
    return chore(first)
      .then(
        (result) => moving([{ result }]),
        (error) => [refusalReply(error)],
      )
      .finally(() => tidyUpAfter(startedAtMs));
  }
  const replies = performAll(request);
  // A memory that a run has dropped is replaced now, so that it shows as garbage.
  keepHiddenClasses();
  tidyUpAfter(startedAtMs);
  return moving(replies);
}

function performAll({ tasks, slot }: Request<Task>): Reply[] {
  return tasks.length > 1 ? tasks.map(tryBriefly) : [replyTo(tasks[0], () => Atomics.load(cancelled, slot) !== 0)];
}

/** Runs are exact, so one that is broken off here gives the same answer when it is started again alone. */
function tryBriefly(task: Task): Reply {
  const untilMs = performance.now() + MOMENT_MS;
  let isTooLong = false;
  const reply = replyTo(task, () => (isTooLong = performance.now() > untilMs));
  return isTooLong ? 'deferred' : reply;
}

function replyTo(task: Task, isCancelled: () => boolean): Reply {
  try {
    return {
      result: perform(task as ProgramTask, (text, use) =>
        cache.borrow(text, (programFor) => use({ programFor, isCancelled })),
      ),
    };
  } catch (error) {
    return refusalReply(error);
  }
}

/** These are loaded on demand, as most threads never need them. */
async function chore(task: TaskOf<'unpack'> | TaskOf<'upgrade'>): Promise<object> {
  if (task.kind === 'upgrade') return task.olds.map((await import('../../wire-formats/format-one.js')).fromFormatOne);
  return (await import('../unpack.js')).unpack(task.source, task.bounds, task.from);
}
