import { Redis, type RedisOptions } from 'ioredis';

const RECONNECT_MS = 250;
const FAIL_FAST_MS = 1500;
/** Long enough to send the largest result. */
const PATIENT_MS = 30_000;

function connect(url: string, options: RedisOptions, onError: (error: unknown) => void): Redis {
  return new Redis(url, { retryStrategy: () => RECONNECT_MS, ...options }).on('error', onError);
}

/** For callers that are waiting: a command fails at once while Redis is down, and soon if it does not answer. */
export function failFastConnection(url: string, onError: (error: unknown) => void, isPatient = false): Redis {
  const commandTimeout = isPatient ? PATIENT_MS : FAIL_FAST_MS;
  return connect(url, { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout }, onError);
}

/** For BullMQ's workers and for subscriptions: commands wait until Redis is back. */
export function waitingConnection(url: string, onError: (error: unknown) => void): Redis {
  return connect(url, { maxRetriesPerRequest: null }, onError);
}

/** Resolves once the connection is up or has failed, whichever comes first, and soon in any case. */
export function firstAttempt(redis: Redis): Promise<void> {
  return new Promise((resolve) => {
    redis.once('ready', resolve).once('error', () => resolve());
    setTimeout(resolve, FAIL_FAST_MS).unref();
  });
}
