import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { bareHost, parseRedisUrl, type RedisAddress } from './url.js';

const RECONNECT_MS = 250;
const PING_MS = 1000;

/** How long a command may take, and after how long without a byte of any answer the connection is replaced. */
const TIMEOUTS = {
  quick: { commandTimeout: 1500, socketTimeout: 3000, enableAutoPipelining: true },
  bulk: { commandTimeout: 30_000, socketTimeout: 10_000 },
} satisfies Record<string, RedisOptions>;

const SENTINEL = {
  failoverDetector: true,
  sentinelCommandTimeout: 1000,
  sentinelRetryStrategy: () => RECONNECT_MS,
  sentinelReconnectStrategy: () => PING_MS,
} satisfies RedisOptions;

/** A command fails at once while Redis is down, and soon if it does not answer. The connection mends itself. */
export function connect(
  text: string,
  kind: keyof typeof TIMEOUTS,
  onError: (error: unknown) => void,
  onDemoted?: () => void,
): Redis {
  const { url, sentinel } = parseRedisUrl(text) as RedisAddress;
  // Hosted services tell their customers apart by the name, and ioredis would not send it. An address is not a name.
  const isNamed = url.protocol === 'rediss:' && !isIP(bareHost(url.hostname));
  const redis = new Redis(url.href, {
    ...TIMEOUTS[kind],
    ...(isNamed && { tls: { servername: url.hostname } }),
    ...(sentinel && { ...sentinel, ...SENTINEL }),
    // After a failover, the old primary would answer this for good. The command is not sent again.
    reconnectOnError: ({ message }) => {
      const isDemoted = /\bREADONLY\b/.test(message);
      if (isDemoted && onDemoted) setImmediate(onDemoted);
      return isDemoted;
    },
    connectTimeout: TIMEOUTS[kind].socketTimeout,
    retryStrategy: () => RECONNECT_MS,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResubscribe: false,
  }).on('error', onError);
  // Silence shows only while an answer is owed, so an idle connection asks for one.
  const pinger = setInterval(() => redis.status === 'ready' && redis.ping().catch(() => {}), PING_MS).unref();
  return redis.once('end', () => clearInterval(pinger));
}

/** Resolves once the connection is up or has failed, whichever comes first, and soon in any case. */
export function firstAttempt(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    redis.once('ready', resolve).once('error', () => resolve());
    setTimeout(resolve, TIMEOUTS.quick.commandTimeout).unref();
  });
}
