import { describe } from 'vitest';
import { openRedisStore } from '../../src/service/store/redis/redis-store.js';
import { openSqliteStore } from '../../src/service/store/sqlite/sqlite-store.js';
import { describeWithRedis, redisForTest } from './processes.js';
import { scratchDirectory } from './server.js';

/** Runs one suite on both stores. `place` gives the environment of a new, empty one. */
export function describeOnBothStores(suite) {
  describe('in SQLite', () => suite(async () => ({ DATA_DIR: scratchDirectory() })));
  describeWithRedis('in Redis', () => suite(async () => ({ REDIS_URL: (await redisForTest()).url })));
}

/** The store itself, with no service on it. */
export function openStoreAt({ REDIS_URL, DATA_DIR }, overrides = {}) {
  const bounds = { maxBacklog: 1000, maxBacklogBytes: 1e9, maxStoreBytes: 1e9, problemQuotaBytes: 1e9 };
  const options = { ...bounds, clients: 4, resultTtlMs: 1e6, leaseMs: 5000, ...overrides };
  return REDIS_URL ? openRedisStore(REDIS_URL, options, {}, () => {}) : openSqliteStore(DATA_DIR, options, {});
}
