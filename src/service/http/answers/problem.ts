import { z } from 'zod';
import { count, positionSchema } from '../../../core/jobs/answer-schemas.js';
import { REFUSAL_CODES } from '../../../core/jobs/refusal.js';
import { toProblemDetails } from '../../wire-formats/v1/problem-details.js';
import { describeRefusals, type RefusalWriter } from './refusals.js';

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
      toProblemDetails({
        code: 'syntax_error',
        message: "Unmatched '[' at line 1, column 2",
        position: { offset: 1, line: 1, column: 2 },
      }),
    ],
  });

export const writeProblem: RefusalWriter = (reply, refusal) => {
  reply.type(MEDIA_TYPE).send(JSON.stringify(toProblemDetails(refusal)));
};

export const problems = describeRefusals(() => problemSchema, MEDIA_TYPE);
