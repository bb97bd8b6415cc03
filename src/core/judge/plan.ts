import type { CaseVerdict } from './case-result.js';
import type { Comparison } from './comparison.js';

// A plan says how a problem is judged and scored, whatever format it came in. It is stored as JSON, so a change to its
// shape is a change of the stored format. Keys that have their default are left out.

export interface PlanTest {
  name: string;
  isSample?: boolean;
  /** Default: 1. */
  points?: number;
  group?: string;
  /** In place of the plan's. */
  compare?: Comparison;
  /** What the plan's checker or interactor is given for this test, besides its files. */
  programArgs?: string[];
  /** If this test fails, every later one is skipped. */
  stopOnFailure?: boolean;
}

export type Scoring = 'sum' | 'all-or-nothing' | 'min' | 'max' | 'average' | 'product';

/** Its members are the tests and groups that name it. It has at least one. */
export interface PlanGroup {
  name: string;
  /** The group that it is a member of, which is listed before it. */
  group?: string;
  /** How the members' scores make the group's. Default: `sum`. */
  scoring?: Scoring;
  /** The full score, to which the group's is scaled. Default: what `scoring` makes of the members' full scores. */
  points?: number;
  /** What the score cannot pass, whatever the members earn. */
  maxPoints?: number;
  /** Earlier groups. This one earns no greater share of its points than any of them. */
  cappedBy?: string[];
  /** Groups of which every test must pass, or this one is skipped. All their tests come before any of this one. */
  dependsOn?: string[];
  /** Once a member has failed, the rest of the group is skipped. */
  stopOnFailure?: boolean;
  /** Takes the verdict of the first failure even if the plan has a `severity`. */
  firstFailureDecides?: boolean;
  /** When the group is accepted. Default: if all its members are. */
  accepts?: 'any' | 'always';
  /** It is judged, but adds to neither the verdict nor the score. */
  isIgnored?: boolean;
  /** It only gives structure, and is not listed in answers. */
  isUnlisted?: boolean;
}

export const PROGRAM_LANGUAGES = ['c', 'cpp', 'python', 'wasm'] as const;
/** The families of conventions, as a problem's summary names them. */
export const PROTOCOLS = ['kattis', 'testlib', 'cms', 'dmoj', 'syzoj', 'hustoj', 'lemon', 'qduoj'] as const;

/** A checker or an interactor that came with a problem. What it was built into is stored beside the tests. */
export interface OwnProgram {
  language: (typeof PROGRAM_LANGUAGES)[number];
  /** How it is called, and how its answer is read. */
  convention: string;
  /** Of its sources. */
  hash: string;
}

/** The score is the sum over the tests and groups that are in no group. */
export interface Plan {
  /** In the order of judging. */
  tests: PlanTest[];
  groups?: PlanGroup[];
  compare: Comparison;
  /** After any failed test, every later one is skipped. */
  stopOnFailure?: boolean;
  /** Failures, worst first. With it the worst one gives the verdict, and without it the first. */
  severity?: CaseVerdict[];
  /** Once this group is accepted the score is `points`, less `penalty` if any other test fails. */
  completion?: { group: string; points: number; penalty: number };
  /** Takes the place of the plan's `compare`, and not of a test's own. */
  checker?: OwnProgram;
  interactor?: OwnProgram;
}

export function comparisonFor(plan: Plan, index: number): Comparison {
  return plan.tests[index].compare ?? plan.compare;
}

/** The plan with one comparison for every test. */
export function withComparison({ checker: _, ...plan }: Plan, compare: Comparison): Plan {
  return { ...plan, compare, tests: plan.tests.map(({ compare: _, ...test }) => test) };
}

/** Among groups that do not nest: the first dependency with a test that is not before all tests of its dependent. */
export function findLateDependency(
  tests: readonly PlanTest[],
  groups: readonly PlanGroup[],
): [group: number, dependency: number] | undefined {
  const lasts = new Map(tests.map(({ group }, index) => [group, index]));
  const firsts = new Map(tests.map(({ group }, index) => [group, index] as const).reverse());
  for (const [index, { name, dependsOn = [] }] of groups.entries()) {
    const late = dependsOn.findIndex((other) => (lasts.get(other) ?? 0) >= (firsts.get(name) ?? 0));
    if (late >= 0) return [index, late];
  }
  return undefined;
}
