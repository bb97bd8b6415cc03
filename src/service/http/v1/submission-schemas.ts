import { z } from 'zod';
import { count, judgeAnswerSchema, runAnswerSchema } from '../../../core/jobs/answer-schemas.js';
import { CALLBACK_STATES, STATES } from '../../store/submission-store.js';
import { problemSchema } from '../answers/problem.js';

const id = '0b0e7c1e-52f4-4c53-9d0a-7f6a3c1d9e42';
const receipt = { id: z.string(), state: z.enum(STATES) };

export const receiptSchema = z.object(receipt).meta({ examples: [{ id, state: 'queued' }] });

export const submissionSchema = z
  .object({
    ...receipt,
    createdAt: z.string(),
    finishedAt: z.string().optional(),
    error: problemSchema.optional().describe('Why it failed.'),
    callback: z
      .object({
        url: z.string(),
        state: z.enum(CALLBACK_STATES),
        attempts: z.array(z.object({ at: z.string(), status: count.optional(), error: z.string().optional() })),
      })
      .optional(),
    result: z.union([runAnswerSchema, judgeAnswerSchema]).optional().describe('Once it is done.'),
  })
  .meta({ id: 'Submission', examples: [{ id, state: 'running', createdAt: '2026-01-31T12:00:00.000Z' }] });
