import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { count } from '../../jobs/answer-schemas.js';
import { hasEnded } from '../../submissions/store.js';
import { isObject } from '../bodies/json-body.js';
import type { App, Services } from '../services.js';
import { JUDGE0_STATUSES } from './catalogue.js';
import { Lookup, notUtf8, type View } from './lookup.js';
import { readOrder } from './order.js';
import { outcomeOf } from './outcome.js';
import { badRequest, commaList } from './parameters.js';
import * as schemas from './schemas.js';
import { MAX_BATCH } from './settings.js';

/** After this long, `wait=true` answers with the submission as it stands. */
const MAX_WAIT_MS = 120_000;
const MAX_PER_PAGE = 100;

const { tags, viewSchema, viewQuery, errorSchema } = schemas;
const params = z.object({ token: z.string() });

function checkBatchSize({ length }: unknown[]): void {
  if (length === 0) throw badRequest('there should be at least one submission in a batch');
  if (length > MAX_BATCH)
    throw badRequest(`number of submissions in a batch should be less than or equal to ${MAX_BATCH}`);
}

export function submissionRoutes(
  app: App,
  { config, submissions, callbackPolicy }: Services,
  authorize: (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>,
): void {
  app.post(
    '/submissions',
    {
      schema: {
        tags,
        summary: 'Create a submission',
        documented: { querystring: schemas.createQuery, body: schemas.orderSchema },
        response: { 201: viewSchema, 400: errorSchema, 422: schemas.fieldErrorsSchema, 503: errorSchema },
      },
    },
    async (request, reply) => {
      const lookup = new Lookup(request, submissions);
      const { parameters } = lookup;
      parameters.fields();
      const read = readOrder(parameters.all, parameters.isOn('base64_encoded'), config.bounds, callbackPolicy);
      if ('errors' in read) return reply.code(422).send(read.errors);
      const { id: token } = await submissions.submit(lookup.scope, read.order);
      if (!parameters.isOn('wait')) return reply.code(201).send({ token });
      // The submission is stored, so the client gets its token even if the rest cannot be had just now.
      const views = await submissions
        .wait(lookup.scope, token, MAX_WAIT_MS, () => request.exchange.isOver)
        .then((submission) => lookup.views([submission]))
        .catch(() => [null]);
      return reply.code(201).send(views ? (views[0] ?? { token }) : { token, error: notUtf8('this submission') });
    },
  );

  app.post(
    '/submissions/batch',
    {
      schema: {
        tags,
        summary: `Create up to ${MAX_BATCH} submissions`,
        documented: { querystring: viewQuery.pick({ base64_encoded: true }), body: schemas.batchSchema },
        response: {
          201: z.array(z.union([schemas.tokenSchema, schemas.fieldErrorsSchema, errorSchema])),
          400: errorSchema,
          422: z.array(schemas.fieldErrorsSchema),
          503: errorSchema,
        },
      },
    },
    async (request, reply) => {
      const lookup = new Lookup(request, submissions);
      const { parameters } = lookup;
      const items: unknown[] = Array.isArray(parameters.all.submissions) ? parameters.all.submissions : [];
      checkBatchSize(items);
      const reads = items.map((item) =>
        readOrder(isObject(item) ? item : {}, parameters.isOn('base64_encoded'), config.bounds, callbackPolicy),
      );
      if (reads.every((read) => 'errors' in read)) return reply.code(422).send(reads.map((read) => read.errors));
      let refusal: unknown;
      const answers = await Promise.all(
        reads.map(async (read) => {
          if ('errors' in read) return read.errors;
          try {
            return { token: (await submissions.submit(lookup.scope, read.order)).id };
          } catch (error) {
            refusal = error;
            return { error: 'queue is full' };
          }
        }),
      );
      if (!answers.some((answer) => 'token' in answer)) throw refusal;
      return reply.code(201).send(answers);
    },
  );

  app.get(
    '/submissions/batch',
    {
      schema: {
        tags,
        summary: `Get up to ${MAX_BATCH} submissions`,
        documented: { querystring: viewQuery.extend({ tokens: z.string().describe('Comma-separated.') }) },
        response: { 200: z.object({ submissions: z.array(viewSchema.nullable()) }), 400: errorSchema },
      },
    },
    async (request) => {
      const lookup = new Lookup(request, submissions);
      const tokens = commaList(request.headers.tokens ?? lookup.parameters.all.tokens);
      checkBatchSize(tokens);
      return { submissions: await lookup.viewsByToken(tokens) };
    },
  );

  app.get(
    '/submissions/:token',
    {
      schema: {
        tags,
        summary: 'Get a submission',
        documented: { params, querystring: viewQuery },
        response: { 200: viewSchema, 400: errorSchema, 404: errorSchema },
      },
    },
    async (request) => {
      const lookup = new Lookup(request, submissions);
      const views = await lookup.views([await lookup.named()]);
      if (!views) throw badRequest(notUtf8('this submission'));
      return views[0] as View;
    },
  );

  app.get(
    '/submissions',
    {
      onRequest: authorize,
      schema: {
        tags,
        summary: 'List submissions, newest first. Needs X-Auth-User',
        documented: { querystring: viewQuery.extend({ page: count.optional(), per_page: count.optional() }) },
        response: {
          200: z.object({ submissions: z.array(viewSchema), meta: z.record(z.string(), count.nullable()) }),
          400: errorSchema,
          403: schemas.emptySchema,
        },
      },
    },
    async (request) => {
      const lookup = new Lookup(request, submissions);
      const { parameters } = lookup;
      const page = parameters.pageNumber('page', 1, 1e9);
      const perPage = parameters.pageNumber('per_page', 20, MAX_PER_PAGE);
      const { ids, total } = await submissions.list(request.exchange.owner, (page - 1) * perPage, perPage);
      const pages = Math.ceil(total / perPage);
      return {
        submissions: (await lookup.viewsByToken(ids)).filter((view) => view !== null),
        meta: {
          current_page: page,
          next_page: page < pages ? page + 1 : null,
          prev_page: page > 1 ? page - 1 : null,
          total_pages: pages,
          total_count: total,
        },
      };
    },
  );

  app.delete(
    '/submissions/:token',
    {
      onRequest: authorize,
      schema: {
        tags,
        summary: 'Delete a submission that has ended. Needs X-Auth-User',
        documented: { params, querystring: viewQuery.pick({ fields: true }) },
        response: { 200: viewSchema, 400: errorSchema, 403: schemas.emptySchema, 404: errorSchema },
      },
    },
    async (request) => {
      const lookup = new Lookup(request, submissions);
      const submission = await lookup.named();
      if (!hasEnded(submission)) {
        const { id, description } = JUDGE0_STATUSES[outcomeOf(submission).statusId - 1];
        throw badRequest(`submission cannot be deleted because its status is ${id} (${description})`);
      }
      const views = await lookup.views([submission], true);
      await submissions.remove(submission);
      return views?.[0] as View;
    },
  );
}
