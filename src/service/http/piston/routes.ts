import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { overloaded, Refusal } from '../../../core/jobs/refusal.js';
import { Ledger } from '../../system/ledger.js';
import { isWithinShare } from '../../system/share.js';
import { pistonAnswer } from '../../wire-formats/piston/answer.js';
import { failedEnding } from '../../wire-formats/piston/ending.js';
import { RUNTIMES } from '../../wire-formats/piston/runtime.js';
import { refuseWith } from '../answers/refusals.js';
import { sendAnswer } from '../answers/send-json.js';
import { readBody, receiveBodies } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { Conversation } from './conversation.js';
import { answerSchema, packagesSchema, refusals, requestSchema, runtimesSchema } from './schemas.js';

/** Self-hosted Piston has the first, and the libraries written for its public instance use the second. */
export const PISTON_PREFIXES = ['/api/v2', '/api/v2/piston'];

/** The API of Piston, as a translation onto runs. The plugin is registered once for each prefix. */
export function pistonRoutes(services: Services): (app: App) => Promise<void> {
  const { config, pool } = services;

  const sockets = new Ledger();
  const takeSocket = async ({ exchange }: FastifyRequest): Promise<void> => {
    const { MAX_SOCKETS: most, clients } = config;
    const held = sockets.of(exchange.client);
    if (2 * held >= most || !isWithinShare({ held, more: 1, free: most - sockets.total, most }, clients))
      throw overloaded('Too many connections are open');
    sockets.add(exchange.client, 1);
    exchange.onEnd(() => sockets.add(exchange.client, -1));
  };

  return async (app) => {
    const common = { tags: ['Piston'], hide: app.prefix !== PISTON_PREFIXES[0] };
    refuseWith(app, (reply, { message }) => reply.send({ message }));
    const notFound = (): never => {
      throw new Refusal('not_found', 'Not Found');
    };
    app.setNotFoundHandler(notFound);
    receiveBodies(app, config.bounds.bodyBytes);

    const describe = (operationId: string, summary: string, schema: z.ZodType) => ({
      schema: { ...common, operationId, summary, response: { 200: schema, ...refusals() } },
    });
    app.get('/runtimes', describe('pistonRuntimes', 'One runtime for each language', runtimesSchema), () => RUNTIMES);
    app.get('/packages', describe('pistonPackages', 'The same, as packages', packagesSchema), () =>
      RUNTIMES.map(({ language, version }) => ({ language, language_version: version, installed: true })),
    );

    app.post(
      '/execute',
      {
        schema: {
          ...common,
          operationId: 'pistonExecute',
          summary: 'Run a program',
          documented: { body: requestSchema },
          response: { 200: answerSchema, ...refusals('invalid_request', 'too_large') },
        },
      },
      async (request, reply) => {
        const job = await readBody('pistonRequest', request, services);
        try {
          return await sendAnswer(reply, pool.run({ ...job, api: 'piston' }, request.exchange));
        } catch (error) {
          // A program that does not parse is a failed run in Piston, as Brainfuck has no compile stage there.
          if (!(error instanceof Refusal && error.data.position)) throw error;
          return pistonAnswer(job.language, failedEnding(error.message), new Uint8Array(0), null) as never;
        }
      },
    );

    app.route({
      method: 'GET',
      url: '/connect',
      config: { access: 'work', keyInQuery: true },
      schema: {
        ...common,
        operationId: 'pistonConnect',
        summary: 'Run a program interactively, over a WebSocket',
        description:
          'Send `{"type":"init", ...}` with the keys of an execute request, and then `{"type":"data","stream":"stdin","data":"..."}`.',
        response: { 101: z.undefined().describe('The socket is open'), ...refusals('not_found') },
      },
      preHandler: takeSocket,
      handler: notFound,
      wsHandler: (socket, request) => void new Conversation(socket, request, services),
    });
  };
}
