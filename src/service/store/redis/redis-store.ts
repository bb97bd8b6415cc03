// @ts-nocheck
import { EventEmitter } from 'node:events';
import type { Redis } from 'ioredis';
import { StartError } from '../../system/start-error.js';
import type { Store, StoreOptions } from '../store.js';
import type { Upgrader } from '../upgrade.js';
import { connect, firstAttempt } from './connections.js';
import { bringUpToDate } from './format-one.js';
import { channelOf, PREFIX } from './keys.js';
import { Link, Script } from './link.js';
import { redisProblems } from './redis-problems.js';
import { redisQueues } from './redis-queues.js';
import { redisSubmissions } from './redis-submissions.js';

/** The rest of `maxmemory` is for Redis's own overhead, and for the values that are on their way in and out. */
const USABLE_MEMORY = 1 / 2;

const USAGE = new Script<number[]>('', `return {used('backlog', ''), used('backlog_bytes', ''), used('stored', '')}`);

const SWEEP = new Script<number>(
  '',
  `for _, revision in ipairs(redis.call('SRANDMEMBER', prefix .. 'unnamed', 100)) do deleteIfUnused(revision) end
  return removeExpired() and 1 or 0`,
);

export interface RedisStore extends Store {
  /** Whether Redis says that it keeps no append-only file. */
  isVolatile(): Promise<boolean>;
}

/**
 * The shared store. It opens also while Redis is down, and starts working once that is up.
 * @throws StartError
 */
export async function openRedisStore(
  url: string,
  options: StoreOptions,
  upgrader: Upgrader,
  onError: (error: unknown) => void,
): Promise<RedisStore> {
  const connections = (['quick', 'bulk', 'quick'] as const).map((kind) => connect(url, kind, onError));
  const [quickRedis, bulkRedis, subscriber] = connections;
  const info = (section: string): Promise<string> => quickRedis.info(section).catch(() => '');
  let capacityBytes = options.maxStoreBytes;
  const measure = async (): Promise<void> => {
    const memory = /^maxmemory:(\d+)/m.exec(await info('memory'))?.[1];
    if (memory) capacityBytes = Math.min(options.maxStoreBytes, Math.floor(Number(memory) * USABLE_MEMORY) || Infinity);
  };

  const check = formatCheck(bulkRedis, upgrader);
  const links = {
    quick: new Link(quickRedis, () => check.soon().then(measure)),
    bulk: new Link(bulkRedis, check.soon),
  };
  const events = subscribe(subscriber);
  const close = async (): Promise<void> => {
    for (const redis of connections) redis.disconnect();
  };
  await Promise.all(connections.map(firstAttempt));
  try {
    await check.whole();
    await measure();
  } catch (error) {
    if (error instanceof StartError) throw await close().then(() => error);
    onError(error);
  }

  return {
    submissions: redisSubmissions(links, options, () => capacityBytes),
    queues: redisQueues(links.quick, options.leaseMs),
    problems: redisProblems(links, options, () => capacityBytes),
    on: (name, listener) => events.on(name, listener as () => void),
    usage: async () => {
      const [backlog, backlogBytes, storedBytes] = await links.quick.run(USAGE);
      return { backlog, backlogBytes, storedBytes, capacityBytes };
    },
    sweep: async () => {
      await measure();
      return (await links.quick.run(SWEEP)) === 1;
    },
    isVolatile: async () => (await info('persistence')).includes('aof_enabled:0'),
    close,
  };
}

const CHECK_WAIT_MS = 1500;

/** `whole` checks the format, and upgrades it. `soon` does the same, but leaves a long upgrade to go on by itself. */
function formatCheck(bulk: Redis, upgrader: Upgrader): Record<'whole' | 'soon', () => Promise<void>> {
  const link = new Link(bulk, async () => {});
  let checking: Promise<void> | undefined;
  const whole = (): Promise<void> => {
    checking ??= bringUpToDate(link, upgrader).finally(() => {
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

function subscribe(subscriber: Redis): EventEmitter {
  const events = new EventEmitter();
  subscriber.on('ready', () =>
    subscriber.subscribe(...['finished', 'runs', 'callbacks'].map(channelOf)).catch(() => {}),
  );
  subscriber.on('message', (channel, id) => events.emit(channel.slice(PREFIX.length), id));
  return events;
}
