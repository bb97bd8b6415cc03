import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { buildJudgeJob, buildRunJob } from '../../jobs/build.js';
import { invalid, Refusal } from '../../jobs/refusal.js';
import { judgeRequestSchema, runRequestSchema } from '../../jobs/request-schemas.js';
import { hasEnded, type Submission } from '../../submissions/store.js';
import type { Scope } from '../../submissions/submissions.js';
import { problems } from '../answers/problem.js';
import { sendJson } from '../answers/send-json.js';
import type { App, Services } from '../services.js';
import { receiptSchema, submissionJson, submissionSchema } from './submission-view.js';

const MAX_WAIT_MS = 60_000;
const tags = ['Submissions'];
const params = z.object({ id: z.string() });

const scopeOf = ({ exchange }: FastifyRequest): Scope => ({ owner: exchange.owner, api: 'v1' });

function found(submission: Submission | undefined): Submission {
  if (!submission) throw new Refusal('not_found', 'There is no such submission. It may have expired.');
  return submission;
}

export function submissionRoutes(app: App, { config, submissions, callbackPolicy }: Services): void {
  const { bounds } = config;

  app.post(
    '/v1/submissions',
    {
      schema: {
        tags,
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
        body: z
          .strictObject({
            run: runRequestSchema(bounds).optional(),
            judge: judgeRequestSchema(bounds).optional(),
            callbackUrl: z.string().optional().describe('Gets a signed POST when the submission ends.'),
          })
          .meta({ examples: [{ run: { program: ',[.,]', input: 'hi' } }] }),
        response: { 202: receiptSchema, ...problems('invalid_request', 'conflict', 'too_large', 'overloaded') },
      },
    },
    async (request, reply) => {
      const { run, judge, callbackUrl } = request.body;
      const job = run ? buildRunJob(run, bounds, 'run.') : judge && buildJudgeJob(judge, bounds, 'judge.');
      if (!job || (run && judge)) throw invalid('body', 'must have either run or judge');
      const objection = callbackUrl === undefined ? undefined : callbackPolicy.objection(callbackUrl);
      if (objection) throw invalid('callbackUrl', objection);
      const key = request.headers['idempotency-key'];
      const idempotency = key === undefined ? undefined : { key, request: request.body };
      const receipt = await submissions.submit(scopeOf(request), { job, callbackUrl, idempotency });
      return reply.code(202).header('location', `/v1/submissions/${receipt.id}`).send(receipt);
    },
  );

  app.get(
    '/v1/submissions/:id',
    {
      schema: {
        tags,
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
        response: { 200: submissionSchema, ...problems('invalid_request', 'not_found', 'overloaded') },
      },
    },
    async (request, reply) => {
      const { exchange, params, query } = request;
      const submission = found(
        await submissions.wait(scopeOf(request), params.id, query.waitMs ?? 0, () => exchange.isOver),
      );
      exchange.hold(submission.partBytes.result);
      return sendJson(reply, await submissionJson(submission, submissions)) as never;
    },
  );

  app.delete(
    '/v1/submissions/:id',
    {
      schema: {
        tags,
        summary: 'Cancel a submission, or remove one that has ended',
        params,
        response: {
          200: receiptSchema.describe('Cancelled'),
          204: z.undefined().describe('Removed'),
          ...problems('not_found', 'overloaded'),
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
