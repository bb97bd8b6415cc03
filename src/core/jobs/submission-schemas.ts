import { z } from 'zod';
import { count, judgeAnswerSchema, runAnswerSchema } from './answer-schemas.js';
import { refusalSchema } from './refusal-schema.js';
import { CALLBACK_STATES, PRIORITIES, STATES } from './submission-terms.js';

const id = '0b0e7c1e-52f4-4c53-9d0a-7f6a3c1d9e42';
const example = { id, state: 'running', priority: 'normal', createdAt: '2026-01-31T12:00:00.000Z' };
const receipt = { id: z.string(), state: z.enum(STATES) };

export const receiptSchema = z.object(receipt).meta({ examples: [{ id, state: 'queued' }] });

const fields = {
  ...receipt,
  priority: z.enum(PRIORITIES),
  labels: z.record(z.string(), z.string()).optional(),
  problem: z.string().optional().describe('The id of the stored problem that it is judged on.'),
  progress: z.object({ done: count, total: count }).optional().describe('In tests, while it is judged.'),
  createdAt: z.string(),
  finishedAt: z.string().optional(),
  error: refusalSchema.optional().describe('Why it failed.'),
  callback: z
    .object({
      url: z.string(),
      state: z.enum(CALLBACK_STATES),
      attempts: z.array(z.object({ at: z.string(), status: count.optional(), error: z.string().optional() })),
    })
    .optional(),
};

export const submissionSchema = z
  .object({ ...fields, result: z.union([runAnswerSchema, judgeAnswerSchema]).optional().describe('Once it is done.') })
  .meta({ id: 'Submission', examples: [example] });

const { status, steps } = runAnswerSchema.shape;
const { verdict, passed, total, score, maxScore, problemVersion } = judgeAnswerSchema.shape;
const resultSummarySchema = z
  .object({ status, steps, verdict, passed, total, score, maxScore, problemVersion })
  .partial()
  .describe("Once it is done: a run's status and steps, or a judging's verdict and score.");

export const submissionListSchema = z
  .object({
    submissions: z.array(z.object({ ...fields, result: resultSummarySchema.optional() })).describe('Newest first.'),
    next: z.string().optional().describe('Present if more may follow, even after a short or an empty page.'),
    counts: z
      .object({
        ...(Object.fromEntries(STATES.map((state) => [state, count])) as Record<(typeof STATES)[number], typeof count>),
        capped: z.literal(true).optional().describe('There may be more matches than were counted.'),
      })
      .describe('The matches in each state, on all pages.'),
  })
  .meta({
    examples: [{ submissions: [example], counts: { queued: 0, running: 1, done: 0, failed: 0, cancelled: 0 } }],
  });

export const cancelledSchema = z.object({ cancelled: count }).meta({ examples: [{ cancelled: 200 }] });

export type Receipt = z.infer<typeof receiptSchema>;
export type SubmissionAnswer = z.infer<typeof submissionSchema>;
export type SubmissionList = z.infer<typeof submissionListSchema>;
export type ResultSummary = z.infer<typeof resultSummarySchema>;
