import { randomUUID } from 'node:crypto';
import cors from '@fastify/cors';
import websocket from '@fastify/websocket';
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import { Refusal } from '../../core/jobs/refusal.js';
import { validate } from '../../core/jobs/validate.js';
import { Connections } from './access/connections.js';
import { guardAccess } from './access/guard.js';
import { writeProblem } from './answers/problem.js';
import { refuseWith, sendRefusal } from './answers/refusals.js';
import { judge0Routes, withoutRailsFormat } from './judge0/routes.js';
import { PISTON_PREFIXES, pistonRoutes } from './piston/routes.js';
import { SelectivelyUpgraded } from './piston/upgrade.js';
import { trackRequests } from './requests/lifecycle.js';
import type { App, Services } from './services.js';
import { describeRoutes, documentationRoutes } from './site/openapi.js';
import { operationRoutes } from './site/operations.js';
import { playgroundRoutes } from './site/playground.js';
import { statusPageRoutes } from './site/status-page.js';
import { v1Routes } from './v1/routes.js';

const HEADERS_TIMEOUT_MS = 10_000;
const CLOSE_HANDSHAKE_MS = 1000;

/** Builds the HTTP side of the service. It does not listen, and it owns none of the services. */
export async function buildApp(services: Services): Promise<App> {
  const { config } = services;
  const [firstProxy = 'false'] = config.TRUST_PROXY;
  const app: App = Fastify({
    loggerInstance: services.log as FastifyBaseLogger,
    // The log has one line of ours for each request, with its id. Fastify's would hold the URL.
    logController: new LogController({ disableRequestLogging: true }),
    childLoggerFactory: (logger) => logger,
    genReqId: () => randomUUID(),
    trustProxy: firstProxy === 'true' || (firstProxy !== 'false' && config.TRUST_PROXY),
    keepAliveTimeout: config.KEEP_ALIVE_MS,
    requestTimeout: config.TRANSFER_TIMEOUT_MS,
    http: {
      IncomingMessage: SelectivelyUpgraded,
      headersTimeout: Math.min(HEADERS_TIMEOUT_MS, config.TRANSFER_TIMEOUT_MS),
      connectionsCheckingInterval: 1000,
    },
    // A base URL that ends in a slash makes `//submissions`.
    routerOptions: { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true },
    rewriteUrl: ({ url = '' }) => withoutRailsFormat(url),
    // A request that comes on an open connection while draining is served, and then the connection is closed.
    return503OnClosing: false,
    frameworkErrors: (error, request, reply) => sendRefusal(error, request, reply, writeProblem),
  }).withTypeProvider<ZodTypeProvider>();
  const connections = new Connections(app.server, config);
  services.metrics.gauge('connections', 'Open connections', () => connections.count);

  app.setValidatorCompiler<z.ZodType>(({ schema, httpPart }) => (data) => ({
    value: validate(schema, data, httpPart),
  }));
  // Response schemas type the handlers and describe the API. Tests hold answers to them; checking each would cost time.
  app.setSerializerCompiler(() => JSON.stringify);
  refuseWith(app, writeProblem);
  app.removeAllContentTypeParsers();
  app.setNotFoundHandler(() => {
    throw new Refusal('not_found', 'There is no such route. /docs lists them.');
  });

  await app.register(websocket, {
    // A client that breaks the protocol is not the service's error.
    errorHandler: (_error, socket) => socket.terminate(),
    // The plugin would close every socket at the start of a shutdown. They get the same grace as requests.
    preClose: async () => {},
    // A burst of messages is handed over one at a time, with a turn of the event loop between.
    options: {
      allowSynchronousEvents: false,
      maxPayload: config.bounds.bodyBytes,
      closeTimeout: CLOSE_HANDSHAKE_MS,
    } as object,
  });
  trackRequests(app, services);
  if (config.CORS_ORIGINS.length > 0) {
    await app.register(cors, {
      origin: config.CORS_ORIGINS.includes('*') ? '*' : config.CORS_ORIGINS,
      methods: ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'],
      exposedHeaders: ['location', 'retry-after', 'x-request-id'],
      strictPreflight: false,
      maxAge: 3600,
    });
  }
  await guardAccess(app, services, connections);
  await describeRoutes(app);

  await app.register(async (scope: App) => v1Routes(scope, services));
  operationRoutes(app, services);
  await app.register(async (scope: App) => judge0Routes(scope, services));
  const piston = pistonRoutes(services);
  for (const prefix of PISTON_PREFIXES) await app.register(piston, { prefix });
  await app.register(documentationRoutes);
  await app.register(playgroundRoutes);
  await app.register(statusPageRoutes);
  return app;
}
