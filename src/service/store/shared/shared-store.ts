import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { QueueName } from '../queues.js';
import { LARGE_BYTES, type Store, type StoreEvents, type StoreOptions } from '../store.js';
import type { NewSubmission } from '../submission-store.js';
import { Batcher } from './batcher.js';
import { BullJobs } from './bull-jobs.js';
import { HeldJobs } from './held-jobs.js';
import type { AddOutcome, Entry, Finishing, FinishOutcome, Records } from './records.js';
import { SharedQueues } from './shared-queues.js';
import { tendLanes } from './tend.js';
import { withTestCache } from './test-cache.js';

/** Makes a store of PostgreSQL's or Redis's records and BullMQ's queues. */
export function sharedStore(records: Records, options: StoreOptions, onError: (error: unknown) => void): Store {
  const { entries } = records;
  const { addAll, finishAll, ...submissions } = records.submissions;
  const { leaseMs } = options;
  const jobs = new BullJobs(records.backend, leaseMs);
  const held = new HeldJobs(jobs, leaseMs);
  const { events, announce } = sharedEvents(records);
  const enqueue = async (queue: QueueName, added: Entry[]): Promise<void> => {
    if (added.length > 0) await jobs.add(added).then(() => announce(queue, ['']), onError);
  };

  // The submissions of one batch share a job in each lane, which saves most of BullMQ's work when they are many.
  const add = inBatches<NewSubmission, AddOutcome>(
    ({ job }) => job.length,
    async (batch) => {
      const outcomes = await addAll(batch, randomUUID());
      await enqueue('runs', entriesOf(outcomes));
      return outcomes;
    },
  );
  const finish = inBatches<Finishing, FinishOutcome>(
    ({ ending }) => (ending.state === 'done' ? ending.result.length : 0),
    async (batch) => {
      const outcomes = await finishAll(batch, randomUUID());
      for (const { lock } of batch) if ('token' in lock) held.leave(lock);
      const ended = batch.flatMap(({ lock }, index) => (outcomes[index].finished === 'over' ? [] : lock.id));
      if (ended.length > 0) announce('finished', ended);
      const removals = outcomes.map(({ spent }) => spent && jobs.remove(spent.lane, spent.job).catch(onError));
      await Promise.all([enqueue('callbacks', entriesOf(outcomes)), ...removals]);
      return outcomes;
    },
  );

  return {
    submissions: {
      ...submissions,
      add: async (submission) => {
        const { added } = await add(submission);
        if (added === 'problem_gone') throw new Error('The problem has gone');
        return added;
      },
      finish: async (lock, ending) => (await finish({ lock, ending })).finished,
    },
    queues: new SharedQueues({ entries, jobs, held, enqueue, leaseMs }),
    problems: withTestCache(records.problems, options.testCacheBytes),
    search: records.search,
    activity: records.activity,
    archive: records.archive,
    on: (name, listener) => events.on(name, listener as () => void),
    usage: records.usage,
    sweep: async () => {
      held.forgetLapsed();
      const isMoreLeft = await records.sweep();
      await tendLanes(entries, jobs, leaseMs);
      return isMoreLeft;
    },
    close: () => held.settled().then(records.close),
  };
}

const entriesOf = (outcomes: { entry?: Entry }[]): Entry[] => outcomes.flatMap(({ entry }) => entry ?? []);

/** Large items have batches of their own, where they hold up no small one. */
function inBatches<Item, Result>(
  bytesOf: (item: Item) => number,
  perform: (batch: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result> {
  const [small, large] = [new Batcher(perform, bytesOf), new Batcher(perform, bytesOf)];
  return (item) => (bytesOf(item) > LARGE_BYTES ? large : small).run(item);
}

/** This process hears its own events at once, and also where the database passes none on. */
function sharedEvents(records: Records): {
  events: EventEmitter;
  announce(name: keyof StoreEvents, values: string[]): void;
} {
  const [events, self] = [new EventEmitter(), randomUUID()];
  const emit = (name: string, values: string[]): void => {
    for (const value of values) events.emit(name, value);
  };
  records.onBroadcast((message) => {
    const [sender, name, ...values] = message.split(' ');
    if (sender !== self && ['finished', 'runs', 'callbacks'].includes(name)) emit(name, values);
  });
  const announce = (name: string, values: string[]): void => {
    emit(name, values);
    records.broadcast([self, name, ...values].join(' ')).catch(() => {});
  };
  return { events, announce };
}
