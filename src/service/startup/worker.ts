import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { Keys } from '../http/access/keys.js';
import type { Metrics } from '../system/metrics.js';
import { StartError } from '../system/start-error.js';
import { type Internals, startBackend } from './backend.js';

export interface Worker {
  /** Of its health and metrics, if it serves them. */
  port?: number;
  metrics: Metrics;
  close(): Promise<void>;
}

const MAX_CONNECTIONS = 64;
const IDLE_MS = 10_000;
const JSON_TYPE = 'application/json';

/**
 * Runs submissions from a shared store.
 * @throws StartError
 */
export async function startWorker(config: Config, log: Logger, internals?: Internals): Promise<Worker> {
  const { WORKER_PORT, HOST, API_KEYS } = config;
  if (!config.POSTGRES_URL && !config.REDIS_URL)
    throw new StartError('POSTGRES_URL or REDIS_URL must be set: a worker takes its submissions from a shared store');
  const backend = await startBackend(config, log, internals, 'worker');
  if (WORKER_PORT === undefined) return backend;

  const { metrics } = backend;
  const keys = new Keys(API_KEYS);
  let isDraining = false;
  const answer = async (request: IncomingMessage): Promise<[status: number, type: string, body: string]> => {
    const path = ['GET', 'HEAD'].includes(request.method ?? '') ? request.url?.split('?')[0] : undefined;
    if (path === '/readyz' && isDraining) return [503, 'text/plain', 'The worker is shutting down\n'];
    if (path === '/healthz' || path === '/readyz') return [200, JSON_TYPE, '{"status":"ok"}'];
    if (path !== '/metrics') return [404, 'text/plain', 'A worker serves only /healthz, /readyz and /metrics\n'];
    const key = request.headers['x-auth-token'] ?? request.headers.authorization?.replace(/^bearer +/i, '');
    if (!keys.isEmpty && !keys.identify(key))
      return [401, 'text/plain', 'Send one of API_KEYS as "Authorization: Bearer KEY"\n'];
    return [200, metrics.registry.contentType, await metrics.registry.metrics()];
  };
  const server = createServer((request, response) =>
    answer(request).then(
      ([status, type, body]) => response.writeHead(status, { 'content-type': type }).end(body),
      () => response.destroy(),
    ),
  ).setTimeout(IDLE_MS);
  server.maxConnections = MAX_CONNECTIONS;
  const close = async (): Promise<void> => {
    isDraining = true;
    await backend.close();
    server.close().closeAllConnections();
  };
  try {
    await once(server.listen(WORKER_PORT, HOST), 'listening');
  } catch (error) {
    await close();
    throw new StartError(`Cannot listen on HOST ${HOST}, WORKER_PORT ${WORKER_PORT}: ${(error as Error).message}`);
  }
  return { port: (server.address() as AddressInfo).port, metrics, close };
}
