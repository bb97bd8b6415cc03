import { randomUUID } from 'node:crypto';
import { describe, onTestFinished } from 'vitest';
import { openAt } from '../../src/service/startup/open-store.js';
import { databaseForTest, describeWithPostgres } from './postgres.js';
import { describeWithRedis, redisForTest } from './processes.js';
import { scratchDirectory } from './server.js';

/** Runs one suite on each store. `place` gives the environment of a new, empty one. */
export function describeOnEachStore(suite) {
  describe('in SQLite', () => suite(async () => ({ DATA_DIR: scratchDirectory() })));
  describeWithRedis('in Redis', () => suite(async () => ({ REDIS_URL: (await redisForTest()).url })));
  describeWithPostgres('in PostgreSQL', () => suite(async () => ({ POSTGRES_URL: await databaseForTest() })));
}

const BOUNDS = { maxBacklog: 1e6, maxBacklogBytes: 1e9, maxStoreBytes: 1e9, problemQuotaBytes: 1e9 };
export const CALLBACK = { url: 'http://127.0.0.1/', state: 'pending', attempts: [] };
export const DONE = { state: 'done', summary: '', result: new Uint8Array([1]) };

/** The store itself, with no service on it, and shorthands for it. It is closed when the test ends. */
export async function openStoreAt(environment, overrides = {}) {
  const options = { ...BOUNDS, clients: 4, resultTtlMs: 1e6, leaseMs: 60_000, testCacheBytes: 2 ** 24, ...overrides };
  const warnings = [];
  const store = await openAt(environment, options, {
    upgrader: {},
    onError: () => {},
    onWarning: (message) => warnings.push(message),
  });
  let closing;
  const close = () => (closing ??= store.close());
  onTestFinished(close);

  /** The name goes in the context, and its first letter is the client. Resolves to the id, or else to the refusal. */
  const add = async (name, rest = {}, bytes = 10) => {
    const job = new Uint8Array(bytes);
    const submission = { id: randomUUID(), owner: '', client: name[0], api: 'v1', context: name, job };
    const added = await store.submissions.add({ ...submission, unpackedBytes: bytes, ...rest });
    return added.id ?? added;
  };
  let after = '';
  const claim = async (most, request = {}) => {
    const whole = { queue: 'runs', after, most, mostEach: 100, mostExtra: 0, held: {}, ...request };
    const claimed = await store.queues.claim(whole);
    after = claimed.after;
    return claimed.claims;
  };
  const claimNames = async (...request) => namesOf((await claim(...request)).map(({ submission }) => submission));
  return { ...store, close, warnings, add, claim, claimNames };
}

export const namesOf = (submissions) => submissions.map(({ context }) => context).join(' ');
