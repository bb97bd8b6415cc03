import { createHash, randomUUID } from 'node:crypto';
import { asBuffer, type JudgeJob, type RunJob } from '../jobs/jobs.js';
import { overloaded, Refusal } from '../jobs/refusal.js';
import { type Api, hasEnded, type Part, type Store, type Submission } from './store.js';

/** Whose submissions a call is about. Those of other owners and APIs do not exist for it. */
export interface Scope {
  owner: string;
  api: Api;
}

export interface Order {
  job: RunJob | JudgeJob;
  /** What the API needs later to show the submission. */
  context?: object;
  /** Already allowed by the policy. */
  callbackUrl?: string;
  /** The client's key, and the request as it came, which stays the same when the operator changes a default. */
  idempotency?: { key: string; request: unknown };
}

export const BACKLOG_FULL = 'The backlog of submissions is full';
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const WAIT_POLL_MS = 500;

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** What the APIs do with submissions. When the store fails, every method rejects with an `overloaded` refusal. */
export class Submissions {
  private readonly waiters = new Map<string, Set<() => void>>();
  private isClosing = false;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: unknown) => void,
  ) {
    store.onFinish((id) => this.wake(id));
  }

  async submit(
    scope: Scope,
    { job, context, callbackUrl, idempotency }: Order,
  ): Promise<Pick<Submission, 'id' | 'state'>> {
    const added = await this.guard(
      this.store.add({
        ...scope,
        id: randomUUID(),
        job: JSON.stringify(job),
        context: context ? JSON.stringify(context) : '',
        callback: callbackUrl === undefined ? undefined : { url: callbackUrl, state: 'pending', attempts: [] },
        idempotency: idempotency && {
          key: sha256(`${scope.owner} ${idempotency.key}`),
          request: sha256(JSON.stringify(idempotency.request)),
        },
      }),
    );
    if (added === 'full') throw overloaded(BACKLOG_FULL);
    if (added === 'conflict') throw new Refusal('conflict', 'This Idempotency-Key was used with another body');
    return added;
  }

  async find({ owner, api }: Scope, id: string): Promise<Submission | undefined> {
    const submission = UUID.test(id) ? await this.guard(this.store.get(id)) : undefined;
    return submission?.owner === owner && submission.api === api ? submission : undefined;
  }

  /** As `find`, once the submission has ended, `waitMs` has passed, or the client has left. */
  async wait(scope: Scope, id: string, waitMs: number, hasLeft: () => boolean): Promise<Submission | undefined> {
    const deadlineMs = performance.now() + waitMs;
    for (;;) {
      // Listening starts before the look, so that an ending between the two is not missed.
      const nap = this.nap(id, Math.min(WAIT_POLL_MS, deadlineMs - performance.now()));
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

  /** The part's JSON. It rejects with `not_found` if the submission has gone since it was found. */
  async read({ id }: Submission, part: Part): Promise<Buffer> {
    const bytes = await this.guard(this.store.read(id, part));
    if (!bytes) throw new Refusal('not_found', 'The submission has been removed');
    return asBuffer(bytes);
  }

  /** Resolves to false if it had ended already. */
  cancel({ id }: Submission): Promise<boolean> {
    return this.guard(this.store.finish(id, { state: 'cancelled' }));
  }

  remove({ id }: Submission): Promise<void> {
    return this.guard(this.store.remove(id));
  }

  list(owner: string, offset: number, limit: number): Promise<{ ids: string[]; total: number }> {
    return this.guard(this.store.list(owner, offset, limit));
  }

  backlog(): Promise<number> {
    return this.guard(this.store.backlog());
  }

  /** Ends every wait with the state as it stands, so that none holds up a shutdown. */
  releaseWaiters(): void {
    this.isClosing = true;
    for (const id of this.waiters.keys()) this.wake(id);
  }

  private wake(id: string): void {
    for (const end of this.waiters.get(id) ?? []) end();
  }

  private nap(id: string, ms: number): { over: Promise<void>; end: () => void } {
    let end!: () => void;
    const over = new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, Math.max(ms, 0));
      end = () => {
        clearTimeout(timer);
        const waiters = this.waiters.get(id);
        if (waiters?.delete(end) && waiters.size === 0) this.waiters.delete(id);
        resolve();
      };
    });
    this.waiters.set(id, (this.waiters.get(id) ?? new Set<() => void>()).add(end));
    return { over, end };
  }

  private guard<T>(operation: Promise<T>): Promise<T> {
    return operation.catch((error) => {
      this.onError(error);
      throw overloaded('The store of submissions is not available', error);
    });
  }
}
