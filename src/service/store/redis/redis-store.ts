import { createRedisBackend, type IQueueBackend } from 'bullmq';
import type { Redis } from 'ioredis';
import { StartError } from '../../system/start-error.js';
import { backendOptions } from '../shared/bull-jobs.js';
import type { Records } from '../shared/records.js';
import { sharedStore } from '../shared/shared-store.js';
import type { Store, StoreHooks, StoreOptions } from '../store.js';
import type { Upgrader } from '../upgrade.js';
import { connect, firstAttempt } from './connections.js';
import { bringUpToDate } from './format.js';
import { CHANNEL, PREFIX } from './keys.js';
import { Link, Script } from './link.js';
import { ALLOW_WHEN_FULL } from './prelude.js';
import { FORGET_OLD_ACTIVITY, redisActivity } from './redis-activity.js';
import { redisArchive } from './redis-archive.js';
import { redisEntries } from './redis-entries.js';
import { redisProblems } from './redis-problems.js';
import { redisSearch } from './redis-search.js';
import { redisSubmissions } from './redis-submissions.js';
import { requireAccess } from './require-access.js';
import { isForbidden, ServerInfo } from './server-info.js';

const USAGE = new Script<number[]>('', `return {used('backlog', ''), used('backlog_bytes', ''), used('stored', '')}`);

const SWEEP = new Script<number>(
  '',
  `for _, revision in ipairs(redis.call('SRANDMEMBER', prefix .. 'unnamed', 100)) do deleteIfUnused(revision) end
  ${FORGET_OLD_ACTIVITY}
  return removeExpired() and 1 or 0`,
);

/**
 * It opens also while Redis is down, and starts working once that is up.
 * @throws StartError
 */
export async function openRedisStore(url: string, options: StoreOptions, hooks: StoreHooks): Promise<Store> {
  const { onError } = hooks;
  // When one connection finds that its server has become a replica, the others lead there too.
  const reconnectAll = (): void => {
    for (const redis of connections) if (redis.status === 'ready') redis.disconnect(true);
  };
  const connections = (['quick', 'bulk', 'quick', 'quick'] as const).map((kind) =>
    connect(url, kind, onError, reconnectAll),
  );
  const [quickRedis, bulkRedis, queueRedis, subscriber] = connections;
  const server = new ServerInfo(quickRedis, hooks.onWarning);
  const capacityBytes = (): number => Math.min(options.maxStoreBytes, server.usableBytes);
  const check = formatCheck(bulkRedis, hooks.upgrader);
  const quick = new Link(quickRedis, () => check.soon().then(() => server.refresh()), server);
  const links = { quick, bulk: new Link(bulkRedis, check.soon, server) };
  const queueLink = new Link(queueRedis, check.soon);
  const backend = bullBackend(queueRedis, options.leaseMs);
  subscriber.on('ready', () =>
    subscriber.subscribe(CHANNEL).catch((error) => {
      if (isForbidden(error))
        server.warn(`The Redis user may not use the channel ${CHANNEL}, so processes poll for each other's work`);
    }),
  );

  const records: Records = {
    submissions: redisSubmissions(links, options, capacityBytes),
    entries: redisEntries(quick),
    problems: redisProblems(links, options, capacityBytes),
    search: redisSearch(links.bulk),
    activity: redisActivity(quick),
    archive: redisArchive(links.bulk),
    backend: () => queueLink.ready().then(() => backend),
    // Not in a script, which would fail after its writes if the user may not publish.
    broadcast: (message) => quickRedis.publish(CHANNEL, message),
    onBroadcast: (listener) => subscriber.on('message', (_channel, message) => listener(message)),
    usage: async () => {
      const [backlog, backlogBytes, storedBytes] = await quick.run(USAGE);
      return { backlog, backlogBytes, storedBytes, capacityBytes: capacityBytes() };
    },
    sweep: async () => {
      await server.refresh();
      return (await quick.run(SWEEP)) === 1;
    },
    close: async () => {
      for (const redis of connections) redis.disconnect();
    },
  };
  await Promise.all(connections.map(firstAttempt));
  try {
    await check.whole();
    await server.refresh();
  } catch (error) {
    if (error instanceof StartError) throw await records.close().then(() => error);
    onError(error);
  }
  return sharedStore(records, options, onError);
}

function bullBackend(redis: Redis, leaseMs: number): IQueueBackend {
  // BullMQ only ever handles work that has been accepted, and that must end also when Redis is out of memory.
  const define = redis.defineCommand.bind(redis);
  redis.defineCommand = (name, script) => define(name, { ...script, lua: `${ALLOW_WHEN_FULL} ${script.lua}` });
  const options = {
    ...backendOptions(leaseMs),
    prefix: `${PREFIX}queue`,
    skipVersionCheck: true,
    skipWaitingForReady: true,
  };
  // The connection reports its own errors.
  return createRedisBackend('root', { ...options, connection: redis }).on('error', () => {});
}

const CHECK_WAIT_MS = 1500;

/** `whole` checks the access and the format, and upgrades that. `soon` leaves a long upgrade to go on by itself. */
function formatCheck(bulk: Redis, upgrader: Upgrader): Record<'whole' | 'soon', () => Promise<void>> {
  const link = new Link(bulk, async () => {});
  let checking: Promise<void> | undefined;
  const whole = (): Promise<void> => {
    checking ??= requireAccess(link)
      .then(() => bringUpToDate(link, upgrader))
      .finally(() => {
        checking = undefined;
      });
    return checking;
  };
  const soon = (): Promise<void> =>
    new Promise((resolve, reject) => {
      whole().then(resolve, reject);
      setTimeout(
        () => reject(new Error('Redis does not answer, or its format is being upgraded')),
        CHECK_WAIT_MS,
      ).unref();
    });
  return { whole, soon };
}
