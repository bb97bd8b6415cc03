import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Refusal } from '../../../core/jobs/refusal.js';
import { hasEnded, type Submission } from '../../store/submission-store.js';
import type { Scope } from '../../submissions/submissions.js';
import { submissionRequestSchema } from '../../wire-formats/v1/read.js';
import { submissionView } from '../../wire-formats/v1/submission-view.js';
import { problems } from '../answers/problem.js';
import { sendDocument } from '../answers/send-json.js';
import { readBody } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { receiptSchema, submissionSchema } from './submission-schemas.js';

const MAX_WAIT_MS = 60_000;
const tags = ['Submissions'];
const params = z.object({ id: z.string() });

const scopeOf = ({ exchange }: FastifyRequest): Scope => ({ owner: exchange.owner, api: 'v1' });

function found(submission: Submission | undefined): Submission {
  if (!submission) throw new Refusal('not_found', 'There is no such submission. It may have expired.');
  return submission;
}

export function submissionRoutes(app: App, services: Services): void {
  const { config, submissions } = services;

  app.post(
    '/v1/submissions',
    {
      schema: {
        tags,
        operationId: 'submit',
        summary: 'Store a run or a judging, to be done later',
        description: 'Once 202 is sent, the submission reaches a final state, whichever process dies.',
        headers: z.looseObject({
          'idempotency-key': z
            .string()
            .min(1)
            .max(255)
            .optional()
            .describe('Sent again, it gives the same submission.'),
        }),
        documented: { body: submissionRequestSchema(config.bounds) },
        response: {
          202: receiptSchema,
          ...problems('invalid_request', 'not_found', 'conflict', 'too_large', 'unsupported_problem'),
        },
      },
    },
    async (request, reply) => {
      const { exchange, headers } = request;
      const work = await readBody('submission', request, services);
      const receipt = await exchange.during(
        submissions.submit(scopeOf(request), exchange.client, work, headers['idempotency-key']),
      );
      return reply.code(202).header('location', `/v1/submissions/${receipt.id}`).send(receipt);
    },
  );

  app.get(
    '/v1/submissions/:id',
    {
      schema: {
        tags,
        operationId: 'getSubmission',
        summary: 'Get a submission',
        params,
        querystring: z.strictObject({
          waitMs: z.coerce
            .number()
            .int()
            .min(0)
            .max(MAX_WAIT_MS)
            .optional()
            .describe('Hold the answer this long, or until it ends.'),
        }),
        response: { 200: submissionSchema, ...problems('invalid_request', 'not_found') },
      },
    },
    async (request, reply) => {
      const { exchange, params, query } = request;
      const submission = found(
        await submissions.wait(scopeOf(request), params.id, query.waitMs ?? 0, () => exchange.isOver),
      );
      exchange.hold(submission.partBytes.result);
      const view = await exchange.during(submissionView(submission, submissions.read));
      return sendDocument(reply, view, submission.partBytes.result);
    },
  );

  app.delete(
    '/v1/submissions/:id',
    {
      schema: {
        tags,
        operationId: 'deleteSubmission',
        summary: 'Cancel a submission, or remove one that has ended',
        params,
        response: {
          200: receiptSchema.describe('Cancelled'),
          204: z.undefined().describe('Removed'),
          ...problems('invalid_request', 'not_found', 'too_large'),
        },
      },
    },
    async (request, reply) => {
      const submission = found(await submissions.find(scopeOf(request), request.params.id));
      if (!hasEnded(submission) && (await submissions.cancel(submission)))
        return { id: submission.id, state: 'cancelled' as const };
      await submissions.remove(submission);
      return reply.code(204).send();
    },
  );
}
