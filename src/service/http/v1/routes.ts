import { judgeAnswerSchema, runAnswerSchema, translateAnswerSchema } from '../../../core/jobs/answer-schemas.js';
import { judgeRequestSchema, runRequestSchema, translateRequestSchema } from '../../../core/jobs/request-schemas.js';
import { problems as refusals } from '../answers/problem.js';
import { sendAnswer } from '../answers/send-json.js';
import { readBody, receiveBodies } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { batchRoute } from './batch-route.js';
import { callerOf } from './caller.js';
import { problemRoutes } from './problem-routes.js';
import { statusRoute } from './status-route.js';
import { submissionListRoutes } from './submission-list-routes.js';
import { submissionRoutes } from './submission-routes.js';
import { PROGRAM_UPLOAD } from './uploads.js';

export function v1Routes(app: App, services: Services): void {
  const { pool, problems } = services;
  const { bounds } = services.config;
  receiveBodies(app, bounds.bodyBytes);

  const common = { tags: ['Running'], otherBodies: { 'multipart/form-data': PROGRAM_UPLOAD } };
  const withSyntax = refusals('invalid_request', 'too_large', 'syntax_error', 'too_deep');

  app.post(
    '/v1/run',
    {
      schema: {
        ...common,
        operationId: 'run',
        summary: 'Run a program',
        description: 'Whatever the program does, the answer is 200, with the output so far and the tape as it stood.',
        documented: { body: runRequestSchema(bounds) },
        response: { 200: runAnswerSchema, ...withSyntax },
      },
    },
    async (request, reply) => sendAnswer(reply, pool.run(await readBody('run', request, services), request.exchange)),
  );

  app.post(
    '/v1/judge',
    {
      schema: {
        ...common,
        operationId: 'judge',
        summary: 'Judge a program on cases, or on a stored problem',
        description: 'Each case gets a fresh machine and the whole of `limits`.',
        documented: { body: judgeRequestSchema(bounds) },
        response: {
          200: judgeAnswerSchema,
          ...refusals('invalid_request', 'not_found', 'too_large', 'unsupported_problem'),
        },
      },
    },
    async (request, reply) => {
      const { exchange } = request;
      const job = await readBody('judge', request, services);
      if (job.kind === 'judge') return sendAnswer(reply, pool.run(job, exchange));
      const result = await exchange.during(
        problems.judgeNow(exchange.owner, job, callerOf(exchange, job.program.length)),
      );
      return sendAnswer(
        reply,
        pool.run(
          { kind: 'answerJudging', result },
          { client: exchange.client, signal: exchange.signal, isPatient: true },
        ),
      );
    },
  );

  app.post(
    '/v1/translate',
    {
      schema: {
        ...common,
        operationId: 'translate',
        summary: 'Translate a program to C, Python, another spelling or an executable',
        documented: { body: translateRequestSchema },
        response: { 200: translateAnswerSchema, ...withSyntax },
      },
    },
    async (request, reply) =>
      sendAnswer(reply, pool.run(await readBody('translate', request, services), request.exchange)),
  );

  batchRoute(app, services);
  submissionRoutes(app, services);
  submissionListRoutes(app, services);
  problemRoutes(app, services);
  statusRoute(app, services);
}
