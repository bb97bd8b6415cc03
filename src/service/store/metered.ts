import { bytesIn } from '../bytes/movable.js';
import { type MemoryBudget, noMemory } from '../system/memory-budget.js';
import type { Store } from './store.js';

/** On its way into a store, a value is copied by the thread or socket between, by the driver and by the database. */
const COPIES_WRITTEN = 4;
/** On its way out there are so many, with the one that is kept. Whoever reads reserves them. */
export const COPIES_READ = 2;
/** These copies count against no client, as each is gone again before the store answers. */
const STORE = 'the store';

export interface MeteringOptions {
  /** The copies of so small a value are within the garbage that the process may have. */
  unmeteredBytes: number;
  maxWaitMs: number;
}

/** The same store, whose large values wait until the budget has room for their copies. */
export function meteredStore(
  store: Store,
  memory: MemoryBudget,
  { unmeteredBytes, maxWaitMs }: MeteringOptions,
): Store {
  const withRoom = async <T>(heldBytes: number, isOwed: boolean, write: () => Promise<T>): Promise<T> => {
    const signal = isOwed ? undefined : AbortSignal.timeout(maxWaitMs);
    // The result of an accepted submission has to get through, however small the budget is.
    const bytes = Math.min(COPIES_WRITTEN * heldBytes, isOwed ? memory.largestBytes - heldBytes : Infinity);
    const lease = await memory.acquire(STORE, bytes, { signal, heldBytes, cannotGiveUp: isOwed }).catch((refusal) => {
      throw signal?.aborted ? noMemory() : refusal;
    });
    return write().finally(lease.release);
  };
  const metered = <T>(bytes: number, isOwed: boolean, write: () => Promise<T>): Promise<T> =>
    bytes <= unmeteredBytes ? write() : withRoom(bytes, isOwed, write);

  const { submissions, problems } = store;
  return overlaid(store, {
    submissions: overlaid(submissions, {
      add: (submission) => metered(submission.job.length, false, () => submissions.add(submission)),
      finish: (lock, ending) => metered(bytesIn(ending), true, () => submissions.finish(lock, ending)),
    }),
    problems: overlaid(problems, {
      stage: (upload, files, ...rest) => metered(bytesIn(files), false, () => problems.stage(upload, files, ...rest)),
    }),
  });
}

function overlaid<T extends object>(base: T, overrides: Partial<T>): T {
  return Object.create(base, Object.getOwnPropertyDescriptors(overrides));
}
