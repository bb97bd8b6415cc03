import type { FastifyReply, FastifyRequest } from 'fastify';
import { Keys } from '../access/keys.js';
import { type RefusalWriter, refuseWith } from '../answers/refusals.js';
import { receiveBodies } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { catalogueRoutes } from './catalogue-routes.js';
import { createRoutes, refusalText } from './create-routes.js';
import { admin, BODY_REFUSALS, emptySchema, refusals, tags } from './schemas.js';
import { showRoutes } from './show-routes.js';

const WITH_FORMAT =
  /^(\/+(?:submissions|languages|statuses|config_info|about|workers|authenticate|authorize)[\w/-]*)\.json(?=$|\?)/;

/** Rails takes `/languages.json` for `/languages`. */
export function withoutRailsFormat(url: string): string {
  return url.includes('.json') ? url.replace(WITH_FORMAT, '$1') : url;
}

const writeRefusal: RefusalWriter = (reply, { code, message }) => {
  if (code === 'unauthorized') reply.send();
  else if (code === 'not_found') reply.send({ status: 404, error: 'Not Found' });
  else reply.send({ error: refusalText(message) });
};

/** The API of Judge0 CE, as a translation onto submissions. */
export function judge0Routes(app: App, services: Services): void {
  const { config } = services;
  refuseWith(app, writeRefusal);
  receiveBodies(app, config.bounds.bodyBytes);
  app.addHook('onRoute', (route) => {
    route.config = { ...route.config, keyInQuery: true };
  });

  const adminKeys = new Keys(config.JUDGE0_ADMIN_KEYS);
  const authorize = async ({ headers, query }: FastifyRequest, reply: FastifyReply): Promise<unknown> =>
    adminKeys.identify(headers['x-auth-user'] ?? (query as Record<string, unknown>)['X-Auth-User'])
      ? undefined
      : reply.code(403).send();
  createRoutes(app, services);
  showRoutes(app, services, authorize);
  catalogueRoutes(app, services);

  const empty = (_request: FastifyRequest, reply: FastifyReply): FastifyReply => reply.send();
  const response = { 200: emptySchema, ...refusals(...BODY_REFUSALS) };
  app.post(
    '/authenticate',
    { schema: { tags, operationId: 'judge0Authenticate', summary: 'Check X-Auth-Token', response } },
    empty,
  );
  app.post(
    '/authorize',
    {
      onRequest: authorize,
      schema: {
        tags,
        operationId: 'judge0Authorize',
        summary: 'Check X-Auth-User',
        documented: { headers: admin.headers },
        response: { ...response, ...admin.response },
      },
    },
    empty,
  );
}
