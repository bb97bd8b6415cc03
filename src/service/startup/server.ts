import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { buildApp } from '../http/app.js';
import { prepareDescriptions } from '../http/site/openapi.js';
import { occasionally } from '../system/log.js';
import type { Metrics } from '../system/metrics.js';
import { StartError } from '../system/start-error.js';
import { BodyReader } from '../tasks/body-reader.js';
import { type Internals, startBackend } from './backend.js';

/** Node accepts one connection in each turn of the event loop, so a burst must be able to wait in the kernel. */
const LISTEN_BACKLOG = 4096;

export interface Server {
  url: string;
  metrics: Metrics;
  /**
   * Fails `/readyz`, serves on for `SHUTDOWN_DELAY_MS`, stops listening, lets the requests and sockets under way finish
   * for up to `SHUTDOWN_MS`, and frees everything.
   */
  close(): Promise<void>;
}

/** For the refusals of the runs that were cut off to reach their clients. */
const LAST_ANSWERS_MS = 1000;
const MIN_SAFE_KEY_CHARACTERS = 16;

/** @throws StartError */
export async function startServer(config: Config, log: Logger, internals?: Internals): Promise<Server> {
  const { bounds, CALLBACK_HOSTS: callbackHosts } = config;
  const backend = await startBackend(config, log, internals);
  const bodyReader = new BodyReader(
    { bounds, callbackHosts },
    {
      ...config.memory,
      spares: config.memory.readerSpares,
      memory: backend.budget.memory,
      maxQueueWaitMs: config.MAX_QUEUE_WAIT_MS,
    },
    log,
  );
  if (config.API_KEYS.some((key) => key.length < MIN_SAFE_KEY_CHARACTERS))
    log.warn('A key in API_KEYS is short enough to be guessed. To make one: openssl rand -hex 24');
  const redis = config.REDIS_URL ? await connectForRateLimits(config.REDIS_URL, log) : undefined;
  let isDraining = false;
  const cutOff = new AbortController();
  setMaxListeners(0, cutOff.signal);
  const services = { ...backend, bodyReader, config, log, redis, isDraining: () => isDraining, cutOff: cutOff.signal };
  const [app] = await Promise.all([buildApp(services), bodyReader.ready()]).catch(async (error) => {
    await Promise.all([backend.close(), bodyReader.close()]);
    throw error;
  });
  const sockets = new Set<Socket>();
  app.server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));

  const close = async (): Promise<void> => {
    isDraining = true;
    if (app.server.listening) await sleep(config.SHUTDOWN_DELAY_MS);
    backend.submissions.releaseWaiters();
    // Node closes idle connections, but would wait for one that was opened ahead of need and has sent nothing.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    const drained = Promise.all([app.close(), backend.stopWorking()]);
    const drainedOrAfter = (ms: number): Promise<unknown> =>
      Promise.race([drained, sleep(ms, undefined, { ref: false })]);
    await drainedOrAfter(config.SHUTDOWN_MS);
    cutOff.abort();
    backend.pool.refuseAll();
    await drainedOrAfter(LAST_ANSWERS_MS);
    for (const socket of sockets) socket.destroy();
    redis?.disconnect();
    await Promise.all([backend.close(), bodyReader.close()]);
  };

  try {
    if (internals?.warmUp !== false) await prepareDescriptions(app);
    const url = await app.listen({
      host: config.HOST,
      port: config.PORT,
      backlog: LISTEN_BACKLOG,
      listenTextResolver: (address) => `Listening at ${address}`,
    });
    return { url, metrics: backend.metrics, close };
  } catch (error) {
    await close();
    throw new StartError(`Cannot listen on HOST ${config.HOST}, PORT ${config.PORT}: ${(error as Error).message}`);
  }
}

async function connectForRateLimits(url: string, log: Logger): Promise<Redis> {
  const { connect, firstAttempt } = await import('../store/redis/connections.js');
  const redis = connect(url, 'quick', occasionally(log, 'Redis failed, so this process counts rate limits by itself'));
  await firstAttempt(redis);
  return redis;
}
