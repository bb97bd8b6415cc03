import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readConfig } from '../service/config/config.js';
import { openAt, type StoreLocation } from '../service/startup/open-store.js';
import { type Copied, copyStore, requireUnused } from '../service/store/copy.js';
import { hasDatabase, snapshot } from '../service/store/sqlite/snapshot.js';
import type { Store, StoreOptions } from '../service/store/store.js';
import { StartError } from '../service/system/start-error.js';
import { fromFormatOne } from '../service/wire-formats/format-one.js';
import { fromFormatTwo } from '../service/wire-formats/format-two.js';
import { writeNote } from './stdio.js';

const NO_BOUND = 2 ** 52;
/** What the source has accepted is copied, whatever the bounds of the service that will run on the copy. */
const OPTIONS: StoreOptions = {
  ...{ maxBacklog: NO_BOUND, maxBacklogBytes: NO_BOUND, maxStoreBytes: NO_BOUND, problemQuotaBytes: NO_BOUND },
  ...{ clients: 1, resultTtlMs: 1, leaseMs: 5000, testCacheBytes: 0 },
};
const PROGRESS_MS = 2000;
const SCRATCH_PREFIX = 'tapehead-copy-';

/** @throws StartError */
export async function storeCopyCommand(fromText: string, toText: string): Promise<void> {
  const [from, to] = [locate(fromText), locate(toText)];
  if (from.DATA_DIR && !hasDatabase(from.DATA_DIR))
    throw new StartError(`${from.DATA_DIR} is not a data folder: it has no submissions.db`);
  if (from.DATA_DIR && to.DATA_DIR && !hasDatabase(to.DATA_DIR)) {
    snapshot(from.DATA_DIR, to.DATA_DIR);
    process.stdout.write(`Copied the database to ${to.DATA_DIR}\n`);
    return;
  }
  // A folder is read through a snapshot, so that a service can go on in it, even one of an earlier format.
  const scratch = from.DATA_DIR && scratchFolder(from.DATA_DIR);
  try {
    const copied = await withStore('destination', to, async (destination) => {
      await requireUnused(destination);
      if (scratch) snapshot(from.DATA_DIR, scratch);
      return withStore('source', { ...from, DATA_DIR: scratch }, (source) => copyReporting(source, destination));
    });
    process.stdout.write(`Copied ${describe(copied)}\n`);
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}

/** In a container with a read-only root, only the data folder can be written. */
function scratchFolder(dataDirectory: string): string {
  try {
    return mkdtempSync(join(tmpdir(), SCRATCH_PREFIX));
  } catch {
    return mkdtempSync(join(dataDirectory, SCRATCH_PREFIX));
  }
}

function locate(text: string): StoreLocation {
  const scheme = /^([a-z][a-z\d+.-]*):\/\//i.exec(text)?.[1];
  if (!scheme && text) return { DATA_DIR: text };
  if (!scheme || !/^(postgres|redis)/.test(scheme))
    throw new StartError('A store is a data folder, or a URL as in POSTGRES_URL or REDIS_URL');
  const { POSTGRES_URL, REDIS_URL } = readConfig({ [scheme.startsWith('redis') ? 'REDIS_URL' : 'POSTGRES_URL']: text });
  return { POSTGRES_URL, REDIS_URL, DATA_DIR: '' };
}

async function withStore<T>(role: string, location: StoreLocation, use: (store: Store) => Promise<T>): Promise<T> {
  let firstError: unknown;
  const store = await openAt(location, OPTIONS, {
    upgrader: { convert: async (olds) => olds.map(fromFormatOne), describe: fromFormatTwo, onProgress: () => {} },
    onError: (error) => {
      firstError ??= error;
    },
    onWarning: (message) => writeNote(`tapehead: warning: ${message}`),
  });
  try {
    await store.usage().catch((error) => {
      const { message, code } = (firstError ?? error) as NodeJS.ErrnoException;
      throw new StartError(`The ${role} cannot be reached: ${message || code}`);
    });
    return await use(store);
  } finally {
    await store.close();
  }
}

async function copyReporting(source: Store, destination: Store): Promise<Copied> {
  let nextAtMs = performance.now() + PROGRESS_MS;
  const onProgress = (copied: Copied): void => {
    if (performance.now() < nextAtMs) return;
    nextAtMs = performance.now() + PROGRESS_MS;
    writeNote(`${describe(copied)} so far`);
  };
  return copyStore(source, destination, onProgress).catch((error: Error) => {
    throw new StartError(`The copy stopped, so empty the destination before you try again: ${error.message}`);
  });
}

function describe({ problems, submissions }: Copied): string {
  return `${problems} problem${problems === 1 ? '' : 's'} and ${submissions} submission${submissions === 1 ? '' : 's'}`;
}
