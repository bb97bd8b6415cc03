import type { CaseVerdict } from './case-result.js';
import type { PlanGroup, Scoring } from './plan.js';

/** How a test or a whole group did. */
export interface Tally {
  verdict: CaseVerdict;
  /** The index of the test that gave the verdict. */
  decidedAt: number;
  score: number;
  maxScore: number;
  /** The plan's own rules skipped all of it. */
  isPassedOver: boolean;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

const COMBINE: Record<Scoring, (scores: number[]) => number> = {
  sum,
  'all-or-nothing': sum,
  min: (scores) => scores.reduce((least, score) => Math.min(least, score)),
  max: (scores) => scores.reduce((most, score) => Math.max(most, score)),
  average: (scores) => sum(scores) / scores.length,
  product: (scores) => scores.reduce((product, score) => product * score),
};

/** A group's tally, from those of its members. */
export function combine(members: readonly Tally[], group: PlanGroup, severity: readonly CaseVerdict[] = []): Tally {
  const { scoring = 'sum', points, accepts } = group;
  const judged = members.filter(({ isPassedOver }) => !isPassedOver);
  const failures = members.filter(({ verdict }) => verdict !== 'accepted');
  const isExcused = accepts === 'always' ? judged.length > 0 : accepts === 'any' && failures.length < members.length;
  // A checker's failure leaves the score unknown, so nothing excuses or outranks it.
  const decisive =
    failures.find(({ verdict }) => verdict === 'judge_error') ??
    (isExcused ? undefined : mostDecisive(failures, group.firstFailureDecides ? [] : severity));

  const over = (tallies: readonly Tally[], key: 'score' | 'maxScore'): number =>
    tallies.length === 0 ? 0 : COMBINE[scoring](tallies.map((tally) => tally[key]));
  const possible = Math.min(over(members, 'maxScore'), group.maxPoints ?? Number.POSITIVE_INFINITY);
  // Kattis averages over the members up to the group's own stop.
  const counted = scoring === 'average' && group.stopOnFailure ? judged : members;
  const earned = Math.min(over(counted, 'score'), possible);
  const maxScore = points ?? possible;
  const allOrNothing = decisive ? 0 : maxScore;
  const scaled = maxScore === possible ? earned : (maxScore * earned) / possible;
  return {
    verdict: decisive?.verdict ?? 'accepted',
    decidedAt: decisive?.decidedAt ?? 0,
    score: scoring === 'all-or-nothing' || possible === 0 ? allOrNothing : scaled,
    maxScore,
    isPassedOver: judged.length === 0,
  };
}

function mostDecisive(failures: Tally[], severity: readonly CaseVerdict[]): Tally | undefined {
  const rank = ({ verdict, isPassedOver }: Tally): number =>
    severity.includes(verdict) ? severity.indexOf(verdict) : severity.length + Number(isPassedOver);
  return failures.sort((one, other) => rank(one) - rank(other) || one.decidedAt - other.decidedAt)[0];
}

/** Without the noise of binary fractions: 0.1 and 0.2 points make 0.3. */
export const tidy = (score: number): number => Number(score.toPrecision(12));
