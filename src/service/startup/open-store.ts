import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { openSqliteStore } from '../store/sqlite/sqlite-store.js';
import type { Store, StoreHooks, StoreOptions } from '../store/store.js';
import type { Upgrader } from '../store/upgrade.js';
import { fromFormatTwo } from '../wire-formats/format-two.js';

export type StoreLocation = Pick<Config, 'POSTGRES_URL' | 'REDIS_URL' | 'DATA_DIR'>;

const SWEEP_MS = 1000;
const PROGRESS_MS = 5000;

/** @throws StartError */
export function openStore(
  config: Config,
  leaseMs: number,
  convert: Upgrader['convert'],
  log: Logger,
  onError: (error: unknown) => void,
): Promise<Store> {
  const options: StoreOptions = {
    maxBacklog: config.MAX_BACKLOG,
    maxBacklogBytes: config.MAX_BACKLOG_BYTES,
    maxStoreBytes: config.MAX_STORE_BYTES,
    problemQuotaBytes: config.PROBLEM_QUOTA_BYTES,
    clients: config.clients,
    resultTtlMs: config.RESULT_TTL_MS,
    leaseMs,
    testCacheBytes: config.memory.testCacheBytes,
  };
  let nextReportAtMs = 0;
  const upgrader: Upgrader = {
    convert,
    describe: fromFormatTwo,
    onProgress: (moved) => {
      if (performance.now() < nextReportAtMs) return;
      nextReportAtMs = performance.now() + PROGRESS_MS;
      log.info({ moved }, 'Upgrading the stored submissions');
    },
  };
  return openAt(config, options, { upgrader, onError, onWarning: (message) => log.warn(message) });
}

/**
 * The shared stores are loaded on demand, for the start-up time and memory.
 * @throws StartError
 */
export async function openAt(location: StoreLocation, options: StoreOptions, hooks: StoreHooks): Promise<Store> {
  const { POSTGRES_URL, REDIS_URL, DATA_DIR } = location;
  if (POSTGRES_URL)
    return (await import('../store/postgres/postgres-store.js')).openPostgresStore(POSTGRES_URL, options, hooks);
  if (REDIS_URL) return (await import('../store/redis/redis-store.js')).openRedisStore(REDIS_URL, options, hooks);
  return openSqliteStore(DATA_DIR, options, hooks.upgrader);
}

/** Deletes what has expired, until the function that it returns is called. */
export function keepSweeping(store: Store, onError: (error: unknown) => void): () => Promise<void> {
  let isStopped = false;
  let sweeping: Promise<void> | undefined;
  const sweep = async (): Promise<void> => {
    while (!isStopped && (await store.sweep()));
  };
  const timer = setInterval(() => {
    sweeping ??= sweep()
      .catch(onError)
      .finally(() => {
        sweeping = undefined;
      });
  }, SWEEP_MS);
  return async () => {
    isStopped = true;
    clearInterval(timer);
    await sweeping;
  };
}
