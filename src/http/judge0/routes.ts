import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { count } from '../../jobs/answer-schemas.js';
import { Refusal } from '../../jobs/refusal.js';
import { BACKLOG_FULL } from '../../submissions/submissions.js';
import { VERSION } from '../../system/version.js';
import { Keys } from '../access/keys.js';
import { type RefusalWriter, refuseWith } from '../answers/refusals.js';
import { maxJsonValues } from '../bodies/json-body.js';
import { decodeBodies } from '../bodies/read-body.js';
import type { App, Services } from '../services.js';
import { JUDGE0_LANGUAGES, JUDGE0_STATUSES, JUDGE0_VERSION, languageById } from './catalogue.js';
import { decodeBody } from './parameters.js';
import { emptySchema, errorSchema, namedSchema, statusSchema, tags } from './schemas.js';
import { configInfo } from './settings.js';
import { submissionRoutes } from './submission-routes.js';

const writeRefusal: RefusalWriter = (reply, { code, message }) => {
  if (code === 'unauthorized') reply.send();
  else if (code === 'not_found') reply.send({ status: 404, error: 'Not Found' });
  else reply.send({ error: message === BACKLOG_FULL ? 'queue is full' : message });
};

/** The API of Judge0 CE, as a translation onto submissions. */
export function judge0Routes(app: App, services: Services): void {
  const { config, pool, submissions } = services;
  refuseWith(app, writeRefusal);
  const maxValues = maxJsonValues(0);
  decodeBodies(app, config.bounds.bodyBytes, (bytes, { headers }) =>
    decodeBody(bytes, headers['content-type'] ?? '', maxValues),
  );
  app.addHook('onRoute', (route) => {
    route.config = { ...route.config, keyInQuery: true };
  });

  const adminKeys = new Keys(config.JUDGE0_ADMIN_KEYS);
  const authorize = async ({ headers, query }: FastifyRequest, reply: FastifyReply): Promise<unknown> =>
    adminKeys.identify(headers['x-auth-user'] ?? (query as Record<string, unknown>)['X-Auth-User'])
      ? undefined
      : reply.code(403).send();
  submissionRoutes(app, services, authorize);

  const describe = (summary: string, schema: z.ZodType, others = {}) => ({
    schema: { tags, summary, response: { 200: schema, ...others } },
  });
  const languages = JUDGE0_LANGUAGES.map(({ id, name }) => ({ id, name })).sort((a, b) => a.name.localeCompare(b.name));
  const archivable = namedSchema.extend({ is_archived: z.boolean() });
  app.get('/languages', describe('One language for each dialect', z.array(namedSchema)), () => languages);
  app.get('/languages/all', describe('The same: none is archived', z.array(archivable)), () =>
    languages.map((language) => ({ ...language, is_archived: false })),
  );
  const languageSchema = archivable.extend({ source_file: z.string(), compile_cmd: z.null(), run_cmd: z.string() });
  app.get('/languages/:id', describe('One language', languageSchema, { 404: errorSchema }), ({ params }) => {
    const language = languageById((params as { id: string }).id);
    if (!language) throw new Refusal('not_found', 'Not Found');
    const { id, name, dialect } = language;
    return {
      id,
      name,
      is_archived: false,
      source_file: 'main.b',
      compile_cmd: null,
      run_cmd: `tapehead run --dialect ${dialect} main.b`,
    };
  });

  app.get('/statuses', describe('The statuses', z.array(statusSchema)), () => JUDGE0_STATUSES);
  app.get('/config_info', describe('Defaults and maximums', z.record(z.string(), z.unknown())), () =>
    configInfo(config),
  );
  app.get(
    '/about',
    describe('The version of Judge0 that is spoken', z.record(z.string(), z.string().nullable())),
    () => ({
      version: JUDGE0_VERSION,
      homepage: null,
      source_code: null,
      maintainer: `Tapehead ${VERSION}`,
    }),
  );
  app.get('/version', describe('The same, as text', z.string()), (_request, reply) =>
    reply.type('text/plain').send(JUDGE0_VERSION),
  );

  const workersSchema = z.array(z.object({ queue: z.string() }).catchall(count.nullable()));
  app.get('/workers', describe("The backlog, and this process's workers", workersSchema), async () => {
    const { workers, running } = pool.stats;
    const working = Math.min(running, workers);
    return [
      {
        queue: JUDGE0_VERSION,
        size: await submissions.backlog(),
        available: workers,
        idle: workers - working,
        working,
        paused: 0,
        failed: null,
      },
    ];
  });

  const empty = (_request: FastifyRequest, reply: FastifyReply): FastifyReply => reply.send();
  app.post('/authenticate', describe('Check X-Auth-Token', emptySchema, { 401: emptySchema }), empty);
  app.post(
    '/authorize',
    { onRequest: authorize, ...describe('Check X-Auth-User', emptySchema, { 403: emptySchema }) },
    empty,
  );
}
