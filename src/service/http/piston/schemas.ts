import { z } from 'zod';
import { count } from '../../../core/jobs/answer-schemas.js';
import { describeRefusals } from '../answers/refusals.js';

const runtimeSchema = z.object({ language: z.string(), version: z.string() });
const errorSchema = z
  .object({ message: z.string() })
  .meta({ id: 'PistonError', examples: [{ message: 'files is required as an array' }] });

export const requestSchema = z
  .looseObject({
    language: z.string().describe('`brainfuck`, `bf`, or another of `/runtimes`.'),
    version: z.string().describe("A semver range that the runtime's version is in."),
    files: z.array(z.object({ name: z.string().optional(), content: z.string(), encoding: z.string().optional() })),
    stdin: z.string().optional(),
    run_timeout: z.number().optional().describe('Milliseconds. Default: 3000.'),
    run_cpu_time: z.number().optional().describe('Milliseconds. The lower of the two limits holds.'),
  })
  .meta({ examples: [{ language: 'brainfuck', version: '*', files: [{ content: ',[.[-],]' }], stdin: 'hi' }] });

export const answerSchema = runtimeSchema.extend({
  run: z.object({
    stdout: z.string(),
    stderr: z.string(),
    output: z.string(),
    status: z.enum(['RE', 'TO', 'OL']).nullable(),
    code: count.nullable(),
    signal: z.string().nullable(),
    message: z.string().nullable(),
    wall_time: count.nullable(),
    cpu_time: z.null().describe('Not measured.'),
    memory: z.null().describe('Not measured.'),
  }),
});

export const runtimesSchema = z.array(runtimeSchema.extend({ aliases: z.array(z.string()) }));
export const packagesSchema = z.array(
  z.object({ language: z.string(), language_version: z.string(), installed: z.boolean() }),
);

export const refusals = describeRefusals(() => errorSchema);
