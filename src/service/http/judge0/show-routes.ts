import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { count } from '../../../core/jobs/answer-schemas.js';
import { Refusal } from '../../../core/jobs/refusal.js';
import { STREAM_BYTES } from '../../bytes/encode.js';
import { hasEnded, type Submission } from '../../store/submission-store.js';
import { JUDGE0_STATUSES } from '../../wire-formats/judge0/catalogue.js';
import {
  badRequest,
  checkBatchSize,
  commaList,
  MAX_BATCH,
  pageNumber,
  queryParameters,
} from '../../wire-formats/judge0/parameters.js';
import { type Showing, showingOf } from '../../wire-formats/judge0/read.js';
import { summaryOf, type View } from '../../wire-formats/judge0/view.js';
import { sendDocument } from '../answers/send-json.js';
import { readBody } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { admin, refusals, tags, viewQuery, viewSchema } from './schemas.js';
import { notUtf8, render, scopeOf, sendViews, viewOf } from './send-views.js';

const MAX_PER_PAGE = 100;

const params = z.object({ token: z.string() });
const listSchema = z.object({ submissions: z.array(viewSchema.nullable()) });

export function showRoutes(
  app: App,
  services: Services,
  authorize: (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>,
): void {
  const { submissions } = services;
  const named = async (request: FastifyRequest): Promise<Submission> => {
    const submission = await submissions.find(scopeOf(request), (request.params as { token: string }).token);
    if (!submission) throw new Refusal('not_found', 'Not Found');
    return submission;
  };
  const viewsOf = (request: FastifyRequest, tokens: string[], showing: Showing): Promise<(View | undefined)[]> =>
    Promise.all(
      tokens.map(async (token) => {
        const submission = await submissions.find(scopeOf(request), token);
        return submission && viewOf(submission, showing);
      }),
    );

  app.get(
    '/submissions/batch',
    {
      schema: {
        tags,
        operationId: 'judge0GetBatch',
        summary: `Get up to ${MAX_BATCH} submissions`,
        documented: {
          querystring: viewQuery.extend({ tokens: z.string().optional().describe('Comma-separated.') }),
          headers: z.object({ tokens: z.string().optional().describe('In place of the query parameter.') }),
        },
        response: { 200: listSchema, ...refusals('invalid_request') },
      },
    },
    async (request, reply) => {
      const parameters = queryParameters(request.query);
      const tokens = commaList(request.headers.tokens ?? parameters.tokens);
      checkBatchSize(tokens);
      return sendViews(reply, await viewsOf(request, tokens, showingOf(parameters)), submissions.read);
    },
  );

  app.get(
    '/submissions/:token',
    {
      schema: {
        tags,
        operationId: 'judge0Get',
        summary: 'Get a submission',
        documented: { params, querystring: viewQuery },
        response: { 200: viewSchema, ...refusals('invalid_request', 'not_found') },
      },
    },
    async (request, reply) => {
      const view = viewOf(await named(request), showingOf(queryParameters(request.query)));
      if (!view.canBeShown) throw badRequest(notUtf8('this submission'));
      return sendDocument(reply, await render(view, request, submissions.read), view.storedBytes);
    },
  );

  app.get(
    '/submissions',
    {
      onRequest: authorize,
      schema: {
        tags,
        operationId: 'judge0List',
        summary: 'List submissions, newest first',
        documented: {
          headers: admin.headers,
          querystring: viewQuery.extend({ page: count.optional(), per_page: count.optional() }),
        },
        response: {
          200: listSchema.extend({ meta: z.record(z.string(), count.nullable()) }),
          ...admin.response,
          ...refusals('invalid_request'),
        },
      },
    },
    async (request, reply) => {
      const parameters = queryParameters(request.query);
      const page = pageNumber(parameters, 'page', 1, 1e9);
      const perPage = pageNumber(parameters, 'per_page', 20, MAX_PER_PAGE);
      const { ids, total } = await submissions.list(request.exchange.owner, (page - 1) * perPage, perPage);
      const pages = Math.ceil(total / perPage);
      const meta = {
        current_page: page,
        next_page: page < pages ? page + 1 : null,
        prev_page: page > 1 ? page - 1 : null,
        total_pages: pages,
        total_count: total,
      };
      const views = await viewsOf(request, ids, showingOf(parameters));
      return sendViews(reply, views.filter(Boolean), submissions.read, { meta });
    },
  );

  app.delete(
    '/submissions/:token',
    {
      onRequest: authorize,
      schema: {
        tags,
        operationId: 'judge0Delete',
        summary: 'Delete a submission that has ended',
        documented: { params, headers: admin.headers, querystring: viewQuery.pick({ fields: true }) },
        response: { 200: viewSchema, ...admin.response, ...refusals('invalid_request', 'not_found', 'too_large') },
      },
    },
    async (request, reply) => {
      const submission = await named(request);
      if (!hasEnded(submission)) {
        const { id, description } = JUDGE0_STATUSES[summaryOf(submission).statusId - 1];
        throw badRequest(`submission cannot be deleted because its status is ${id} (${description})`);
      }
      const view = viewOf(submission, { ...(await readBody('judge0Showing', request, services)), isBase64: true });
      const document = await render(view, request, submissions.read);
      // Once it is deleted, its answer must not be refused for want of room.
      request.exchange.hold(view.storedBytes + STREAM_BYTES);
      await submissions.remove(submission);
      return sendDocument(reply, document, view.storedBytes);
    },
  );
}
