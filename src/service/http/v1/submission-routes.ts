import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Refusal } from '../../../core/jobs/refusal.js';
import { submissionRequestSchema, waitQuerySchema } from '../../../core/jobs/submission-request-schemas.js';
import { receiptSchema, submissionSchema } from '../../../core/jobs/submission-schemas.js';
import { hasEnded, type Receipt, type Submission } from '../../store/submission-store.js';
import type { Scope } from '../../submissions/submissions.js';
import { submissionView } from '../../wire-formats/v1/submission-view.js';
import { problems } from '../answers/problem.js';
import { sendDocument } from '../answers/send-json.js';
import { readBody } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { SUBMISSION_UPLOAD } from './uploads.js';

const tags = ['Submissions'];
const params = z.object({ id: z.string() });

const scopeOf = ({ exchange }: FastifyRequest): Scope => ({ owner: exchange.owner, api: 'v1' });

function found(submission: Submission | undefined): Submission {
  if (!submission) throw new Refusal('not_found', 'There is no such submission. It may have expired.');
  return submission;
}

export function submissionRoutes(app: App, services: Services): void {
  const { config, submissions } = services;

  const accept = async (request: FastifyRequest, idempotencyKey?: string): Promise<Receipt> => {
    const { exchange } = request;
    const work = await readBody('submission', request, services);
    return exchange.during(submissions.submit(scopeOf(request), exchange.client, work, idempotencyKey));
  };

  const show = async (reply: FastifyReply, id: string, waitMs = 0): Promise<never> => {
    const { exchange } = reply.request;
    const submission = found(await submissions.wait(scopeOf(reply.request), id, waitMs, () => exchange.isOver));
    exchange.hold(submission.partBytes.result);
    const view = await exchange.during(submissionView(submission, submissions.read));
    return sendDocument(reply, view, submission.partBytes.result);
  };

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
        // As released, this route ignores any other parameter.
        querystring: waitQuerySchema.loose(),
        documented: { body: submissionRequestSchema(config.bounds, true) },
        otherBodies: { 'multipart/form-data': SUBMISSION_UPLOAD },
        response: {
          202: z.union([receiptSchema, submissionSchema]).describe('With `waitMs`, the whole submission.'),
          ...problems('invalid_request', 'not_found', 'conflict', 'too_large', 'unsupported_problem'),
        },
      },
    },
    async (request, reply) => {
      const { exchange, headers, query } = request;
      const receipt = await accept(request, headers['idempotency-key']);
      reply.code(202).header('location', `/v1/submissions/${receipt.id}`);
      if (query.waitMs === undefined) return receipt;
      exchange.hold(0);
      // It is stored, and a refusal now would have the client send it again.
      return show(reply, receipt.id, query.waitMs).catch((error) => {
        if (error instanceof Refusal) return receipt;
        throw error;
      });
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
        querystring: waitQuerySchema,
        response: { 200: submissionSchema, ...problems('invalid_request', 'not_found') },
      },
    },
    ({ params, query }, reply) => show(reply, params.id, query.waitMs),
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
