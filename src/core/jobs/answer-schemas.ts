import { z } from 'zod';
import { STATUSES } from '../engine/result.js';
import { CASE_VERDICTS } from '../judge/case-result.js';
import { COMMAND_SYMBOLS } from '../language/commands.js';
import { LANGUAGES } from '../language/names.js';
import { WARNING_CODES } from './warnings.js';

export const count = z.number().meta({ type: 'integer' });

export const positionSchema = z
  .object({ offset: count, line: count, column: count })
  .meta({ id: 'Position', description: 'In code points. `offset` counts from 0, `line` and `column` from 1.' });

const tapeSchema = z
  .object({
    pointer: count,
    start: count.describe('The number of the first cell in `cells`.'),
    cells: z.array(count),
    truncated: z.boolean().describe('Whether `cells` is only a window around the pointer.'),
    row: count.optional().describe('In `snusp-bloated`: the row of memory, unless it is the first.'),
  })
  .meta({ id: 'Tape', description: 'The smallest range with the start cell, the pointer and every non-zero cell.' });

const outputFields = {
  output: z.string().describe('The output read as UTF-8.'),
  outputBase64: z.string().optional().describe('The exact bytes, when they are not valid UTF-8.'),
};

const outputDropped = z
  .literal(true)
  .optional()
  .describe('In a submission: the store had no room for the output and the tape, so they are empty here.');

const warnings = z
  .array(
    z.object({
      code: z.enum(WARNING_CODES),
      message: z.string(),
      language: z.enum(LANGUAGES).optional().describe('With `wrong_language`: the one that the text is in.'),
      position: positionSchema.optional().describe('With `damaged_text`: the first place that is damaged.'),
    }),
  )
  .optional()
  .describe('Present if the text is plainly in another language, has no commands, or was damaged by pasting.');

const stopFields = {
  position: positionSchema.optional().describe('The command that was not executed, if it is in the text.'),
  message: z.string().optional().describe('The cause, and the option that would help.'),
  endless: z.literal(true).optional().describe('With `step_limit`: the run is proved never to end.'),
};

const profileSchema = z.object({
  commands: z.record(z.enum(COMMAND_SYMBOLS), count).describe('Steps for each command. They sum to `steps`.'),
  loops: z
    .array(
      z.object({
        position: positionSchema,
        endPosition: positionSchema,
        entries: count.describe('How often the `[` was executed, also on a zero cell.'),
        iterations: count.describe('How often the body was begun.'),
        steps: count.describe('With the brackets and inner loops.'),
      }),
    )
    .describe('Hottest first.'),
  truncated: z.boolean().describe('Whether colder loops were left out.'),
});

const tape = { pointer: 0, start: 0, cells: [0], truncated: false };

export const runAnswerSchema = z
  .object({
    status: z.enum(STATUSES),
    ...outputFields,
    steps: count,
    inputRead: count.describe('Bytes of input consumed.'),
    timeMs: z.number(),
    tape: tapeSchema,
    secondTape: tapeSchema.optional().describe('In `doublefuck`.'),
    ...stopFields,
    breakpoints: z
      .array(z.object({ steps: count, position: positionSchema, tape: tapeSchema, outputLength: count }))
      .optional(),
    breakpointsTruncated: z.boolean().optional().describe('Whether later passes of a `#` were left out.'),
    profile: profileSchema.optional(),
    warnings,
    outputDropped,
  })
  .meta({ id: 'RunResult', examples: [{ status: 'ok', output: 'hi', steps: 8, inputRead: 2, timeMs: 0.02, tape }] });

const caseSchema = z.object({
  name: z.string(),
  verdict: z.enum(CASE_VERDICTS),
  steps: count,
  timeMs: z.number(),
  credit: z.number().optional().describe('The share of its points that it earned, where a comparison pays part.'),
  ...outputFields,
  output: outputFields.output.optional().describe('The output read as UTF-8, unless `feedback` hides it.'),
  outputTruncated: z.literal(true).optional().describe("The request's total of returned output was reached."),
  difference: z.object({ line: count, column: count, expected: z.string(), actual: z.string() }).optional(),
  ...stopFields,
});

const acceptedCase = { name: 'short', verdict: 'accepted', steps: 8, timeMs: 0.02, output: 'hi' };

export const judgeAnswerSchema = z
  .object({
    verdict: z
      .enum([...CASE_VERDICTS, 'compile_error'])
      .describe("That of the first case that is not accepted, unless a package's own judge has another rule."),
    passed: count,
    total: count,
    score: z.number(),
    maxScore: z.number(),
    groups: z
      .array(z.object({ name: z.string(), verdict: z.enum(CASE_VERDICTS), score: z.number(), maxScore: z.number() }))
      .optional(),
    problemVersion: z.string().optional().describe('The version of the stored problem that it was judged on.'),
    position: positionSchema.optional().describe('Of a compile error.'),
    message: z.string().optional(),
    cases: z.array(caseSchema),
    warnings,
    outputDropped,
  })
  .meta({
    id: 'JudgeResult',
    examples: [{ verdict: 'accepted', passed: 1, total: 1, score: 1, maxScore: 1, cases: [acceptedCase] }],
  });

export const translateAnswerSchema = z
  .object({
    source: z.string().optional().describe('For every target but `elf`.'),
    executableBase64: z.string().optional().describe('For `elf`: a static executable for Linux on x86-64.'),
  })
  .meta({ examples: [{ source: 'Ook. Ook.\n' }] });

export type RunAnswer = z.infer<typeof runAnswerSchema>;
export type JudgeAnswer = z.infer<typeof judgeAnswerSchema>;
