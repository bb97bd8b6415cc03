import { z } from 'zod';
import { count, positionSchema } from './answer-schemas.js';
import { REFUSAL_CODES } from './refusal.js';

export const refusalSchema = z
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
      {
        type: 'about:blank',
        title: 'Unprocessable Entity',
        status: 422,
        code: 'syntax_error',
        detail: "Unmatched '[' at line 1, column 2",
        position: { offset: 1, line: 1, column: 2 },
      },
    ],
  });

export type ProblemDetails = z.infer<typeof refusalSchema>;
