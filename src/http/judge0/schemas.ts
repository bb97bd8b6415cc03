import { z } from 'zod';
import { count } from '../../jobs/answer-schemas.js';

// These describe the API. Requests are read by `readOrder` and `Parameters`, which are as lenient as Judge0.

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

export const viewQuery = z.object({
  base64_encoded: onOrOff,
  fields: z
    .string()
    .optional()
    .describe('Comma-separated. `*` gives all of Judge0; `steps` and `tape` only come by name.'),
});
export const createQuery = viewQuery.extend({ wait: onOrOff });

const example = { source_code: ',[.,]', language_id: 1000, stdin: 'hi', expected_output: 'hi' };

export const orderSchema = z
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
  .object({ submissions: z.array(orderSchema) })
  .meta({ examples: [{ submissions: [example] }] });

const accepted = { id: 3, description: 'Accepted' };

export const viewSchema = z
  .looseObject({
    stdout: text,
    time: text.describe('Seconds of elapsed time.'),
    memory: z.null().describe('Not measured.'),
    stderr: text,
    token: z.string(),
    compile_output: text,
    message: text,
    status: statusSchema,
  })
  .partial()
  .meta({
    id: 'Judge0Submission',
    description: 'The default fields. `fields` picks others.',
    examples: [
      {
        stdout: 'hi',
        time: '0.001',
        memory: null,
        stderr: null,
        token,
        compile_output: null,
        message: null,
        status: accepted,
      },
    ],
  });
