import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { count, positionSchema } from '../../jobs/answer-schemas.js';
import { REFUSAL_CODES, type RefusalCode, type RefusalData } from '../../jobs/refusal.js';
import { HTTP_STATUSES, type RefusalWriter } from './refusals.js';

const MEDIA_TYPE = 'application/problem+json';

export const problemSchema = z
  .object({
    type: z.literal('about:blank'),
    title: z.string(),
    status: count,
    code: z.enum(REFUSAL_CODES).describe('Stable; branch on this.'),
    detail: z.string(),
    field: z.string().optional().describe('The part of the request that is at fault.'),
    position: positionSchema.optional(),
  })
  .meta({
    id: 'Problem',
    description: 'A refusal, as RFC 9457 describes.',
    examples: [
      toProblem({
        code: 'syntax_error',
        message: "Unmatched '[' at line 1, column 2",
        position: { offset: 1, line: 1, column: 2 },
      }),
    ],
  });

interface Problem extends Omit<RefusalData, 'message' | 'retryAfterSeconds'> {
  type: 'about:blank';
  title: string;
  status: number;
  detail: string;
}

export function toProblem({ code, message, field, position }: RefusalData): Problem {
  const status = HTTP_STATUSES[code];
  return { type: 'about:blank', title: STATUS_CODES[status] as string, status, code, detail: message, field, position };
}

export const writeProblem: RefusalWriter = (reply, refusal) => {
  reply.type(MEDIA_TYPE).send(JSON.stringify(toProblem(refusal)));
};

/** The response schemas for these refusals, and for those that any guarded route can give. */
export function problems(...codes: RefusalCode[]): Record<number, object> {
  const all: RefusalCode[] = [...codes, 'unauthorized', 'rate_limited', 'internal'];
  const describe = (status: number): string =>
    all
      .filter((code) => HTTP_STATUSES[code] === status)
      .map((code) => `\`${code}\``)
      .join(' or ');
  const statuses = all.map((code) => HTTP_STATUSES[code]);
  return Object.fromEntries(
    statuses.map((status) => [
      status,
      { description: describe(status), content: { [MEDIA_TYPE]: { schema: problemSchema } } },
    ]),
  );
}
