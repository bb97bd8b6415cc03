import { z } from 'zod';
import { DIALECTS, shownMachine } from '../../../core/engine/machine.js';
import { type Info, infoSchema } from '../../../core/jobs/info-schema.js';
import { overloaded } from '../../../core/jobs/refusal.js';
import { LANGUAGES } from '../../../core/language/names.js';
import { VERSION } from '../../system/version.js';
import { problems } from '../answers/problem.js';
import type { App, Services } from '../services.js';

const tags = ['Operating'];
const okSchema = z.object({ status: z.literal('ok') }).meta({ examples: [{ status: 'ok' }] });

export function operationRoutes(app: App, { config, metrics, isDraining }: Services): void {
  const open = { access: 'open' } as const;
  const ok = { status: 'ok' } as const;

  app.get(
    '/healthz',
    {
      config: open,
      schema: {
        tags,
        security: [],
        operationId: 'health',
        summary: 'Whether the process is alive',
        response: { 200: okSchema },
      },
    },
    () => ok,
  );

  const readiness = { 200: okSchema, 503: problems('overloaded')[503] };
  app.get(
    '/readyz',
    {
      config: open,
      schema: { tags, security: [], operationId: 'readiness', summary: 'Whether it takes runs', response: readiness },
    },
    () => {
      if (isDraining()) throw overloaded('The service is shutting down');
      return ok;
    },
  );

  const text = { description: "Prometheus's text format", content: { 'text/plain': { schema: z.string() } } };
  app.get(
    '/metrics',
    { schema: { tags, operationId: 'metrics', summary: 'Metrics', response: { 200: text, ...problems() } } },
    async (_request, reply) => reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );

  const dialects = Object.fromEntries(
    Object.entries(DIALECTS).map(([name, machine]) => [name, shownMachine(machine)]),
  ) as Info['dialects'];
  const info: Info = {
    version: VERSION,
    memoryBytes: config.MAX_MEMORY_BYTES,
    limits: config.bounds,
    dialects,
    languages: [...LANGUAGES],
  };
  app.get(
    '/v1/info',
    {
      schema: {
        tags,
        operationId: 'info',
        summary: 'Version, limits and dialects',
        response: { 200: infoSchema, ...problems() },
      },
    },
    () => info,
  );
}
