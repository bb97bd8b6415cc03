import { z } from 'zod';
import { Refusal } from '../../../core/jobs/refusal.js';
import { problemIdSchema, problemRequestSchema } from '../../../core/jobs/request-schemas.js';
import { problemSummarySchema } from '../../../core/jobs/summary-schema.js';
import { withExample } from '../../../problem-packages/advice.js';
import { documentBytes } from '../../bytes/document.js';
import { isMultipart } from '../../wire-formats/bodies/body.js';
import { problems as refusals } from '../answers/problem.js';
import { sendDocument } from '../answers/send-json.js';
import { readBody } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { callerOf } from './caller.js';

const MAX_PAGE = 100;
/** Room in an upload for the options and the framing. */
const UPLOAD_EXTRA_BYTES = 1024 * 1024;

const tags = ['Problems'];
const params = z.object({ id: problemIdSchema });
const ZIP = {
  type: 'string',
  format: 'binary',
  description: 'A Kattis, DMOJ, Polygon, CMS, UOJ, Hydro, SYZOJ, Luogu or FPS package, or plain tests.',
};
const UPLOAD = {
  type: 'object',
  properties: {
    package: ZIP,
    reference: { type: 'string', format: 'binary', description: 'A solution that must be accepted.' },
    options: { type: 'string', description: 'The keys of the JSON body.', examples: ['{"dialect":"dmoj"}'] },
  },
};

const UPLOAD_QUERY = z.object({
  compare: z.string().optional().describe('As the option: a value of its `by`, or its JSON.'),
  pick: z.string().optional().describe('As the option.'),
});

function sayHow(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const message = withExample(error.message, (option, value) => `?${option}=${value} at the end of the URL`);
  throw message === error.message ? error : Refusal.from({ ...error.data, message });
}

export function problemRoutes(app: App, services: Services): void {
  const { problems } = services;
  const { bounds } = services.config;
  const largestBytes = Math.max(bounds.packageBytes, bounds.bodyBytes);

  app.put(
    '/v1/problems/:id',
    {
      config: {
        maxBodyBytes: (contentType) =>
          largestBytes + (isMultipart({ contentType }) ? bounds.programBytes + UPLOAD_EXTRA_BYTES : 0),
      },
      schema: {
        tags,
        operationId: 'putProblem',
        summary: 'Store a problem, or replace it',
        params,
        description:
          'If this fails, the problem stays as it was. Submissions keep the version that they were accepted for.',
        documented: { querystring: UPLOAD_QUERY, body: problemRequestSchema(bounds) },
        otherBodies: { 'application/zip': ZIP, 'multipart/form-data': UPLOAD },
        response: {
          200: problemSummarySchema,
          201: problemSummarySchema,
          ...refusals('invalid_request', 'too_large', 'unsupported_problem'),
        },
      },
    },
    async (request, reply) => {
      const { exchange } = request;
      const problem = await readBody('problem', request, services);
      const caller = callerOf(exchange, problem.reference?.program.length ?? 0);
      const { summary, isNew } = await exchange.during(
        problems.put(exchange.owner, request.params.id, problem, caller).catch(sayHow),
      );
      return sendDocument(reply.code(isNew ? 201 : 200), [summary], 0);
    },
  );

  app.get(
    '/v1/problems/:id',
    {
      schema: {
        tags,
        operationId: 'getProblem',
        summary: 'Get the summary of a problem',
        params,
        response: { 200: problemSummarySchema, ...refusals('invalid_request', 'not_found') },
      },
    },
    async ({ exchange, params }, reply) => sendDocument(reply, [await problems.summary(exchange.owner, params.id)], 0),
  );

  app.get(
    '/v1/problems',
    {
      schema: {
        tags,
        operationId: 'listProblems',
        summary: 'List your problems, by id',
        querystring: z.strictObject({
          after: problemIdSchema.optional().describe('The `next` of the page before.'),
          limit: z.coerce.number().int().min(1).max(MAX_PAGE).optional().describe(`Default: ${MAX_PAGE}.`),
        }),
        response: {
          200: z.object({
            problems: z.array(problemSummarySchema),
            next: z.string().optional().describe('Present if there are more.'),
          }),
          ...refusals('invalid_request'),
        },
      },
    },
    async ({ exchange, query: { after = '', limit = MAX_PAGE } }, reply) => {
      const found = await problems.list(exchange.owner, after, limit + 1);
      const page = found.slice(0, limit).flatMap(({ summary }, index) => [index > 0 ? ',' : '', summary]);
      const next = found.length > limit ? `,"next":${JSON.stringify(found[limit - 1].id)}` : '';
      const document = ['{"problems":[', ...page, `]${next}}`];
      return sendDocument(reply, document, documentBytes(document));
    },
  );

  app.delete(
    '/v1/problems/:id',
    {
      schema: {
        tags,
        operationId: 'deleteProblem',
        summary: 'Delete a problem',
        params,
        response: { 204: z.undefined().describe('Deleted'), ...refusals('invalid_request', 'not_found', 'too_large') },
      },
    },
    async ({ exchange, params }, reply) => {
      await problems.remove(exchange.owner, params.id);
      return reply.code(204).send();
    },
  );
}
