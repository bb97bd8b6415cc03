import type { OwnProgram, Plan } from '../../core/judge/plan.js';

export const ROLES = ['checker', 'interactor'] as const;
export type Role = (typeof ROLES)[number];

/** What a plan's programs were built into. */
export type BuiltPrograms = Partial<Record<Role, Uint8Array>>;

export interface BuiltProgram extends OwnProgram {
  bytes: Uint8Array;
}

/** The programs that judge one test, and what they are told of it. */
export interface OwnTest extends Partial<Record<Role, BuiltProgram>> {
  points: number;
  /** DMOJ's numbers: of the test from 0, and of its batch from 1. */
  position: number;
  batch: number;
  args: string[];
  /** Whether the interactor's file of output is then compared with the answer. */
  comparesLog: boolean;
}

/** Undefined for a test that a comparison judges alone. */
export function ownTestOf(plan: Plan, index: number, built: BuiltPrograms): OwnTest | undefined {
  const { compare, points = 1, group, programArgs: args = [] } = plan.tests[index];
  const builtFor = (role: Role): BuiltProgram | undefined =>
    plan[role] && { ...plan[role], bytes: built[role] as Uint8Array };
  const [checker, interactor] = [compare ? undefined : builtFor('checker'), builtFor('interactor')];
  if (!checker && !interactor) return undefined;
  const batch = 1 + (plan.groups?.findIndex(({ name }) => name === group) ?? -1);
  return {
    checker,
    interactor,
    points,
    position: index,
    batch,
    args,
    comparesLog: interactor?.convention === 'testlib-polygon',
  };
}
