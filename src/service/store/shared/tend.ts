import type { BullJobs } from './bull-jobs.js';
import type { Entries } from './records.js';

const LANES_AT_ONCE = 64;
/** Entries further back get their jobs when they have come to the front. */
const MOST_REPAIRED = 10_000;

/**
 * Looks after the lanes that no process has for a while: puts stalled jobs back, gives each record whose job was never
 * added or was lost a job again, and deletes what BullMQ keeps of a retired lane.
 */
export async function tendLanes(entries: Entries, jobs: BullJobs, leaseMs: number): Promise<void> {
  for (const { name, isRetired } of await entries.untended(LANES_AT_ONCE, Math.ceil(leaseMs / 10), 2 * leaseMs)) {
    if (isRetired) await jobs.obliterate(name).then(() => entries.forget(name));
    else await tend(entries, jobs, name);
  }
}

async function tend(entries: Entries, jobs: BullJobs, lane: string): Promise<void> {
  const active = new Set(await jobs.recoverStalled(lane));
  const { locked, waiting } = await entries.list(lane, 1);
  await jobs.add(locked.filter(({ job }) => !active.has(job)));
  // An entry without a job is passed by those behind it, so it is soon the first.
  const [first] = waiting;
  if (!first || (await jobs.has(lane, first.job))) return;
  // In a busy lane, its job has usually just been done.
  if ((await entries.list(lane, 1)).waiting[0]?.job !== first.job) return;
  await jobs.add((await entries.list(lane, MOST_REPAIRED)).waiting);
}
