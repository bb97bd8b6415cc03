import { z } from 'zod';
import { count, judgeAnswerSchema, runAnswerSchema } from '../../jobs/answer-schemas.js';
import type { CallbackMessage } from '../../submissions/callback-sender.js';
import { CALLBACK_STATES, STATES, type Submission } from '../../submissions/store.js';
import type { Submissions } from '../../submissions/submissions.js';
import { problemSchema, toProblem } from '../answers/problem.js';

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

/** The submission as JSON. The result goes in as it was stored, without being parsed. */
export async function submissionJson(submission: Submission, submissions: Submissions): Promise<Buffer> {
  const { state, createdAtMs, finishedAtMs, error, callback } = submission;
  const view: z.infer<typeof submissionSchema> = {
    id: submission.id,
    state,
    createdAt: new Date(createdAtMs).toISOString(),
    finishedAt: finishedAtMs === undefined ? undefined : new Date(finishedAtMs).toISOString(),
    error: error && toProblem(error),
    callback,
  };
  return state === 'done'
    ? withKey(view, 'result', await submissions.read(submission, 'result'))
    : Buffer.from(JSON.stringify(view));
}

/** The payload has the shape that Standard Webhooks recommends. */
export async function v1Callback(submission: Submission, submissions: Submissions): Promise<CallbackMessage> {
  const event = {
    type: `submission.${submission.state}`,
    timestamp: new Date(submission.finishedAtMs as number).toISOString(),
  };
  return {
    method: 'POST',
    body: withKey(event, 'data', await submissionJson({ ...submission, callback: undefined }, submissions)),
  };
}

function withKey(object: object, key: string, json: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`${JSON.stringify(object).slice(0, -1)},"${key}":`), json, Buffer.from('}')]);
}
