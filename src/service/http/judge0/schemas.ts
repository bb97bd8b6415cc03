import { z } from 'zod';
import { count } from '../../../core/jobs/answer-schemas.js';
import { describeRefusals } from '../answers/refusals.js';

// These describe the API. Requests are read by `apis/judge0/`, which is as lenient as Judge0.

export const tags = ['Judge0'];
const token = 'd85cd024-1548-4165-96c7-7bc88673f194';
const text = z.string().nullable();
const onOrOff = z.enum(['true', 'false']).optional();

export const namedSchema = z.object({ id: count, name: z.string() });
export const statusSchema = z.object({ id: count, description: z.string() });
export const errorSchema = z
  .object({ error: z.string() })
  .meta({ id: 'Judge0Error', examples: [{ error: 'queue is full' }] });
export const fieldErrorsSchema = z
  .record(z.string(), z.array(z.string()))
  .meta({ id: 'Judge0FieldErrors', examples: [{ source_code: ["can't be blank"] }] });
export const tokenSchema = z.object({ token: z.string() }).meta({ examples: [{ token }] });
export const emptySchema = z.undefined().describe('No body');

const notFoundSchema = z.object({ status: z.literal(404), error: z.string() }).meta({ id: 'Judge0NotFound' });
export const refusals = describeRefusals((status) =>
  status === 401 ? undefined : status === 404 ? notFoundSchema : errorSchema,
);
/** Any request that can have a body can have a bad one. */
export const BODY_REFUSALS = ['invalid_request', 'too_large'] as const;

/** For the routes that only an administrator may use. */
export const admin = {
  headers: z.object({
    'X-Auth-User': z.string().optional().describe('One of `JUDGE0_ADMIN_KEYS`. It may be a query parameter instead.'),
  }),
  response: { 403: z.undefined().describe('X-Auth-User is missing or wrong') },
};

const FORM = { type: 'object', description: 'The same keys.' };
export const otherBodies = { 'application/x-www-form-urlencoded': FORM, 'multipart/form-data': FORM };

export const viewQuery = z.object({
  base64_encoded: onOrOff,
  fields: z
    .string()
    .optional()
    .describe('Comma-separated. `*` gives all of Judge0; `steps` and `tape` only come by name.'),
});
export const createQuery = viewQuery.extend({ wait: onOrOff });

const example = { source_code: ',[.,]', language_id: 1000, stdin: 'hi', expected_output: 'hi' };

export const submissionSchema = z
  .looseObject({
    source_code: z.string(),
    language_id: count.describe('1000 is `classic`; see `/languages`.'),
    stdin: text.optional(),
    expected_output: text.optional(),
    cpu_time_limit: z.number().optional().describe('Seconds.'),
    wall_time_limit: z.number().optional().describe('Seconds. The lower of the two limits holds.'),
    max_file_size: count.optional().describe('The output limit, in KB.'),
    redirect_stderr_to_stdout: z.boolean().optional(),
    callback_url: text.optional(),
  })
  .meta({ examples: [example] });

export const batchSchema = z
  .object({ submissions: z.array(submissionSchema) })
  .meta({ examples: [{ submissions: [example] }] });

const accepted = { id: 3, description: 'Accepted' };

export const viewSchema = z
  .looseObject({
    stdout: text,
    time: text.describe('Seconds of elapsed time.'),
    memory: count.nullable().describe('Kilobytes of the program and its final tape.'),
    stderr: text,
    token: z.string(),
    compile_output: text,
    message: text,
    status: statusSchema,
    error: z.string().describe('Under `wait=true`, beside the token alone: why the rest cannot be shown.'),
  })
  .partial()
  .meta({
    id: 'Judge0Submission',
    description: 'The default fields. `fields` picks others.',
    examples: [
      {
        stdout: 'hi',
        time: '0.001',
        memory: 1,
        stderr: null,
        token,
        compile_output: null,
        message: null,
        status: accepted,
      },
    ],
  });
