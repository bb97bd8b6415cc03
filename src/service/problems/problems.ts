import { randomUUID } from 'node:crypto';
import type { Bounds } from '../../core/jobs/bounds.js';
import type { ProblemJob, Sent } from '../../core/jobs/jobs.js';
import type { JudgeResult } from '../../core/jobs/perform-judge.js';
import { Refusal } from '../../core/jobs/refusal.js';
import { type Guard, storeIsFull } from '../store/guard.js';
import type { NoRoom, ProblemStore, TestFile } from '../store/problem-store.js';
import type { TaskPool } from '../tasks/tasks.js';
import type { NewProblem } from '../wire-formats/v1/read-problem.js';
import { type Caller, judgeProblem } from './judge-problem.js';
import { refuseOwnPrograms } from './own-programs.js';
import { overridden, type Rules } from './rules.js';
import { prepare } from './upload.js';

export interface ProblemsOptions {
  pool: TaskPool;
  bounds: Bounds;
  quotaBytes: number;
  maxQueueWaitMs: number;
  /** Whether problems may have checkers and interactors. */
  runsPrograms: boolean;
}

/** An upload whose process has died is deleted after this long. One that lives renews its hold. */
const UPLOAD_HOLD_MS = 60_000;
/** A test can wait for its turn, and end, after a request's total time is over. */
const LATE_MS = 5 * 60_000;

export function noSuchProblem(field?: string): Refusal {
  return new Refusal(
    'not_found',
    `${field ? `${field}: ` : ''}There is no such problem. GET /v1/problems lists yours.`,
    { field },
  );
}

/** What the API and the submissions do with stored problems. Summaries are JSON. */
export class Problems {
  constructor(
    private readonly store: ProblemStore,
    private readonly guard: Guard,
    private readonly options: ProblemsOptions,
  ) {}

  /** The id names its old revision until the new one is whole and its reference is accepted. */
  async put(
    owner: string,
    id: string,
    problem: NewProblem,
    caller: Caller,
  ): Promise<{ summary: string; isNew: boolean }> {
    const { store, guard } = this;
    const upload = { revision: randomUUID(), owner, client: caller.client, id };
    const stage = async (files: TestFile[], isFirst = false): Promise<void> =>
      this.requireRoom(await guard(store.stage(upload, files, isFirst, UPLOAD_HOLD_MS)));
    const renewal = setInterval(() => stage([]).catch(() => {}), UPLOAD_HOLD_MS / 4);
    try {
      await stage([], true);
      const prepared = await prepare(
        problem,
        { add: stage, readFile: this.fileReader(upload.revision) },
        this.options,
        caller,
      );
      const summary = JSON.stringify({ id, ...prepared.summary });
      const published = await guard(store.publish(upload, summary, JSON.stringify(prepared.rules)));
      this.requireRoom(published);
      return { summary, isNew: published === 'created' };
    } finally {
      clearInterval(renewal);
      await this.release(upload.revision, upload.revision);
    }
  }

  async summary(owner: string, id: string): Promise<string> {
    const summary = await this.guard(this.store.summary(owner, id));
    if (summary === undefined) throw noSuchProblem();
    return summary;
  }

  list(owner: string, after: string, limit: number): Promise<{ id: string; summary: string }[]> {
    return this.guard(this.store.list(owner, after, limit));
  }

  async remove(owner: string, id: string): Promise<void> {
    if (!(await this.guard(this.store.remove(owner, id)))) throw noSuchProblem();
  }

  /** Finds a problem, and keeps its revision from being deleted until `release`, or for longer than any request takes. */
  async hold(owner: string, id: string, holder: string): Promise<{ revision: string; rules: Rules } | undefined> {
    const { bounds, maxQueueWaitMs } = this.options;
    const found = await this.guard(this.store.hold(owner, id, holder, maxQueueWaitMs + bounds.judgeTimeMs + LATE_MS));
    return found && { revision: found.revision, rules: JSON.parse(found.rules) };
  }

  /** If this fails, the hold runs out. */
  release(revision: string, holder: string): Promise<void> {
    return this.guard(this.store.release(revision, holder)).catch(() => {});
  }

  /** For a request, which is cut off at the total time. */
  async judgeNow(owner: string, job: Sent<ProblemJob>, caller: Caller): Promise<JudgeResult> {
    const holder = randomUUID();
    const found = await this.hold(owner, job.problem, holder);
    if (!found) throw noSuchProblem('problem');
    try {
      return await this.judge(job, found.revision, found.rules, caller, this.options.bounds.judgeTimeMs);
    } finally {
      void this.release(found.revision, holder);
    }
  }

  /** For a submission, which holds the revision that it was accepted for. */
  async judgeStored(job: Sent<ProblemJob>, revision: string, caller: Caller): Promise<JudgeResult> {
    return this.judge(job, revision, JSON.parse(present(await this.guard(this.store.rules(revision)))), caller);
  }

  /**
   * The rules by which a request is judged.
   * @throws Refusal. `path` goes before the name of a field.
   */
  rulesFor(rules: Rules, overrides: ProblemJob['overrides'], path?: string): Rules {
    const changed = overridden(rules, overrides, path);
    if (!this.options.runsPrograms) refuseOwnPrograms(changed.plan);
    return changed;
  }

  private judge(
    job: Sent<ProblemJob>,
    revision: string,
    rules: Rules,
    caller: Caller,
    totalTimeMs?: number,
  ): Promise<JudgeResult> {
    const { feedback = rules.feedback ?? 'full', totalOutputBytes } = job;
    const judging = { text: job, rules: this.rulesFor(rules, job.overrides), readFile: this.fileReader(revision) };
    return judgeProblem(this.options.pool, { ...judging, feedback, totalOutputBytes, totalTimeMs }, caller);
  }

  private fileReader(revision: string): (number: number) => Promise<Uint8Array> {
    return async (number) => present(await this.guard(this.store.file(revision, number)));
  }

  private requireRoom(outcome: NoRoom | 'created' | 'replaced' | undefined): void {
    if (outcome === 'store_full') throw storeIsFull();
    if (outcome === 'over_quota') {
      const message = `Your problems would take more than their quota of ${this.options.quotaBytes} bytes. Delete some first.`;
      throw new Refusal('too_large', message);
    }
  }
}

function present<T>(found: T | undefined): T {
  if (found === undefined) throw new Refusal('not_found', 'The tests of this problem are no longer in the store');
  return found;
}
