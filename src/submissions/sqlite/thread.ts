import { workerData } from 'piscina';
import type { StoreOptions } from '../store.js';
import { Database } from './database.js';
import { Tables } from './tables.js';

export interface ThreadData extends StoreOptions {
  file: string;
}

export interface Call {
  method: keyof Tables;
  parameters: unknown[];
}

export type Outcome = { value: unknown } | { error: string };

const READS: ReadonlySet<keyof Tables> = new Set(['get', 'read', 'list', 'backlog']);

const settings: ThreadData = workerData;
let db: Database;
let tables: Tables | undefined;

/** The entry of the database's thread. All the calls share one commit, and so one wait for the disk. */
export default function perform(calls: Call[] | 'close'): Outcome[] {
  if (calls === 'close') {
    if (tables) db.close();
    return [];
  }
  if (!tables) {
    db = new Database(settings.file);
    tables = new Tables(db, settings);
  }
  const applyAll = (): Outcome[] =>
    calls.map(({ method, parameters }) => ({ value: Reflect.apply((tables as Tables)[method], tables, parameters) }));
  try {
    return calls.every(({ method }) => READS.has(method))
      ? applyAll()
      : db.transaction(calls.some(isPromise), applyAll);
  } catch (error) {
    // One write that does not fit on the disk must not take the other calls with it.
    if (calls.length > 1 && (error as { code?: string }).code !== 'SQLITE_BUSY')
      return calls.flatMap((call) => perform([call]));
    return calls.map(() => ({ error: (error as Error).message }));
  }
}

/** Whether a client is told that this has happened. Any other write that is lost is simply done again. */
function isPromise({ method, parameters }: Call): boolean {
  return (
    method === 'add' ||
    method === 'remove' ||
    (method === 'finish' && (parameters[1] as { state: string }).state === 'cancelled')
  );
}
