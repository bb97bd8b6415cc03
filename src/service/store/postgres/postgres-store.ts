import { StartError } from '../../system/start-error.js';
import { sqlArchive } from '../archive.js';
import { sqlSearch } from '../search-sql.js';
import type { Records } from '../shared/records.js';
import { sharedStore } from '../shared/shared-store.js';
import type { Store, StoreHooks, StoreOptions } from '../store.js';
import { Connector } from './connections.js';
import { database } from './database.js';
import { postgresActivity, usageOf } from './postgres-activity.js';
import { postgresEntries } from './postgres-entries.js';
import { postgresProblems } from './postgres-problems.js';
import { postgresSubmissions } from './postgres-submissions.js';
import { openSession, type Session } from './session.js';

const SESSION_WAIT_MS = 2500;

/**
 * It opens also while PostgreSQL is down, and starts working once that is up.
 * @throws StartError
 */
export async function openPostgresStore(url: string, options: StoreOptions, { onError }: StoreHooks): Promise<Store> {
  const connector = new Connector(url, onError);
  let onMessage = (_message: string): void => {};
  let opening: Promise<Session> | undefined;
  let opened: Session | undefined;
  const open = (): Promise<Session> => {
    opening ??= openSession(connector, options.leaseMs, (message) => onMessage(message)).then(
      (session) => (opened = session),
      (error) => {
        opening = undefined;
        throw error;
      },
    );
    return opening;
  };
  const session = async (): Promise<Session> =>
    opened ??
    new Promise((resolve, reject) => {
      open().then(resolve, reject);
      setTimeout(
        () => reject(new Error('PostgreSQL does not answer, or its tables are being made')),
        SESSION_WAIT_MS,
      ).unref();
    });
  await open().catch((error) => (error instanceof StartError ? Promise.reject(error) : onError(error)));

  const db = database(async () => (await session()).pool);
  const records: Records = {
    submissions: postgresSubmissions(db, options),
    entries: postgresEntries(db),
    problems: postgresProblems(db, options),
    search: sqlSearch(db.all),
    activity: postgresActivity(db),
    archive: sqlArchive(db.all, 'SELECT name::integer AS number FROM pieces WHERE holder = ? AND start = 0'),
    backend: async () => (await session()).backend,
    broadcast: (message) =>
      db.prepared("SELECT set_config('synchronous_commit', 'off', true), pg_notify('tapehead', ?)", message),
    onBroadcast: (listener) => {
      onMessage = listener;
    },
    usage: async () => ({ ...(await usageOf(db, '')), capacityBytes: options.maxStoreBytes }),
    sweep: async () => (await db.call<boolean>('sweep')) === true,
    close: async () => (await opening?.catch(() => undefined))?.close(),
  };
  return sharedStore(records, options, onError);
}
