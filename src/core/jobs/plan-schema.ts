import { z } from 'zod';
import type { Comparison } from '../judge/comparison.js';
import { findLateDependency, type Plan, type PlanGroup, type PlanTest } from '../judge/plan.js';
import { invalid } from './refusal.js';

export const MAX_POINTS = 1e9;
export const MAX_NAME_CHARACTERS = 200;

const points = z.number().min(0).max(MAX_POINTS).optional();
const groupName = z.string().min(1).max(MAX_NAME_CHARACTERS);

/** The keys of an inline case that say how it counts. */
export const caseScoringFields = {
  points: points.describe('What the case is worth. Default: 1, or 0 for a sample.'),
  group: groupName.optional().describe('The name of one of `groups`.'),
  sample: z.boolean().optional().describe('Whether `feedback: "samples"` shows its output and difference.'),
};

/** Every group needs a case, so there can be no more groups than cases. */
export function groupsSchema(maxCases: number) {
  const group = z.strictObject({
    name: groupName,
    points: points.describe("The group's full score. Default: the sum of its cases' points."),
    scoring: z
      .enum(['all-or-nothing', 'sum'])
      .optional()
      .describe('`sum` pays each accepted case its share. Default: `all-or-nothing`.'),
    dependsOn: z
      .array(groupName)
      .max(maxCases)
      .optional()
      .describe('Groups that must pass wholly, or this one is skipped. Their cases must come first.'),
    stopOnFailure: z.boolean().optional().describe('Skip the rest of the group after a case that fails.'),
  });
  return z.array(group).max(maxCases).optional();
}

export interface PlanRequest {
  cases: readonly { name?: string; points?: number; group?: string; sample?: boolean }[];
  groups?: z.infer<ReturnType<typeof groupsSchema>>;
  compare?: Comparison;
  stopOnFailure?: boolean;
}

/** Refuses what the schemas cannot see. `path` goes before the field names in refusals. */
export function buildPlan(request: PlanRequest, path = ''): Plan {
  const tests = request.cases.map(
    ({ name, sample, points = sample ? 0 : 1, group }, index): PlanTest => ({
      name: name ?? String(index + 1),
      ...(sample && { isSample: true }),
      ...(points !== 1 && { points }),
      ...(group !== undefined && { group }),
    }),
  );
  const groups = (request.groups ?? []).map(
    (group): PlanGroup => ({ ...group, scoring: group.scoring ?? 'all-or-nothing' }),
  );
  checkGroups(tests, groups, path);
  return {
    tests,
    ...(groups.length > 0 && { groups }),
    compare: request.compare ?? 'lines',
    ...(request.stopOnFailure && { stopOnFailure: true }),
  };
}

function checkGroups(tests: PlanTest[], groups: PlanGroup[], path: string): void {
  const names = new Set<string>();
  for (const [index, { name }] of groups.entries()) {
    if (names.has(name)) throw invalid(`${path}groups[${index}].name`, `"${name}" is the name of an earlier group`);
    names.add(name);
  }
  const requireKnown = (name: string | undefined, field: string): void => {
    if (name !== undefined && !names.has(name)) throw invalid(path + field, `"${name}" is not in ${path}groups`);
  };
  for (const [index, { group }] of tests.entries()) requireKnown(group, `cases[${index}].group`);
  const filled = new Set(tests.map(({ group }) => group));
  for (const [index, { name, dependsOn = [] }] of groups.entries()) {
    if (!filled.has(name)) throw invalid(`${path}groups[${index}]`, `no case has the group "${name}"`);
    for (const [at, other] of dependsOn.entries()) requireKnown(other, `groups[${index}].dependsOn[${at}]`);
  }
  const late = findLateDependency(tests, groups);
  if (late) {
    throw invalid(
      `${path}groups[${late[0]}].dependsOn[${late[1]}]`,
      "must name a group whose cases all come before this group's",
    );
  }
}
