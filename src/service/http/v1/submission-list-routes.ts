import type { FastifyRequest } from 'fastify';
import { invalid, Refusal } from '../../../core/jobs/refusal.js';
import {
  DEFAULT_PAGE,
  type FilterQuery,
  filterQuerySchema,
  listQuerySchema,
} from '../../../core/jobs/submission-request-schemas.js';
import { cancelledSchema, submissionListSchema } from '../../../core/jobs/submission-schemas.js';
import type { Filter } from '../../store/search.js';
import { listedView } from '../../wire-formats/v1/submission-view.js';
import { problems } from '../answers/problem.js';
import type { App, Services } from '../services.js';

const tags = ['Submissions'];
const description = 'It needs `API_KEYS`, since without keys only its id protects a submission.';

async function requireKey({ exchange }: FastifyRequest): Promise<void> {
  if (exchange.owner !== '') return;
  const message = 'Submissions can be listed, or cancelled by filter, only with a key. Set API_KEYS on the service';
  throw new Refusal('unauthorized', message);
}

function toFilter({ label, problem, state, verdict }: FilterQuery): Filter {
  const split = (text: string, colon = text.indexOf(':')): [string, string] => [
    text.slice(0, colon),
    text.slice(colon + 1),
  ];
  return { labels: label?.map((text) => split(text)), problem, state, verdict };
}

export function submissionListRoutes(app: App, { submissions }: Services): void {
  app.get(
    '/v1/submissions',
    {
      onRequest: requireKey,
      schema: {
        tags,
        description,
        operationId: 'listSubmissions',
        summary: 'List and count your submissions',
        querystring: listQuerySchema,
        response: { 200: submissionListSchema, ...problems('invalid_request', 'too_large') },
      },
    },
    async ({ exchange: { owner }, query }) => {
      const { limit = DEFAULT_PAGE, after } = query;
      const filter = toFilter(query);
      const [page, { states, isCapped }] = await Promise.all([
        submissions.search(owner, filter, { limit, before: after === undefined ? undefined : Number(after) }),
        submissions.count(owner, filter),
      ]);
      return {
        submissions: page.submissions.map(listedView),
        next: page.next?.toString(),
        counts: { ...states, capped: isCapped || undefined },
      };
    },
  );

  app.delete(
    '/v1/submissions',
    {
      onRequest: requireKey,
      schema: {
        tags,
        description,
        operationId: 'cancelSubmissions',
        summary: 'Cancel your submissions that match a filter and have not ended',
        querystring: filterQuerySchema,
        response: { 200: cancelledSchema, ...problems('invalid_request', 'too_large') },
      },
    },
    async ({ exchange: { owner }, query }) => {
      if (Object.values(query).every((value) => value === undefined))
        throw invalid('querystring', 'needs a filter, such as label=batch:rejudge-3, problem=sum or state=queued');
      return { cancelled: await submissions.cancelMatches(owner, toFilter(query)) };
    },
  );
}
