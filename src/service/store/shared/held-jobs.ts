import type { Lock } from '../submission-store.js';
import type { BullJobs } from './bull-jobs.js';
import type { FetchedJob } from './records.js';

interface Held {
  lane: string;
  job: FetchedJob;
  /** The submissions that were claimed with it, and have been neither ended nor given back. */
  open: Set<string>;
  renewedAtMs: number;
}

/** The jobs that this process has fetched, by their tokens. Each is completed when its last submission leaves it. */
export class HeldJobs {
  private readonly held = new Map<string, Held>();
  private readonly completing = new Set<Promise<unknown>>();

  constructor(
    private readonly jobs: BullJobs,
    private readonly leaseMs: number,
  ) {}

  add(lane: string, job: FetchedJob, locks: Lock[]): void {
    const open = new Set(locks.filter(({ token }) => token === job.token).map(({ id }) => id));
    this.held.set(job.token, { lane, job, open, renewedAtMs: performance.now() });
    this.completeIfSpent(job.token);
  }

  leave({ id, token }: Lock): void {
    this.held.get(token)?.open.delete(id);
    this.completeIfSpent(token);
  }

  /** Resolves to the tokens that have been lost. */
  async renew(locks: Lock[]): Promise<string[]> {
    const tokens = [...new Set(locks.map(({ token }) => token))];
    const lanes = new Map<string, FetchedJob[]>();
    for (const held of tokens.flatMap((token) => this.held.get(token) ?? [])) {
      held.renewedAtMs = performance.now();
      lanes.set(held.lane, [...(lanes.get(held.lane) ?? []), held.job]);
    }
    const lost = await Promise.all([...lanes].map(([lane, jobs]) => this.jobs.renew(lane, jobs)));
    for (const { token } of lost.flat()) this.held.delete(token);
    return tokens.filter((token) => !this.held.has(token));
  }

  /** A holder whose lock has lapsed says nothing more. */
  forgetLapsed(): void {
    for (const [token, { renewedAtMs }] of this.held)
      if (renewedAtMs < performance.now() - this.leaseMs) this.held.delete(token);
  }

  async settled(): Promise<void> {
    await Promise.all(this.completing);
  }

  private completeIfSpent(token: string): void {
    const held = this.held.get(token);
    if (!held || held.open.size > 0) return;
    this.held.delete(token);
    // If this fails, the job stalls and comes round once more, to be found spent.
    const completing: Promise<unknown> = this.jobs
      .complete(held.lane, held.job)
      .catch(() => {})
      .finally(() => this.completing.delete(completing));
    this.completing.add(completing);
  }
}
