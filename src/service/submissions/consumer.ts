import type { Claim, QueueName } from '../store/queues.js';
import type { Store } from '../store/store.js';

/**
 * Resolves to undefined once it has taken the item off its queue, or else to the milliseconds after which the item is
 * due again. `isAhead` says that the item was claimed only because those before it were quick.
 */
export type Handler = (claim: Claim, isAhead: boolean) => Promise<number | undefined>;

export interface ConsumerOptions {
  queue: QueueName;
  /** Items in hand: of one client, and of all. */
  mostEach: number;
  most: number;
  /** While items end quickly, up to this many more are claimed, so that many share each round trip and commit. */
  mostAhead: number;
  leaseMs: number;
}

const POLL_MS = 250;
const PACE_MS = 100;

/** Feeds one queue to a handler, with clients in turn, and keeps up the leases on the items in hand. */
export class Consumer {
  /** The client of each item in hand. */
  private readonly inHand = new Map<string, string>();
  private readonly handling = new Set<Promise<void>>();
  private readonly timers: NodeJS.Timeout[];
  /** When the latest items ended. */
  private endedAtMs: number[] = [];
  private after = '';
  private claiming: Promise<void> | undefined;
  private isWanted = false;
  private isStopped = false;

  constructor(
    private readonly store: Store,
    private readonly options: ConsumerOptions,
    private readonly handler: Handler,
    private readonly onError: (error: unknown) => void,
  ) {
    const renew = (): void => {
      if (this.inHand.size > 0) store.queues.renew(options.queue, [...this.inHand.keys()]).catch(onError);
    };
    // Polling finds retries that have come due, and what other processes have added or left behind.
    this.timers = [setInterval(() => this.wake(), POLL_MS), setInterval(renew, options.leaseMs / 4)];
    store.on(options.queue, () => this.wake());
    this.wake();
  }

  /** Hands out nothing more. Resolves once the calls under way have ended. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.claiming;
    await Promise.all(this.handling);
    for (const timer of this.timers) clearInterval(timer);
  }

  private wake(): void {
    if (this.isStopped) return;
    this.isWanted = true;
    this.claiming ??= this.claim().finally(() => {
      this.claiming = undefined;
      if (this.isWanted) this.wake();
    });
  }

  private async claim(): Promise<void> {
    const { queue, mostAhead } = this.options;
    this.isWanted = false;
    const sinceMs = performance.now() - PACE_MS;
    this.endedAtMs = this.endedAtMs.slice(-mostAhead - 1).filter((atMs) => atMs > sinceMs);
    const ahead = Math.min(this.endedAtMs.length, mostAhead);
    const mostEach = this.options.mostEach + ahead;
    const held: Record<string, number> = {};
    for (const client of this.inHand.values()) held[client] = (held[client] ?? 0) + 1;
    // What a client has over from a quicker spell does not keep others out.
    const most = Object.values(held).reduce(
      (room, count) => room - Math.min(count, mostEach),
      this.options.most + ahead,
    );
    if (most <= 0) return;
    try {
      const { claims, after } = await this.store.queues.claim({ queue, after: this.after, most, mostEach, held });
      this.after = after;
      for (const claim of claims) if (!this.inHand.has(claim.submission.id)) this.take(claim);
      // An even split leaves room when some clients have less than their part.
      this.isWanted ||= claims.length > 0 && claims.length < most;
    } catch (error) {
      this.isWanted = false;
      this.onError(error);
    }
  }

  private take(claim: Claim): void {
    const isAhead = this.inHand.size >= this.options.most;
    this.inHand.set(claim.submission.id, claim.submission.client);
    const handling: Promise<void> = this.handle(claim, isAhead)
      .catch(this.onError)
      .finally(() => this.handling.delete(handling));
    this.handling.add(handling);
  }

  /** If the handler fails, the lease runs out and the item comes round again. */
  private async handle(claim: Claim, isAhead: boolean): Promise<void> {
    const { id } = claim.submission;
    const delayMs = await this.handler(claim, isAhead).finally(() => this.inHand.delete(id));
    if (delayMs === undefined) this.endedAtMs.push(performance.now());
    else await this.store.queues.settle(this.options.queue, id, delayMs);
    this.wake();
  }
}
