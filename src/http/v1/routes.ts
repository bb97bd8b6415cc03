import type { FastifyReply, FastifyRequest } from 'fastify';
import { judgeAnswerSchema, runAnswerSchema, translateAnswerSchema } from '../../jobs/answer-schemas.js';
import { buildJudgeJob, buildRunJob, buildTranslateJob } from '../../jobs/build.js';
import type { Job } from '../../jobs/jobs.js';
import { judgeRequestSchema, runRequestSchema, translateRequestSchema } from '../../jobs/request-schemas.js';
import { problems } from '../answers/problem.js';
import { sendJson } from '../answers/send-json.js';
import { maxJsonValues, parseJson } from '../bodies/json-body.js';
import { decodeBodies } from '../bodies/read-body.js';
import type { App, Services } from '../services.js';
import { submissionRoutes } from './submission-routes.js';
import { parseUpload } from './upload.js';

export function v1Routes(app: App, services: Services): void {
  const { pool } = services;
  const { bounds } = services.config;
  const maxValues = maxJsonValues(bounds.judgeCases);
  decodeBodies(app, bounds.bodyBytes, (bytes, { headers }) => {
    const type = headers['content-type'] ?? '';
    return /^multipart\/form-data/i.test(type)
      ? parseUpload(bytes, type, maxValues)
      : parseJson(bytes, maxValues, 'body', type);
  });

  const perform = async (job: Job, { exchange }: FastifyRequest, reply: FastifyReply): Promise<never> => {
    const answer = await exchange.awaiting(pool.submit(job, exchange.client));
    exchange.outcome = answer.outcome;
    return sendJson(reply, answer.json) as never;
  };
  const common = { tags: ['Running'], takesUploads: true };
  const refusals = problems('invalid_request', 'too_large', 'overloaded');
  const withSyntax = { ...problems('syntax_error', 'too_deep'), ...refusals };

  app.post(
    '/v1/run',
    {
      schema: {
        ...common,
        summary: 'Run a program',
        description: 'Whatever the program does, the answer is 200, with the output so far and the tape as it stood.',
        body: runRequestSchema(bounds),
        response: { 200: runAnswerSchema, ...withSyntax },
      },
    },
    (request, reply) => perform(buildRunJob(request.body, bounds), request, reply),
  );

  app.post(
    '/v1/judge',
    {
      schema: {
        ...common,
        summary: 'Judge a program on many cases',
        description: 'The program is compiled once. Each case gets a fresh machine and the whole of `limits`.',
        body: judgeRequestSchema(bounds),
        response: { 200: judgeAnswerSchema, ...refusals },
      },
    },
    (request, reply) => perform(buildJudgeJob(request.body, bounds), request, reply),
  );

  app.post(
    '/v1/translate',
    {
      schema: {
        ...common,
        summary: 'Translate a program to C, Python or another spelling',
        body: translateRequestSchema,
        response: { 200: translateAnswerSchema, ...withSyntax },
      },
    },
    (request, reply) => perform(buildTranslateJob(request.body, bounds), request, reply),
  );

  submissionRoutes(app, services);
}
