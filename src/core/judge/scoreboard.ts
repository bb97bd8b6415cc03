import type { CaseVerdict, Outcome } from './case-result.js';
import type { Plan, PlanGroup } from './plan.js';
import { combine, type Tally, tidy } from './tally.js';

export interface GroupResult {
  name: string;
  verdict: CaseVerdict;
  score: number;
  maxScore: number;
}

export interface Standing extends Omit<GroupResult, 'name'> {
  groups?: GroupResult[];
}

interface GroupState {
  rules: PlanGroup;
  parent?: GroupState;
  dependents: GroupState[];
  members: Tally[];
  membersToCome: number;
  hasUnpassedTest?: true;
  /** Why the rest of it is skipped. */
  stop?: string;
  tally?: Tally;
}

/** A run that was stopped after it had earned all its points holds nothing up. */
export const isFailure = ({ verdict, credit }: Outcome): boolean =>
  verdict !== 'accepted' && verdict !== 'skipped' && credit !== 1;

const stateOf = (rules: PlanGroup, parent?: GroupState): GroupState => ({
  rules,
  parent,
  dependents: [],
  members: [],
  membersToCome: 0,
});

/** The rules of a plan, for outcomes that are entered in the order of its tests. */
export class Scoreboard {
  private readonly root = stateOf({ name: '' });
  private readonly groups = new Map<string, GroupState>();
  private firstFailure?: CaseVerdict;
  private wasCutOff = false;

  constructor(private readonly plan: Plan) {
    const { tests, groups = [] } = plan;
    for (const rules of groups) this.groups.set(rules.name, stateOf(rules, this.find(rules.group)));
    for (const { group } of [...tests, ...groups]) this.find(group).membersToCome++;
    for (const state of this.groups.values()) {
      for (const name of state.rules.dependsOn ?? []) this.find(name).dependents.push(state);
    }
  }

  /** The message for a test that the outcomes so far rule out. No later outcome lets it back in. */
  reasonToSkip(index: number): string | undefined {
    let reason: string | undefined;
    for (let at: GroupState | undefined = this.find(this.plan.tests[index].group); at; at = at.parent) {
      reason = at.stop ?? reason;
    }
    return reason;
  }

  /** Without an outcome, the test was ruled out. */
  enter(index: number, outcome?: Outcome): void {
    const { name, points = 1, group, stopOnFailure } = this.plan.tests[index];
    const verdict = outcome?.verdict ?? 'skipped';
    const hasFailed = outcome !== undefined && isFailure(outcome);
    const state = this.find(group);
    this.wasCutOff ||= outcome?.verdict === 'skipped';
    if (hasFailed) {
      this.firstFailure ??= verdict;
      if (this.plan.stopOnFailure) this.root.stop = 'Not run: an earlier case failed, and stopOnFailure is set.';
      else if (stopOnFailure) this.root.stop = `Not run: the case "${name}" failed, which ends the judging.`;
    }
    if (hasFailed || verdict === 'skipped') this.stopDependents(state);
    const score = points * (outcome?.credit ?? Number(verdict === 'accepted'));
    this.add(state, { verdict, decidedAt: index, score, maxScore: points, isPassedOver: !outcome }, hasFailed);
  }

  /** Once every test is entered. */
  standing(): Standing {
    const shown = ({ verdict, score, maxScore }: Tally) => ({ verdict, score: tidy(score), maxScore: tidy(maxScore) });
    const standing: Standing = shown(this.root.tally as Tally);
    const { completion } = this.plan;
    if (completion) standing.maxScore = completion.points;
    if (completion && this.find(completion.group).tally?.verdict === 'accepted') {
      standing.score = completion.points - (standing.verdict === 'accepted' ? 0 : completion.penalty);
    }
    // A lenient group must not hide that the score is incomplete, nor an ignored one why the rest was skipped.
    if (this.wasCutOff && standing.verdict === 'accepted') standing.verdict = 'skipped';
    if (!this.wasCutOff && standing.verdict === 'skipped') standing.verdict = this.firstFailure ?? 'skipped';
    const listed = [...this.groups.values()].filter(({ rules }) => !rules.isUnlisted);
    const groups = listed.map(({ rules, tally }) => ({ name: rules.name, ...shown(tally as Tally) }));
    return groups.length > 0 ? { ...standing, groups } : standing;
  }

  private find(name: string | undefined): GroupState {
    return name === undefined ? this.root : (this.groups.get(name) as GroupState);
  }

  private stopDependents(state: GroupState): void {
    for (let at: GroupState | undefined = state; at && !at.hasUnpassedTest; at = at.parent) {
      at.hasUnpassedTest = true;
      const reason = `Not run: it depends on the group "${at.rules.name}", which did not pass.`;
      for (const dependent of at.dependents) dependent.stop ??= reason;
    }
  }

  private add(state: GroupState, member: Tally | undefined, hasFailed: boolean): void {
    const { rules, parent } = state;
    if (member) state.members.push(member);
    if (hasFailed && rules.stopOnFailure) {
      state.stop ??= `Not run: an earlier case${rules.isUnlisted ? '' : ` of the group "${rules.name}"`} failed.`;
    }
    if (--state.membersToCome > 0) return;
    const tally = combine(state.members, rules, this.plan.severity);
    for (const name of rules.cappedBy ?? []) {
      const cap = this.find(name).tally as Tally;
      if (cap.maxScore > 0) tally.score = Math.min(tally.score, (tally.maxScore * cap.score) / cap.maxScore);
      else if (cap.verdict !== 'accepted') tally.score = 0;
    }
    state.tally = rules.isIgnored ? { ...tally, score: 0, maxScore: 0 } : tally;
    if (parent) this.add(parent, rules.isIgnored ? undefined : tally, isFailure(tally));
  }
}

/** The full score of a plan and of its listed groups. */
export function fullScores(plan: Plan): { maxScore: number; groups: { name: string; maxScore: number }[] } {
  const board = new Scoreboard(plan);
  for (const index of plan.tests.keys()) board.enter(index, { verdict: 'accepted' });
  const { maxScore, groups = [] } = board.standing();
  return { maxScore, groups: groups.map(({ name, maxScore }) => ({ name, maxScore })) };
}
