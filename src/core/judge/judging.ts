import type { Position } from '../language/position.js';
import { type CaseResult, type CaseVerdict, type Outcome, skipped } from './case-result.js';
import type { Plan } from './plan.js';
import { type GroupResult, isFailure, Scoreboard } from './scoreboard.js';

export interface Judgement<Case> {
  verdict: CaseVerdict | 'compile_error';
  passed: number;
  total: number;
  score: number;
  maxScore: number;
  groups?: GroupResult[];
  /** Of a compile error. */
  position?: Position;
  /** Of a compile error, or of the first `judge_error`. */
  message?: string;
  cases: Case[];
}

/**
 * One program's way through a plan. It runs nothing: it says which tests to run, and takes their results in any order.
 * Results count strictly in the plan's order, so the answer is that of running the tests one by one.
 */
export class Judging<Result extends Outcome = CaseResult, Case = Result | CaseResult> {
  private readonly board: Scoreboard;
  private readonly cases: Case[] = [];
  /** Results that came before their turn. */
  private readonly early = new Map<number, Result>();
  /** For each group that stops on a failure, and for the plan, the first index at which one is known. */
  private readonly failedAt = new Map<string | Plan, number>();
  private readonly stoppingGroups: Set<string>;
  private nextToOffer = 0;
  private passed = 0;
  private checkerFailure?: Case;

  /** `settle` gets each case's final result, in order and as soon as it is certain. Only what it returns is kept. */
  constructor(
    private readonly plan: Plan,
    private readonly settle: (result: Result | CaseResult, index: number) => Case,
  ) {
    this.board = new Scoreboard(plan);
    this.stoppingGroups = new Set(plan.groups?.filter(({ stopOnFailure }) => stopOnFailure).map(({ name }) => name));
  }

  get isDone(): boolean {
    return this.cases.length === this.plan.tests.length;
  }

  /** The number of cases that are final. Running only a few tests beyond it bounds the results that wait. */
  get settled(): number {
    return this.cases.length;
  }

  /** The next test that may be needed. Each is offered once, and undefined means that none ever will be again. */
  next(): number | undefined {
    while (this.nextToOffer < this.plan.tests.length) {
      const index = this.nextToOffer++;
      if (this.needs(index)) return index;
    }
    return undefined;
  }

  /** False once the test's result is in, or is sure not to count. A run of it can then be cancelled. */
  needs(index: number): boolean {
    if (index < this.settled || this.early.has(index) || this.board.reasonToSkip(index) !== undefined) return false;
    const follows = (key?: string | Plan): boolean => key !== undefined && (this.failedAt.get(key) ?? index) < index;
    return !follows(this.plan) && !follows(this.plan.tests[index].group);
  }

  /** A result that is not needed is dropped. One that is `skipped` was cut off, and is no failure. */
  record(index: number, result: Result): void {
    if (!this.needs(index)) return;
    this.early.set(index, result);
    if (isFailure(result)) this.noteFailure(index);
    while (!this.isDone) {
      const at = this.settled;
      const reason = this.board.reasonToSkip(at);
      const counted = reason === undefined ? this.early.get(at) : undefined;
      if (reason === undefined && !counted) return;
      this.early.delete(at);
      this.board.enter(at, counted);
      if (counted?.verdict === 'accepted') this.passed++;
      this.cases.push(this.settle(counted ?? skipped(this.plan.tests[at].name, reason as string), at));
      if (counted?.verdict === 'judge_error') this.checkerFailure ??= this.cases[at];
    }
  }

  /** Once it is done. */
  answer(): Judgement<Case> {
    if (!this.isDone) throw new Error(`The judging still needs the result of test ${this.settled}`);
    const { verdict, ...scores } = this.board.standing();
    const message =
      verdict === 'judge_error' ? (this.checkerFailure as { message?: string } | undefined)?.message : undefined;
    return {
      verdict,
      passed: this.passed,
      total: this.cases.length,
      ...scores,
      ...(message && { message }),
      cases: this.cases,
    };
  }

  /** Skips the cases that are left, and gives the answer for a program that does not parse. */
  compileError({ position, message }: { position?: Position; message: string }): Judgement<Case> {
    for (let at = this.settled; !this.isDone; at++) {
      this.board.enter(at);
      this.cases.push(this.settle(skipped(this.plan.tests[at].name, 'Not run: the program does not compile.'), at));
    }
    return { ...this.answer(), verdict: 'compile_error', position, message };
  }

  /** The later tests are ruled out even before this failure counts: whatever might skip it would skip them too. */
  private noteFailure(index: number): void {
    const { group } = this.plan.tests[index];
    if (group !== undefined && this.stoppingGroups.has(group)) this.failedAt.set(group, index);
    // A cut-off can skip a dependent test without any failure, so a test in a group may never count.
    if (this.plan.stopOnFailure && group === undefined) this.failedAt.set(this.plan, index);
  }
}
