import { z } from 'zod';
import { judgeAnswerSchema } from './answer-schemas.js';
import type { Bounds } from './bounds.js';
import { judgeRequestSchema, problemIdSchema, runRequestSchema, text } from './request-schemas.js';
import { PRIORITIES, STATES } from './submission-terms.js';

const MAX_LABELS = 16;
const MAX_NAME_CHARACTERS = 64;
const MAX_VALUE_CHARACTERS = 256;
const MAX_WAIT_MS = 60_000;
const MAX_PAGE = 1000;
export const DEFAULT_PAGE = 100;

const NAME = `[^:]{1,${MAX_NAME_CHARACTERS}}`;
const NAME_RULE = `a name has 1 to ${MAX_NAME_CHARACTERS} characters and no ":"`;
const VALUE_RULE = `a value has at most ${MAX_VALUE_CHARACTERS} characters`;

/** Looks at the labels as they came: a record would drop `__proto__`, and quote a name of any length in its refusal. */
function checkNames(labels: unknown, context: z.RefinementCtx): unknown {
  const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
  const names = typeof labels === 'object' && labels ? Object.keys(labels) : [];
  if (names.length > MAX_LABELS) refuse(`has more than ${MAX_LABELS} labels`);
  else if (names.includes('__proto__')) refuse('cannot have the name __proto__');
  else if (!names.every((name) => name.isWellFormed() && new RegExp(`^${NAME}$`).test(name))) refuse(NAME_RULE);
  return labels;
}

const labelsSchema = z.preprocess(checkNames, z.record(z.string(), text.max(MAX_VALUE_CHARACTERS, VALUE_RULE)));

export function submissionRequestSchema(bounds: Bounds) {
  return z
    .strictObject({
      run: runRequestSchema(bounds).optional(),
      judge: judgeRequestSchema(bounds).optional(),
      callbackUrl: z.string().optional().describe('Gets a signed POST when the submission ends.'),
      priority: z.enum(PRIORITIES).optional().describe('Orders your own submissions. Default: `normal`.'),
      labels: labelsSchema.optional().describe(`Up to ${MAX_LABELS}, to find it by: ${NAME_RULE}, and ${VALUE_RULE}.`),
    })
    .meta({ examples: [{ run: { program: ',[.,]', input: 'hi' } }] });
}

export const waitQuerySchema = z.strictObject({
  waitMs: z.coerce
    .number()
    .int()
    .min(0)
    .max(MAX_WAIT_MS)
    .optional()
    .describe('Hold the answer this long, or until the submission ends.'),
});

const labelFilter = z
  .string()
  .regex(
    new RegExp(`^${NAME}:[\\s\\S]{0,${MAX_VALUE_CHARACTERS}}$`),
    `must be name:value, where ${NAME_RULE}, and ${VALUE_RULE}`,
  );

export const filterQuerySchema = z.strictObject({
  label: z
    .preprocess((given) => [given].flat(), z.array(labelFilter).max(MAX_LABELS))
    .optional()
    .describe('As `name:value`. If it is repeated, a match has them all.'),
  problem: problemIdSchema.optional(),
  state: z.enum(STATES).optional(),
  verdict: z.enum(judgeAnswerSchema.shape.verdict.options).optional(),
});

export const listQuerySchema = filterQuerySchema.extend({
  limit: z.coerce.number().int().min(1).max(MAX_PAGE).optional().describe(`Default: ${DEFAULT_PAGE}.`),
  after: z
    .string()
    .regex(/^\d{1,16}$/, 'must be the next of an earlier page')
    .optional()
    .describe('The `next` of the page before.'),
});

export type SubmissionRequest = z.infer<ReturnType<typeof submissionRequestSchema>>;
export type FilterQuery = z.infer<typeof filterQuerySchema>;
export type ListQuery = z.infer<typeof listQuerySchema>;
