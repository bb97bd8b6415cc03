import { z } from 'zod';
import { MAX_POINTS } from '../../core/jobs/plan-schema.js';
import { type Contents, checked } from '../contents.js';
import { parseYaml } from '../files/yaml.js';
import { unsupported } from '../refusals.js';
import { nameSchema as fileName } from './subtasks.js';

export const INIT_YML = 'init.yml';

const points = z.number().min(0).max(MAX_POINTS);

/** What the top level, a batch and a case can each set. A case takes what it lacks from its batch, and that from the top. */
const sharedKeys = {
  in: fileName.optional(),
  out: fileName.optional(),
  points: points.optional(),
  checker: z.unknown().optional(),
  binary_data: z.boolean().optional(),
  output_limit_length: z.number().min(0).optional(),
  dependencies: z.array(z.int()).optional(),
  generator: z.unknown().optional(),
};

const caseSchema = z.looseObject(sharedKeys);
const entrySchema = z.looseObject({ ...sharedKeys, batched: z.array(caseSchema).min(1).optional() });
const patternsSchema = z.object({
  input_format: z.string().max(1000).optional(),
  output_format: z.string().max(1000).optional(),
  case_points: z.array(points).optional(),
});
const rootSchema = z.looseObject({
  ...sharedKeys,
  archive: z.string().optional(),
  interactive: z.unknown().optional(),
  custom_judge: z.string().optional(),
  // A Brainfuck program's output is never held back.
  unbuffered: z.unknown().optional(),
  test_cases: z.unknown().optional(),
  pretest_test_cases: z.array(entrySchema).optional(),
});

export type Entry = z.infer<typeof entrySchema>;
export type Patterns = z.infer<typeof patternsSchema>;

export interface Settings {
  archive?: string;
  interactive?: unknown;
  customJudge?: string;
  defaults: z.infer<typeof caseSchema>;
  pretests: Entry[];
  cases: Entry[] | Patterns;
}

/** DMOJ reads a key with hyphens where the one with underscores is missing. A checker's arguments are left as they are. */
function withUnderscores(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withUnderscores);
  if (typeof value !== 'object' || value === null) return value;
  const pairs = Object.entries(value).sort(([one], [other]) => Number(other.includes('-')) - Number(one.includes('-')));
  return Object.fromEntries(
    pairs.map(([key, inner]) => [key.replaceAll('-', '_'), key === 'args' ? inner : withUnderscores(inner)]),
  );
}

export async function readSettings(contents: Contents): Promise<Settings> {
  const root = checked(INIT_YML, rootSchema, withUnderscores(parseYaml(await contents.text(INIT_YML), INIT_YML)));
  const { test_cases: cases } = Array.isArray(root.test_cases)
    ? checked(INIT_YML, z.object({ test_cases: z.array(entrySchema) }), root)
    : checked(INIT_YML, z.object({ test_cases: patternsSchema.default({}) }), root);
  const pretests = root.pretest_test_cases ?? [];
  reviewKeys(root, rootSchema.shape, contents);
  for (const entry of [...pretests, ...(Array.isArray(cases) ? cases : [])]) {
    reviewKeys(entry, entrySchema.shape, contents);
    for (const batched of entry.batched ?? []) reviewKeys(batched, caseSchema.shape, contents);
  }
  if (!Array.isArray(cases)) reviewKeys(root.test_cases ?? {}, patternsSchema.shape, contents);
  return {
    archive: root.archive,
    interactive: root.interactive,
    customJudge: root.custom_judge,
    defaults: sharedOf(root),
    pretests,
    cases,
  };
}

/** Only the keys that are inherited. */
export function sharedOf(entry: Record<string, unknown>): Settings['defaults'] {
  return Object.fromEntries(Object.keys(sharedKeys).flatMap((key) => (key in entry ? [[key, entry[key]]] : [])));
}

function reviewKeys(entry: object, known: object, contents: Contents): void {
  for (const key of Object.keys(entry)) {
    if (key === 'signature_grader')
      throw unsupported(
        INIT_YML,
        `the problem calls functions of the solution from its own grader (\`${key}\`), which cannot be run`,
      );
    if (key.endsWith('+')) throw unsupported(INIT_YML, `\`${key}\` is computed by Python code, which cannot be run`);
    if (Object.hasOwn(known, key)) continue;
    if (key === 'batched') throw unsupported(INIT_YML, 'a batch can only stand in the list of test cases');
    contents.ignoreSetting(INIT_YML, key);
  }
}
