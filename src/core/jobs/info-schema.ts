import { z } from 'zod';
import { DIALECT_NAMES } from '../engine/machine.js';
import { LANGUAGES } from '../language/names.js';
import { count } from './answer-schemas.js';
import { machineSchema } from './machine-schema.js';

export const limitsSchema = z.object({ steps: count, timeMs: count, outputBytes: count, tapeCells: count });

/** What jobs a service takes. */
export const infoSchema = z.object({
  version: z.string(),
  memoryBytes: count.describe('What the service may take: `MAX_MEMORY_BYTES`.'),
  limits: z.object({
    defaults: limitsSchema,
    maximums: limitsSchema,
    programBytes: count,
    inputBytes: count,
    bodyBytes: count,
    nesting: count,
    judgeCases: count,
    judgeTimeMs: count,
    judgeOutputBytes: count,
    packageBytes: count,
    problemBytes: count,
    problemTests: count,
    testBytes: count,
  }),
  dialects: z.record(z.enum(DIALECT_NAMES), machineSchema),
  languages: z.array(z.enum(LANGUAGES)),
});

export type Info = z.infer<typeof infoSchema>;
