import { z } from 'zod';
import type { Refusal } from '../../../core/jobs/refusal.js';
import { BACKLOG_FULL } from '../../submissions/submissions.js';
import { MAX_BATCH } from '../../wire-formats/judge0/parameters.js';
import { sendDocument } from '../answers/send-json.js';
import { readBody } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import * as schemas from './schemas.js';
import { notUtf8, render, scopeOf, viewOf } from './send-views.js';

/** After this long, `wait=true` answers with the submission as it stands. */
const MAX_WAIT_MS = 120_000;

const { tags, otherBodies, fieldErrorsSchema } = schemas;
const refusals = schemas.refusals(...schemas.BODY_REFUSALS);

export function refusalText(message: string): string {
  return message === BACKLOG_FULL ? 'queue is full' : message;
}

export function createRoutes(app: App, services: Services): void {
  const { submissions } = services;

  app.post(
    '/submissions',
    {
      schema: {
        tags,
        operationId: 'judge0Create',
        summary: 'Create a submission',
        otherBodies,
        documented: { querystring: schemas.createQuery, body: schemas.submissionSchema },
        response: { 201: schemas.viewSchema, 422: fieldErrorsSchema, ...refusals },
      },
    },
    async (request, reply) => {
      const { exchange } = request;
      const scope = scopeOf(request);
      const { showing, isWaiting, ...read } = await readBody('judge0Submission', request, services);
      if ('errors' in read) return reply.code(422).send(read.errors);
      const { id: token } = await exchange.during(submissions.submit(scope, exchange.client, read.work));
      reply.code(201);
      if (!isWaiting) return { token };
      try {
        const submission = await submissions.wait(scope, token, MAX_WAIT_MS, () => exchange.isOver);
        const view = submission && viewOf(submission, showing);
        if (view && !view.canBeShown) return { token, error: notUtf8('this submission') };
        if (view) return await sendDocument(reply, await render(view, request, submissions.read), view.storedBytes);
      } catch {
        // The submission is stored, so the client gets its token even if the rest cannot be had just now.
      }
      return { token };
    },
  );

  app.post(
    '/submissions/batch',
    {
      schema: {
        tags,
        operationId: 'judge0CreateBatch',
        summary: `Create up to ${MAX_BATCH} submissions`,
        otherBodies,
        documented: { querystring: schemas.viewQuery.pick({ base64_encoded: true }), body: schemas.batchSchema },
        response: {
          201: z.array(z.union([schemas.tokenSchema, fieldErrorsSchema, schemas.errorSchema])),
          422: z.array(fieldErrorsSchema),
          ...refusals,
        },
      },
    },
    async (request, reply) => {
      const { exchange } = request;
      const reads = await readBody('judge0Batch', request, services);
      if (reads.every((read) => 'errors' in read)) return reply.code(422).send(reads.map((read) => read.errors));
      let refusal: unknown;
      const answers = reads.map(async (read) => {
        if ('errors' in read) return read.errors;
        try {
          return { token: (await submissions.submit(scopeOf(request), exchange.client, read.work)).id };
        } catch (error) {
          refusal = error;
          return { error: refusalText((error as Refusal).message) };
        }
      });
      const answered = await exchange.during(Promise.all(answers));
      if (!answered.some((answer) => 'token' in answer)) throw refusal;
      return reply.code(201).send(answered);
    },
  );
}
