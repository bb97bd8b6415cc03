import { createHash, randomUUID } from 'node:crypto';
import { overloaded, Refusal } from '../../core/jobs/refusal.js';
import { noSuchProblem, type Problems } from '../problems/problems.js';
import { overridden } from '../problems/rules.js';
import type { Bucket, Load, SeenProcess } from '../store/activity.js';
import { type Guard, storeIsFull } from '../store/guard.js';
import { type Counts, countMatches, type Filter, findPage, type Page } from '../store/search.js';
import type { Store, Usage } from '../store/store.js';
import {
  type Api,
  hasEnded,
  type NewSubmission,
  type Part,
  type Receipt,
  type Submission,
  type SubmissionStore,
} from '../store/submission-store.js';
import type { NewV1Work } from '../wire-formats/v1/read.js';
import { Waiters } from './waiters.js';

/** Whose submissions a call is about. Those of other owners and APIs do not exist for it. */
export interface Scope {
  owner: string;
  api: Api;
}

export const BACKLOG_FULL = 'The backlog of submissions is full';
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const WAIT_POLL_MS = 500;
const CANCELLED_AT_ONCE = 200;

/** What the APIs do with submissions. When the store fails, every method rejects with an `overloaded` refusal. */
export class Submissions {
  private readonly records: SubmissionStore;
  private readonly waiters = new Waiters();
  private isClosing = false;

  constructor(
    private readonly store: Store,
    private readonly problems: Problems,
    private readonly guard: Guard,
  ) {
    this.records = store.submissions;
    store.on('finished', (id) => this.waiters.wake(id));
  }

  async submit(scope: Scope, client: string, work: NewV1Work, idempotencyKey?: string): Promise<Receipt> {
    const { job, unpackedBytes, context, callbackUrl, requestHash, on, priority, labels } = work;
    const key = idempotencyKey && createHash('sha256').update(`${scope.owner} ${idempotencyKey}`).digest('hex');
    const submission: NewSubmission = {
      ...scope,
      id: randomUUID(),
      client,
      job,
      unpackedBytes,
      context,
      priority,
      labels,
      problem: on?.problem,
      callback: callbackUrl === undefined ? undefined : { url: callbackUrl, state: 'pending', attempts: [] },
      idempotency: key && requestHash ? { key, request: requestHash } : undefined,
    };
    const added = await (on ? this.addOnProblem(submission, on) : this.guard(this.records.add(submission)));
    if (added === 'backlog_full') throw overloaded(BACKLOG_FULL);
    if (added === 'store_full') throw storeIsFull();
    if (added === 'conflict') throw new Refusal('conflict', 'This Idempotency-Key was used with another body');
    return added;
  }

  async find({ owner, api }: Scope, id: string): Promise<Submission | undefined> {
    const submission = UUID.test(id) ? await this.guard(this.records.get(id)) : undefined;
    return submission?.owner === owner && submission.api === api ? submission : undefined;
  }

  /** As `find`, once the submission has ended, `waitMs` has passed, or the client has left. */
  async wait(scope: Scope, id: string, waitMs: number, hasLeft: () => boolean): Promise<Submission | undefined> {
    const deadlineMs = performance.now() + waitMs;
    for (;;) {
      // Listening starts before the look, so that an ending between the two is not missed.
      const nap = this.waiters.nap(id, Math.min(WAIT_POLL_MS, deadlineMs - performance.now()));
      try {
        const submission = await this.find(scope, id);
        if (!submission || hasEnded(submission) || performance.now() >= deadlineMs || this.isClosing || hasLeft())
          return submission;
        await nap.over;
      } finally {
        nap.end();
      }
    }
  }

  /** A `ReadPart`. */
  readonly read = async ({ id, partBytes }: Submission, part: Part): Promise<Uint8Array> => {
    const bytes = await this.guard(this.records.read({ id, partBytes }, part));
    if (!bytes) throw new Refusal('not_found', 'The submission has been removed');
    return bytes;
  };

  /** Resolves to false if it had ended already. */
  async cancel({ id }: Submission): Promise<boolean> {
    return (await this.guard(this.records.finish({ id }, { state: 'cancelled' }))) !== 'over';
  }

  /** Cancels the owner's matches that have not ended, and resolves to how many those were. */
  async cancelMatches(owner: string, filter: Filter): Promise<number> {
    let cancelled = 0;
    // A submission can go from either of these states to the other meanwhile.
    for (const state of ['queued', 'running', 'queued'] as const) {
      if (filter.state && filter.state !== state) continue;
      let before: number | undefined;
      do {
        const page = await this.search(owner, { ...filter, state }, { limit: CANCELLED_AT_ONCE, before });
        cancelled += (await Promise.all(page.submissions.map((each) => this.cancel(each)))).filter(Boolean).length;
        before = page.next;
      } while (before !== undefined);
    }
    return cancelled;
  }

  /** Among the owner's submissions of `/v1`. */
  search(owner: string, filter: Filter, page: { limit: number; before?: number }): Promise<Page> {
    return this.guard(findPage(this.store.search, owner, filter, page));
  }

  count(owner: string, filter: Filter): Promise<Counts> {
    return this.guard(countMatches(this.store.search, owner, filter));
  }

  /** Of all clients, if none is given. */
  load(client?: string): Promise<Load> {
    return this.guard(this.store.activity.load(client));
  }

  endings(): Promise<Bucket[]> {
    return this.guard(this.store.activity.endings());
  }

  processes(): Promise<SeenProcess[]> {
    return this.guard(this.store.activity.processes());
  }

  remove({ id }: Submission): Promise<void> {
    return this.guard(this.records.remove(id));
  }

  list(owner: string, offset: number, limit: number): Promise<{ ids: string[]; total: number }> {
    return this.guard(this.records.list(owner, offset, limit));
  }

  usage(): Promise<Usage> {
    return this.guard(this.store.usage());
  }

  /** Ends every wait with the state as it stands, so that none holds up a shutdown. */
  releaseWaiters(): void {
    this.isClosing = true;
    this.waiters.wakeAll();
  }

  private async addOnProblem(
    submission: NewSubmission,
    on: NonNullable<NewV1Work['on']>,
  ): ReturnType<SubmissionStore['add']> {
    const { id, owner, idempotency } = submission;
    // A repeated request gets its submission, whatever has become of the problem since.
    const earlier = idempotency && (await this.guard(this.records.earlier(idempotency)));
    if (earlier) return earlier;
    // The submission gets a hold of its own, so that letting go of this one is safe even if it is unknown whether it was stored.
    const holder = `adding ${id}`;
    const found = await this.problems.hold(owner, on.problem, holder);
    if (!found) throw noSuchProblem('judge.problem');
    try {
      overridden(found.rules, on.overrides, 'judge.');
      return await this.guard(this.records.add({ ...submission, revision: found.revision }));
    } finally {
      void this.problems.release(found.revision, holder);
    }
  }
}
