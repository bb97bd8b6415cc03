import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { count, type RunAnswer } from '../../jobs/answer-schemas.js';
import { readJson } from '../../jobs/jobs.js';
import { overloaded, Refusal } from '../../jobs/refusal.js';
import { Budget } from '../../system/budget.js';
import { refuseWith } from '../answers/refusals.js';
import { maxJsonValues, parseJson } from '../bodies/json-body.js';
import { decodeBodies } from '../bodies/read-body.js';
import type { App, Services } from '../services.js';
import { Conversation } from './conversation.js';
import { endingOf, failedEnding, type PistonEnding } from './ending.js';
import { ALIASES, RUNTIME, readRequest } from './request.js';

/** Self-hosted Piston has the first, and the libraries written for its public instance use the second. */
export const PISTON_PREFIXES = ['/api/v2', '/api/v2/piston'];

const runtimeSchema = z.object({ language: z.string(), version: z.string() });
const errorSchema = z
  .object({ message: z.string() })
  .meta({ id: 'PistonError', examples: [{ message: 'files is required as an array' }] });

const requestSchema = z
  .looseObject({
    language: z.string().describe('`brainfuck` or `bf`.'),
    version: z.string().describe('A semver range that 2.7.3 is in.'),
    files: z.array(z.object({ name: z.string().optional(), content: z.string(), encoding: z.string().optional() })),
    stdin: z.string().optional(),
    run_timeout: z.number().optional().describe('Milliseconds. Default: 3000.'),
    run_cpu_time: z.number().optional().describe('Milliseconds. The lower of the two limits holds.'),
  })
  .meta({ examples: [{ language: 'brainfuck', version: '*', files: [{ content: ',[.[-],]' }], stdin: 'hi' }] });

const answerSchema = runtimeSchema.extend({
  run: z.object({
    stdout: z.string(),
    stderr: z.string(),
    output: z.string(),
    status: z.enum(['RE', 'TO', 'OL']).nullable(),
    code: count.nullable(),
    signal: z.string().nullable(),
    message: z.string().nullable(),
    wall_time: count.nullable(),
    cpu_time: z.null().describe('Not measured.'),
    memory: z.null().describe('Not measured.'),
  }),
});

function answerOf(ending: PistonEnding, stdout: string, wallTimeMs: number | null): z.infer<typeof answerSchema> {
  return {
    ...RUNTIME,
    run: { ...ending, stdout, output: stdout + ending.stderr, wall_time: wallTimeMs, cpu_time: null, memory: null },
  };
}

/** The API of Piston, as a translation onto runs. The plugin is registered once for each prefix. */
export function pistonRoutes(services: Services): (app: App) => Promise<void> {
  const { config, pool } = services;

  const sockets = new Budget(config.MAX_SOCKETS);
  const takeSocket = async ({ exchange }: FastifyRequest): Promise<void> => {
    if (!sockets.resize(exchange.client, 0, 1)) throw overloaded('Too many connections are open');
    exchange.onEnd(() => sockets.resize(exchange.client, 1, 0));
  };

  return async (app) => {
    const common = { tags: ['Piston'], hide: app.prefix !== PISTON_PREFIXES[0] };
    refuseWith(app, (reply, { message }) => reply.send({ message }));
    const notFound = (): never => {
      throw new Refusal('not_found', 'Not Found');
    };
    app.setNotFoundHandler(notFound);
    decodeBodies(app, config.bounds.bodyBytes, (bytes, { headers }) =>
      parseJson(bytes, maxJsonValues(0), 'body', headers['content-type']),
    );

    const runtimes = z.array(runtimeSchema.extend({ aliases: z.array(z.string()) }));
    app.get('/runtimes', { schema: { ...common, summary: 'The one runtime', response: { 200: runtimes } } }, () => [
      { ...RUNTIME, aliases: ALIASES },
    ]);

    const packages = z.array(z.object({ language: z.string(), language_version: z.string(), installed: z.boolean() }));
    app.get('/packages', { schema: { ...common, summary: 'The one package', response: { 200: packages } } }, () => [
      { language: RUNTIME.language, language_version: RUNTIME.version, installed: true },
    ]);

    app.post(
      '/execute',
      {
        schema: {
          ...common,
          summary: 'Run a program',
          documented: { body: requestSchema },
          response: { 200: answerSchema, 400: errorSchema, 503: errorSchema },
        },
      },
      async ({ body, exchange }) => {
        try {
          const { json, outcome } = await exchange.awaiting(
            pool.submit(readRequest(body, config.bounds), exchange.client),
          );
          exchange.outcome = outcome;
          exchange.hold(json.length);
          const answer = readJson<RunAnswer>(json);
          return answerOf(endingOf(answer), answer.output, Math.round(answer.timeMs));
        } catch (error) {
          // A program that does not parse is a failed run in Piston, as Brainfuck has no compile stage there.
          if (error instanceof Refusal && error.data.position) return answerOf(failedEnding(error.message), '', null);
          throw error;
        }
      },
    );

    app.route({
      method: 'GET',
      url: '/connect',
      config: { access: 'work', keyInQuery: true },
      schema: {
        ...common,
        summary: 'Run a program interactively, over a WebSocket',
        description:
          'Send `{"type":"init", ...}` with the keys of an execute request, and then `{"type":"data","stream":"stdin","data":"..."}`.',
        response: { 101: z.undefined().describe('The socket is open'), 503: errorSchema },
      },
      preHandler: takeSocket,
      handler: notFound,
      wsHandler: (socket, request) => void new Conversation(socket, request, services),
    });
  };
}
