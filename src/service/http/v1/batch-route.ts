import { batchAnswerSchema } from '../../../core/jobs/answer-schemas.js';
import { batchRequestSchema } from '../../../core/jobs/request-schemas.js';
import { runBatch } from '../../batches/run-batch.js';
import { bytesIn } from '../../bytes/movable.js';
import { problems as refusals } from '../answers/problem.js';
import { sendJson } from '../answers/send-json.js';
import { readBody } from '../bodies/receive.js';
import type { App, Services } from '../services.js';
import { callerOf } from './caller.js';

export function batchRoute(app: App, services: Services): void {
  const { pool, metrics } = services;
  const { bounds } = services.config;
  app.post(
    '/v1/batch',
    {
      schema: {
        tags: ['Running'],
        operationId: 'batch',
        summary: 'Run many programs on many inputs',
        description: 'Each run gets a fresh machine and the whole of `limits`, and has the result of `/v1/run`.',
        documented: { body: batchRequestSchema(bounds) },
        response: { 200: batchAnswerSchema, ...refusals('invalid_request', 'too_large') },
      },
    },
    async (request, reply) => {
      const { exchange } = request;
      const batch = await readBody('batch', request, services);
      const ran = await exchange.during(runBatch(pool, batch, bounds, callerOf(exchange, bytesIn(batch))));
      exchange.outcome = ran.outcome;
      metrics.countJob({ kind: 'batch', outcome: ran.outcome, steps: ran.steps });
      return sendJson(reply, ran.documents, ran.heldBytes);
    },
  );
}
