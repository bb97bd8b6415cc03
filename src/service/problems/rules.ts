import type { Limits } from '../../core/engine/limits.js';
import { DIALECTS, type Machine, withOverrides } from '../../core/engine/machine.js';
import { withDefaults } from '../../core/jobs/build.js';
import { checkedMachine } from '../../core/jobs/build-machine.js';
import type { ProblemJob } from '../../core/jobs/jobs.js';
import type { Feedback } from '../../core/judge/feedback.js';
import { type Plan, withComparison } from '../../core/judge/plan.js';
import type { Unmatched } from '../../core/language/parse.js';

/** How a stored problem is judged. A change to this shape is a change of the stored format. */
export interface Rules {
  /** A hash of the rest, and of the tests. */
  version: string;
  plan: Plan;
  machine: Machine;
  limits: Limits;
  /** For a judging that sets none. */
  feedback?: Feedback;
  unmatched?: Unmatched;
  /** The largest test's files and the problem's own programs, as stored. Problems of earlier releases lack it. */
  largestTestBytes?: number;
}

/** The numbers of a test's files in the store. */
export function fileNumbers(test: number): [input: number, expected: number] {
  return [2 * test, 2 * test + 1];
}

/**
 * The rules with what a request overrides. A dialect replaces the whole machine.
 * @throws Refusal if they make no machine. `path` goes before the field's name.
 */
export function overridden(rules: Rules, overrides: ProblemJob['overrides'], path = ''): Rules {
  const { dialect, machine, limits, compare, stopOnFailure = rules.plan.stopOnFailure } = overrides;
  return {
    ...rules,
    plan: { ...(compare ? withComparison(rules.plan, compare) : rules.plan), stopOnFailure },
    machine: checkedMachine(withOverrides(dialect ? DIALECTS[dialect] : rules.machine, machine), path),
    limits: withDefaults(limits, rules.limits),
  };
}
