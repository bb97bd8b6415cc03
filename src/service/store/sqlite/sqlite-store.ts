import { EventEmitter } from 'node:events';
import { resolve } from 'node:path';
import { StartError } from '../../system/start-error.js';
import { sqlArchive } from '../archive.js';
import { type AllRows, sqlSearch } from '../search-sql.js';
import type { Store, StoreOptions } from '../store.js';
import type { SubmissionStore } from '../submission-store.js';
import type { Upgrader } from '../upgrade.js';
import { Connection } from './connection.js';

/**
 * The embedded store: one SQLite file.
 * @throws StartError
 */
export async function openSqliteStore(directory: string, options: StoreOptions, upgrader: Upgrader): Promise<Store> {
  const connection = new Connection({ ...options, directory: resolve(directory) });
  const disk = connection.table('disk');
  try {
    await connection.open();
    await upgrade(connection, upgrader);
    await disk.tendReserve();
  } catch (error) {
    await connection.close();
    throw new StartError(`DATA_DIR cannot be used: ${(error as Error).message}`);
  }

  const events = new EventEmitter();
  const all = connection.table('db').all as AllRows;
  return {
    submissions: announcing(connection, events),
    queues: connection.table('queues'),
    problems: connection.table('problems'),
    search: sqlSearch(all),
    activity: connection.table('activity'),
    archive: sqlArchive(all, 'SELECT number FROM test_files WHERE edition = ?'),
    on: (name, listener) => events.on(name, listener as () => void),
    usage: connection.table('usage').totals,
    sweep: async () => {
      await disk.tendReserve();
      const sweeps = (['submissions', 'problems', 'activity'] as const).map((name) => connection.table(name).sweep());
      return (await Promise.all(sweeps)).includes(true);
    },
    close: () => connection.close(),
  };
}

/** A queue's event comes before the write has been sent, so that the claim which it causes shares that commit. */
function announcing(connection: Connection, events: EventEmitter): SubmissionStore {
  const { add, finish, earlier, get, read, list, remove } = connection.table('submissions');
  return {
    earlier,
    get,
    list,
    remove,
    read: ({ id }, part) => read({ id }, part),
    add: (submission) => {
      const adding = add(submission);
      events.emit('runs');
      return adding;
    },
    finish: async (lock, ending) => {
      const finishing = finish(lock, ending);
      events.emit('callbacks');
      if ((await finishing) !== 'over') events.emit('finished', lock.id);
      return finishing;
    },
  };
}

async function upgrade(connection: Connection, { convert, describe, onProgress }: Upgrader): Promise<void> {
  const formatOne = connection.table('formatOne');
  let moved = 0;
  for (let step = await formatOne.next(); step.length > 0; step = await formatOne.next()) {
    const converted = await convert(step.map(({ parts }) => parts));
    await Promise.all(step.map(({ row }, index) => formatOne.move(row, converted[index])));
    moved += step.length;
    onProgress(moved);
  }
  const formatTwo = connection.table('formatTwo');
  for (let step = await formatTwo.next(); step.length > 0; step = await formatTwo.next()) {
    await formatTwo.describe(step.map(({ number, parts }) => ({ number, ...describe(parts) })));
    moved += step.length;
    onProgress(moved);
  }
}
