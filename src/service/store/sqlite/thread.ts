import { workerData } from 'piscina';
import { bytesIn, moving } from '../../bytes/movable.js';
import { garbageLimiter } from '../../system/garbage.js';
import { shrinkWhenIdle } from '../../system/idle.js';
import type { StoreOptions } from '../store.js';
import type { Ending } from '../submission-store.js';
import { isDiskError, type OpenTables, openTables, type Tables } from './tables.js';

export interface ThreadData extends StoreOptions {
  directory: string;
}

export interface Call {
  table: keyof Tables;
  method: string;
  parameters: unknown[];
}

export type Outcome = { value: unknown } | { error: string };

const READS = new Set([
  ...['get', 'earlier', 'read', 'list', 'summary', 'rules', 'file', 'totals', 'tendReserve'],
  ...['load', 'endings', 'processes', 'all'],
]);
const PROMISES = new Set(['add', 'remove', 'publish']);
const MAX_GARBAGE_BYTES = 8 * 1024 * 1024;

const settings: ThreadData = workerData;
let open: OpenTables | undefined;
const noteGarbage = garbageLimiter(MAX_GARBAGE_BYTES);
shrinkWhenIdle();

/** The entry of the database's thread. */
export default function entry(calls: Call[] | 'open' | 'close'): Outcome[] {
  if (Array.isArray(calls)) {
    const outcomes = perform(calls);
    noteGarbage(bytesIn([calls, outcomes]));
    return moving(outcomes);
  }
  if (calls === 'open') {
    open = openTables(settings.directory, settings);
    // What a process that has died had in hand need not wait for its leases, while later submissions go ahead.
    if (open.liveness.wasAlone) perform([{ table: 'queues', method: 'endAllLeases', parameters: [] }]);
  } else {
    open?.db.close();
    open?.liveness.close();
  }
  return [];
}

/** All the calls share one commit, and so one wait for the disk. */
function perform(calls: Call[], mayMakeRoom = true): Outcome[] {
  try {
    return together(calls);
  } catch (error) {
    if (isDiskError(error) && mayMakeRoom) {
      open?.tables.disk.makeRoom();
      return perform(calls, false);
    }
    // One write that fails must not take the other calls with it.
    if (calls.length > 1 && (error as { code?: string }).code !== 'SQLITE_BUSY')
      return calls.flatMap((call) => perform([call], false));
    return calls.map(() => ({ error: (error as Error).message }));
  }
}

function together(calls: Call[]): Outcome[] {
  const { db, tables } = open as OpenTables;
  const applyAll = (): Outcome[] => {
    const outcomes = calls.map(({ table, method, parameters }) => ({
      value: Reflect.apply(Reflect.get(tables[table], method), tables[table], parameters),
    }));
    tables.usage.save();
    tables.activity.save();
    return outcomes;
  };
  try {
    return calls.every(({ method }) => READS.has(method))
      ? applyAll()
      : db.transaction(calls.some(isPromise), applyAll);
  } finally {
    tables.usage.forget();
    tables.activity.forget();
    tables.disk.settle();
  }
}

/** Whether a client is told that this has happened. Any other write that is lost is simply done again. */
function isPromise({ method, parameters }: Call): boolean {
  return PROMISES.has(method) || (method === 'finish' && (parameters[1] as Ending).state === 'cancelled');
}
