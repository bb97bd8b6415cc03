import { Readable } from 'node:stream';
import { logName } from '../../system/log.js';
import type { App, Services } from '../services.js';
import { beginExchange, UNCOUNTED_BYTES } from './exchange.js';

/** The status that logs and metrics give a request whose client left first. */
const CLIENT_LEFT = 499;

/** Gives each request its exchange, and a line in the log and a count in the metrics when that ends. */
export function trackRequests(app: App, { config, log, metrics, budget, isDraining }: Services): void {
  app.decorateRequest('exchange');

  app.addHook('onRequest', (request, reply, done) => {
    const startedAtMs = performance.now();
    const { method, routeOptions } = request;
    // Only the route's pattern: a path can hold a submission's id, and a query a key.
    const route = routeOptions.url ?? 'unknown';
    const usual = request.is404 ? 'open' : method === 'GET' || method === 'HEAD' ? 'read' : 'work';
    request.exchange = beginExchange(request, reply, budget, routeOptions.config.access ?? usual);
    request.exchange.onEnd(() => {
      const ms = performance.now() - startedAtMs;
      const status =
        request.ws && !reply.raw.headersSent ? 101 : reply.raw.writableFinished ? reply.statusCode : CLIENT_LEFT;
      metrics.requests.observe({ method, route, status }, ms / 1000);
      const level = routeOptions.config.access === 'open' ? 'debug' : 'info';
      const { outcome } = request.exchange;
      const client = logName(request.exchange.client) || undefined;
      log[level](
        { reqId: request.id, client, method, route, status, outcome, ms: Math.round(ms * 100) / 100 },
        'request',
      );
    });
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    done();
  });

  app.addHook('onSend', (request, reply, payload, done) => {
    if (isDraining()) reply.header('connection', 'close');
    // The page's files are the same bytes for everyone.
    const isWhole = typeof payload === 'string' || payload instanceof Uint8Array;
    const bytes = isWhole && request.exchange.access !== 'open' ? payload.length : 0;
    // Whoever makes a stream holds what is behind it.
    const isStream = payload instanceof Readable;
    if (!isStream && !request.exchange.isOver) request.exchange.hold(bytes);
    if (isStream || bytes > UNCOUNTED_BYTES) {
      const timer = setTimeout(() => request.raw.socket.destroy(), config.TRANSFER_TIMEOUT_MS);
      request.exchange.onEnd(() => clearTimeout(timer));
    }
    done();
  });
}
