import { z } from 'zod';
import { nameSchema, pointsSchema } from './subtasks.js';

const MS_BY_UNIT: Record<string, number> = { '': 1000, m: 1, u: 0.001 };

/** A bare whole number is in milliseconds. */
const timeMs = z.preprocess((value) => {
  const [, amount, unit] = /^(\d+(?:\.\d*)?)([mu]?)s?$/i.exec(String(value)) ?? [];
  if (typeof value === 'number' || amount === undefined) return value;
  return amount === value && /^\d+$/.test(amount)
    ? Number(amount)
    : Math.floor(Number(amount) * MS_BY_UNIT[unit.toLowerCase()]);
}, z.number('must be a time, such as 1s or 500ms').min(0));

const program = z.union([nameSchema, z.object({ file: nameSchema }).transform(({ file }) => file)]);
const id = z.coerce.number().int();

const caseSchema = z.object({ id, input: nameSchema, output: nameSchema, score: pointsSchema, time: timeMs }).partial();
const subtaskSchema = z
  .object({ id, type: z.enum(['min', 'max', 'sum']), score: pointsSchema, time: timeMs, if: z.array(id) })
  .partial()
  .extend({ cases: z.array(caseSchema).default([]) });

export const configSchema = z.looseObject({
  type: z.string().default('default'),
  time: timeMs.optional(),
  filename: nameSchema.optional(),
  checker_type: z.string().optional(),
  checker: program.optional(),
  interactor: program.optional(),
  multi_pass: z.number().optional(),
  user_extra_files: z.array(z.unknown()).default([]),
  cases: z.array(caseSchema).default([]),
  subtasks: z.array(subtaskSchema).default([]),
});

export type Config = z.infer<typeof configSchema>;
export type Subtask = z.infer<typeof subtaskSchema>;

/** Any of these makes a config.yaml Hydro's. */
export const HYDRO_KEYS = [...Object.keys(configSchema.shape), 'memory'];
