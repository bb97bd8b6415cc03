import { z } from 'zod';
import { DEFAULT_LIMITS } from '../../core/engine/limits.js';
import { DIALECTS } from '../../core/engine/machine.js';
import { count } from '../../core/jobs/answer-schemas.js';
import { compareSchema } from '../../core/jobs/compare-schema.js';
import { limitsSchema } from '../../core/jobs/info-schema.js';
import { machineSchema } from '../../core/jobs/machine-schema.js';
import { PROGRAM_LANGUAGES, PROTOCOLS } from '../../core/judge/plan.js';
import { PACKAGE_FORMATS } from '../../problem-packages/detect.js';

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
    warnings: z
      .array(z.object({ code: z.string(), message: z.string() }))
      .describe('What was ignored, and limits that may not do.'),
  })
  .meta({ id: 'StoredProblem', examples: [example] });

export type ProblemSummary = z.infer<typeof problemSummarySchema>;
