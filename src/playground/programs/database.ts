import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Setup } from '../setup.js';
import { copyIdOf } from './identity.js';
import { freeName } from './names.js';
import { type Change, type Entry, isSameVersion, type Program, programOf } from './records.js';

const NAME = 'tapehead';
/** Format 1 is the drafts in `localStorage`. */
const FORMAT = 2;
const STORES = ['entries', 'setups', 'displaced'] as const;

/** Each is by the program's id. */
interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  setups: { key: string; value: Setup };
  /** The version that the latest writer found. The tab that wrote it may still be open, or be restored. */
  displaced: { key: string; value: Program };
}

/** The programs in IndexedDB. Every method rejects if the browser denies storage, or has no room. */
export class Database {
  private connection: Promise<IDBPDatabase<Schema>> | undefined;

  async list(): Promise<Entry[]> {
    return (await this.open()).getAll('entries');
  }

  async read(id: string): Promise<Program | undefined> {
    const stores = (await this.open()).transaction(['entries', 'setups']);
    const [entry, setup] = await Promise.all([
      stores.objectStore('entries').get(id),
      stores.objectStore('setups').get(id),
      stores.done,
    ]);
    return entry && setup && { entry, setup };
  }

  async readDisplaced(id: string): Promise<Program | undefined> {
    return (await this.open()).get('displaced', id);
  }

  /** It never writes over a version that the writer has not seen: then the entry that it gives is that of a copy. */
  write(change: Change): Promise<Entry> {
    const { base, version } = change;
    const isOwn = (entry: Entry): boolean => entry.version.writer === version.writer;
    return this.transact(async ({ entries, setups, displaced }) => {
      let { id } = change;
      let old = await entries.get(id);
      while (old && !isOwn(old) && !isSameVersion(old.version, base)) {
        id = copyIdOf(id, version.writer);
        old = await entries.get(id);
      }
      if (old && isOwn(old) && old.version.count >= version.count) return old;
      if (old && !isOwn(old)) await displaced.put({ entry: old, setup: (await setups.get(id)) as Setup }, id);
      const taken = old ? [] : (await entries.getAll()).map(({ name }) => name);
      const { entry, setup } = programOf({ ...change, id, name: old?.name ?? freeName(change.name, taken) });
      await setups.put(setup, id);
      await entries.put(entry, id);
      return entry;
    });
  }

  /** For what makes no new version. */
  amend(id: string, amendment: (entry: Entry) => Partial<Pick<Entry, 'name' | 'progress'>>): Promise<void> {
    return this.transact(async ({ entries }) => {
      const entry = await entries.get(id);
      if (entry) await entries.put({ ...entry, ...amendment(entry) }, id);
    });
  }

  remove(id: string): Promise<void> {
    return this.transact(async (stores) => {
      for (const name of STORES) await stores[name].delete(id);
    });
  }

  private async transact<Result>(action: (stores: ReturnType<typeof storesOf>) => Promise<Result>): Promise<Result> {
    const stores = storesOf(await this.open());
    const [result] = await Promise.all([action(stores), stores.done]);
    return result;
  }

  private async open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      void this.connection?.then((database) => database.close()).catch(() => {});
      this.connection = undefined;
    };
    try {
      this.connection ??= openDB<Schema>(NAME, FORMAT, {
        upgrade(database) {
          for (const name of STORES) database.createObjectStore(name);
        },
        // A later release wants to migrate.
        blocking: forget,
        terminated: forget,
      });
      return await this.connection;
    } catch (error) {
      this.connection = undefined;
      throw error;
    }
  }
}

function storesOf(database: IDBPDatabase<Schema>) {
  // What has been written is then taken out of `localStorage`, so it must be on the disk.
  const transaction = database.transaction(STORES, 'readwrite', { durability: 'strict' });
  return {
    entries: transaction.objectStore('entries'),
    setups: transaction.objectStore('setups'),
    displaced: transaction.objectStore('displaced'),
    done: transaction.done,
  };
}
