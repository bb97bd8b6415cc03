import { z } from 'zod';
import type { Limits } from '../engine/limits.js';
import { DIALECT_NAMES } from '../engine/machine.js';
import { FEEDBACK_LEVELS } from '../judge/feedback.js';
import { LANGUAGES } from '../language/names.js';
import { TARGETS } from '../translate/translate.js';
import { isBase64 } from './base64.js';
import type { Bounds } from './bounds.js';
import { compareSchema } from './compare-schema.js';
import { machineSchema } from './machine-schema.js';
import { caseScoringFields, groupsSchema, MAX_NAME_CHARACTERS } from './plan-schema.js';

export const text = z
  .string()
  .refine((value) => value.isWellFormed(), 'has half of a surrogate pair, which UTF-8 cannot express');

const base64 = z.string().refine(isBase64, 'is not valid base64').meta({ contentEncoding: 'base64' });

const programFields = {
  program: z.string().describe('The source text. In Brainfuck, every character that is not a command is a comment.'),
  language: z
    .enum(LANGUAGES)
    .optional()
    .describe(
      'Brainfuck, another spelling of it, or a related language. Default: by the ending of an uploaded file, else `brainfuck`.',
    ),
  dialect: z.enum(DIALECT_NAMES).optional().describe('A named set of machine values. Default: `classic`.'),
  machine: machineSchema.partial().optional().describe("Overrides single values of the dialect's machine."),
};

const inputFields = {
  input: text.optional().describe('Fed to the program as UTF-8.'),
  inputBase64: base64.optional().describe('Bytes to feed instead of `input`.'),
};

function limitsSchema({ defaults, maximums }: Bounds) {
  const limit = (name: keyof Limits, description: string) =>
    z.int().min(0).max(maximums[name]).optional().describe(`${description} Default: ${defaults[name]}.`);
  return z
    .strictObject({
      steps: limit('steps', 'Source commands executed.'),
      timeMs: limit('timeMs', 'Time for parsing, compiling and running, without waiting in a queue.'),
      outputBytes: limit('outputBytes', 'Bytes of output.'),
      tapeCells: limit('tapeCells', 'Cells in the returned tape.'),
    })
    .optional()
    .describe('A value above its maximum is refused. 0 never means unlimited.');
}

export function runRequestSchema(bounds: Bounds) {
  return z
    .strictObject({
      ...programFields,
      ...inputFields,
      inputSeparator: z.literal('!').optional().describe('Makes the text after the first `!` of `program` the input.'),
      limits: limitsSchema(bounds),
      breakpoints: z.boolean().optional().describe('Record the machine at each `#`.'),
      profile: z.boolean().optional().describe('Count the steps of each command and loop.'),
    })
    .meta({ examples: [{ program: ',[.,]', input: 'hi' }] });
}

export const problemIdSchema = z.string().regex(/^[\w.-]{1,64}$/, 'must be 1 to 64 letters, digits, ".", "_" or "-"');

/** What says how tests are judged, in a judging and in a problem alike. */
function judgingFields(bounds: Bounds, maxCases: number) {
  const testCase = z.strictObject({
    name: z.string().max(MAX_NAME_CHARACTERS).optional().describe("Default: the case's number, from 1."),
    ...inputFields,
    expectedOutput: text.optional().describe('Compared as UTF-8.'),
    expectedOutputBase64: base64.optional().describe('Bytes to expect instead of `expectedOutput`.'),
    ...caseScoringFields,
  });
  return {
    cases: z.array(testCase).min(1).max(maxCases).optional(),
    compare: compareSchema.optional().describe("Default: the problem's, or else `lines`."),
    stopOnFailure: z.boolean().optional().describe('Skip the cases after the first that is not accepted.'),
    limits: limitsSchema(bounds),
    groups: groupsSchema(maxCases),
  };
}

const feedback = z.enum(FEEDBACK_LEVELS).optional();

const CASES = [
  { name: 'short', input: 'hi', expectedOutput: 'hi' },
  { name: 'empty', expectedOutput: '' },
];

export function judgeRequestSchema(bounds: Bounds) {
  return z
    .strictObject({
      ...programFields,
      ...judgingFields(bounds, bounds.judgeCases),
      problem: problemIdSchema
        .optional()
        .describe("A stored problem, in place of `cases`. Other keys override the problem's."),
      feedback: feedback.describe(
        "Which cases show their output and difference. Default: the problem's, or else `full`.",
      ),
    })
    .meta({ examples: [{ program: ',[.,]', cases: CASES, limits: { steps: 1_000_000 } }] });
}

export const DEFAULT_STEP_FACTOR = 5;

export function problemRequestSchema(bounds: Bounds) {
  const { program, language, ...machineFields } = programFields;
  return z
    .strictObject({
      ...machineFields,
      ...judgingFields(bounds, bounds.problemTests),
      feedback: feedback.describe('The default for judging on it. `samples` and `none` keep secret tests secret.'),
      binary: z.boolean().optional().describe("Take a package's tests byte for byte, without mending their line ends."),
      pick: z
        .string()
        .max(MAX_NAME_CHARACTERS)
        .optional()
        .describe('Which problem to take from a package of several: its folder, title or number.'),
      reference: program.optional().describe('A solution that must be accepted. It sets `limits.steps`.'),
      language: language.describe('Of the reference.'),
      stepFactor: z
        .number()
        .min(1)
        .optional()
        .describe(`The step limit, in times the reference's most steps. Default: ${DEFAULT_STEP_FACTOR}.`),
    })
    .meta({ examples: [{ cases: CASES, reference: ',[.,]' }] });
}

export const translateRequestSchema = z
  .strictObject({ ...programFields, to: z.enum(TARGETS) })
  .meta({ examples: [{ program: ',[.,]', to: 'c' }] });

export type RunRequest = z.infer<ReturnType<typeof runRequestSchema>>;
export type JudgeRequest = z.infer<ReturnType<typeof judgeRequestSchema>>;
export type ProblemRequest = z.infer<ReturnType<typeof problemRequestSchema>>;
export type TranslateRequest = z.infer<typeof translateRequestSchema>;
