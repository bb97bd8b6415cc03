import { z } from 'zod';
import { MAX_POINTS } from '../../core/jobs/plan-schema.js';
import { findLateDependency, type PlanGroup } from '../../core/judge/plan.js';
import type { Contents } from '../contents.js';
import type { DraftTest } from '../draft.js';
import { broken } from '../refusals.js';

// What the formats with numbered subtasks share.

export const FULL_SCORE = 100;

export const pointsSchema = z.coerce.number().min(0).max(MAX_POINTS);
export const nameSchema = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z.string().max(400),
);

export const subtaskName = (id: number | string): string => `subtask ${id}`;
export const withoutEnding = (path: string): string => path.replace(/\.(?:in|txt)$/i, '');

/** Those without points share what the others leave of the total, in whole points, of which the last get one more. */
export function withSharedPoints(given: (number | undefined)[], total: number): number[] {
  const left = Math.max(0, total - given.reduce((sum: number, points) => sum + (points ?? 0), 0));
  const count = given.filter((points) => points === undefined).length;
  let place = 0;
  return given.map((points) => points ?? Math.floor(left / count) + Number(place++ >= count - (left % count)));
}

/** A problem has one limit for all its tests. */
export function largestLimit(limits: number[], what: string, path: string, contents: Contents): number | undefined {
  const distinct = new Set(limits);
  if (distinct.size > 1) contents.ignoreSetting(path, `every ${what} but the largest`);
  return distinct.size > 0 ? Math.max(...distinct) : undefined;
}

export function ignoreOtherKeys(settings: object, known: readonly string[], path: string, contents: Contents): void {
  for (const key of Object.keys(settings)) if (!known.includes(key)) contents.ignoreSetting(path, key);
}

/** The tests in their own order, unless that has a group before one that it depends on. */
export function dependenciesFirst(tests: DraftTest[], groups: PlanGroup[], path: string): DraftTest[] {
  if (!findLateDependency(tests, groups)) return tests;
  const byName = new Map(groups.map((group) => [group.name, group]));
  const depths = new Map<string, number | null>();
  const depthOf = (name: string | undefined): number => {
    if (name === undefined) return 0;
    if (depths.get(name) === null) throw broken(path, `the group "${name}" depends on itself`);
    if (!depths.has(name)) {
      depths.set(name, null);
      depths.set(name, 1 + Math.max(-1, ...(byName.get(name)?.dependsOn ?? []).map(depthOf)));
    }
    return depths.get(name) as number;
  };
  for (const { name } of groups) depthOf(name);
  return tests.toSorted((one, other) => depthOf(one.group) - depthOf(other.group));
}
