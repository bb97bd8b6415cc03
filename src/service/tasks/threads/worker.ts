import { workerData } from 'piscina';
import { keepHiddenClasses } from '../../../core/engine/hidden-classes.js';
import { threadEntry } from '../../pool/in-thread/entry.js';
import type { WorkerData } from '../../pool/protocol.js';
import { AUDIENCES } from '../../wire-formats/renderers.js';
import type { Task, TaskOf, WorkerSettings } from '../tasks.js';
import { ProgramCache } from './program-cache.js';
import { perform } from './programs.js';
import { warmUp } from './warm-up.js';

const { busy, isOnDemand, settings }: WorkerData<WorkerSettings> = workerData;
const cache = new ProgramCache(settings.cacheBytes);
let tasks = 0;
const warmUpWhenIdle = settings.warmUp && !isOnDemand ? warmUp(() => Atomics.load(busy, 0) > 0) : undefined;
keepHiddenClasses();

/** The entry of a thread that runs programs. */
export default threadEntry<Task>({
  perform: (task, control) => {
    // The first task only shows that the thread is ready. One that gets no other need not spend seconds on warming up.
    if (++tasks === 2) warmUpWhenIdle?.();
    if (task.kind === 'unpack' || task.kind === 'upgrade') return chore(task);
    const { isCancelled } = control;
    return perform(task, control, (text, api, use) => {
      const audience = AUDIENCES[api](settings.maximums, text.language);
      return cache.borrow(text, (programFor) => use({ programFor, isCancelled, audience }));
    });
  },
  dropCaches: () => cache.clear(),
  restore: keepHiddenClasses,
});

/** These are loaded on demand, as most threads never need them. */
async function chore(task: TaskOf<'unpack'> | TaskOf<'upgrade'>): Promise<object> {
  if (task.kind === 'upgrade') return task.olds.map((await import('../../wire-formats/format-one.js')).fromFormatOne);
  return (await import('../unpack.js')).unpack(task.source, task.bounds, task.from);
}
