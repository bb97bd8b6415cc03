import { z } from 'zod';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import { DIALECTS } from '../engine/machine.js';
import { FEEDBACK_LEVELS } from '../judge/feedback.js';
import { PACKAGE_FORMATS } from '../judge/package-formats.js';
import { PROGRAM_LANGUAGES, PROTOCOLS } from '../judge/plan.js';
import { UNMATCHED_MODES } from '../language/parse.js';
import { count } from './answer-schemas.js';
import { compareSchema } from './compare-schema.js';
import { limitsSchema } from './info-schema.js';
import { machineSchema } from './machine-schema.js';

const example = {
  id: 'sum',
  version: '9f2c1e7a5b3d4c6e8f0a1b2c3d4e5f60718293a4b5c6d7e8f9a0b1c2d3e4f506',
  format: 'plain',
  tests: 10,
  groups: [],
  maxScore: 10,
  compare: 'lines',
  machine: DIALECTS.classic,
  limits: DEFAULT_LIMITS,
  warnings: [],
};

export const problemSummarySchema = z
  .object({
    id: z.string(),
    version: z.string().describe('A hash of the tests and of how they are judged.'),
    format: z.enum([...PACKAGE_FORMATS, 'json']),
    tests: count,
    groups: z.array(z.object({ name: z.string(), maxScore: z.number() })),
    maxScore: z.number(),
    compare: compareSchema.optional().describe('Unless it has a `checker`.'),
    checker: z
      .object({ language: z.enum(PROGRAM_LANGUAGES), protocol: z.enum(PROTOCOLS) })
      .optional()
      .describe("The problem's own checker, or its interactor."),
    interactive: z.literal(true).optional(),
    machine: machineSchema,
    limits: limitsSchema,
    feedback: z.enum(FEEDBACK_LEVELS).optional().describe('If the upload chose one.'),
    unmatched: z.enum(UNMATCHED_MODES).optional().describe('If the upload chose one.'),
    warnings: z
      .array(z.object({ code: z.string(), message: z.string() }))
      .describe('What was ignored, limits that may not do, and secret tests that would be shown.'),
  })
  .meta({ id: 'StoredProblem', examples: [example] });

export type ProblemSummary = z.infer<typeof problemSummarySchema>;
