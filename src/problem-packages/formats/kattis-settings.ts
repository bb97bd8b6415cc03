import { z } from 'zod';
import { MAX_POINTS } from '../../core/jobs/plan-schema.js';
import type { Comparison, ComparisonOptions } from '../../core/judge/comparison.js';
import { GIVE_COMPARE } from '../advice.js';
import { broken, unsupported } from '../refusals.js';

export const PROBLEM_YAML = 'problem.yaml';
export const DOMJUDGE_INI = 'domjudge-problem.ini';
const MAX_WORDS = 1000;

/** One string of words, or a list of them. */
const words = z.preprocess(
  (value) => [value].flat().flatMap((item) => (typeof item === 'object' ? [item] : (String(item).match(/\S+/g) ?? []))),
  z.array(z.string().max(1000)).max(MAX_WORDS),
);
const score = z.coerce.number().min(-MAX_POINTS).max(MAX_POINTS);
const maxScore = z.preprocess(
  (value) => (value === 'unbounded' ? null : value),
  z.number().min(0).max(MAX_POINTS).nullable(),
);
const aggregation = z.enum(['pass-fail', 'sum', 'min']);

const legacyKeys = {
  on_reject: z.enum(['break', 'continue']).optional(),
  accept_score: score.optional(),
  reject_score: score.optional(),
  grading: z.enum(['default', 'custom']).optional(),
  grader_flags: words.optional(),
};

const caseKeys = {
  output_validator_flags: words.optional(),
  output_validator_args: words.optional(),
  args: words.optional(),
  full_feedback: z.boolean().optional(),
};

/** A case's own NAME.yaml. */
export const caseSchema = z.object(caseKeys);

const groupKeys = {
  ...legacyKeys,
  ...caseKeys,
  range: words.optional(),
  max_score: maxScore.optional(),
  score_aggregation: aggregation.optional(),
  require_pass: words.optional(),
  static_validation_score: z.unknown().optional(),
  scoring: z.object({ score: maxScore, aggregation, require_pass: words }).partial().optional(),
};

/** testdata.yaml or test_group.yaml, with the keys of every version. Those of the drafts get their final names. */
export const groupSchema = z.object(groupKeys).transform(({ scoring, ...keys }) => ({
  ...(scoring?.score !== undefined && { max_score: scoring.score }),
  ...(scoring?.aggregation && { score_aggregation: scoring.aggregation }),
  ...(scoring?.require_pass && { require_pass: scoring.require_pass }),
  ...keys,
}));
export type GroupSettings = z.infer<typeof groupSchema>;

export const isGroupKey = (key: string): boolean => Object.hasOwn(groupKeys, key);
export const hasLegacyKeys = (settings: GroupSettings): boolean =>
  Object.keys(legacyKeys).some((key) => key in settings);
export const hasModernKeys = (settings: GroupSettings): boolean =>
  ['max_score', 'score_aggregation', 'require_pass'].some((key) => key in settings);

export const problemSchema = z.object({
  problem_format_version: z.unknown().optional(),
  type: words.default([]),
  validation: words.default([]),
  validator_flags: words.default([]),
  limits: z
    .looseObject({ time_limit: z.number().positive().optional(), output: z.number().positive().optional() })
    .default({}),
  grading: z
    .looseObject({
      accept_score: score.optional(),
      reject_score: score.optional(),
      range: words.optional(),
      on_reject: z.enum(['first_error', 'worst_error', 'grade']).optional(),
    })
    .default({}),
  scoring: z.looseObject({}).default({}),
  constants: z.unknown().optional(),
});
export type Problem = z.infer<typeof problemSchema>;

/** Keys from before the legacy format. As in problemtools, they replace what any group says. */
export function settingsForAllGroups({
  grading: { accept_score, reject_score, range, on_reject },
}: Problem): GroupSettings {
  return {
    ...(accept_score !== undefined && { accept_score }),
    ...(reject_score !== undefined && { reject_score }),
    ...(range && { range }),
    ...(on_reject === 'first_error' && { on_reject: 'break' }),
    ...(on_reject === 'grade' && { on_reject: 'continue' }),
  };
}

export const iniValue = (ini: string, key: string): string | undefined =>
  new RegExp(`^[ \\t]*${key}[ \\t]*=[ \\t]*['"]?([^'"\\s]+)`, 'm').exec(ini)?.[1];

const TOLERANCES = new Map<string, ('absoluteTolerance' | 'relativeTolerance')[]>([
  ['float_absolute_tolerance', ['absoluteTolerance']],
  ['float_relative_tolerance', ['relativeTolerance']],
  ['float_tolerance', ['absoluteTolerance', 'relativeTolerance']],
]);

/** The default validator with these flags. As in problemtools, a later tolerance wins and a negative one is none. */
export function defaultValidator(flags: string[], path: string): Comparison {
  const options: ComparisonOptions = { by: 'tokens', ignoreCase: true };
  for (let at = 0; at < flags.length; at++) {
    const flag = flags[at];
    const keys = TOLERANCES.get(flag);
    if (keys) {
      const tolerance = Number(flags[++at]);
      if (!Number.isFinite(tolerance)) throw broken(path, `the validator flag ${flag} needs a number after it`);
      for (const key of keys) options[key] = tolerance < 0 ? undefined : tolerance;
    } else if (flag === 'case_sensitive') delete options.ignoreCase;
    else if (flag === 'space_change_sensitive') options.by = 'exact';
    else throw unsupported(path, `${flag} is not a flag of the default validator`, GIVE_COMPARE);
  }
  return options;
}
