import type { Handler, QueueName } from '../store.js';
import type { Connection } from './connection.js';

/** Items are claimed well ahead of the workers, as long as they are small, so that many share each commit. */
const CLAIMS_PER_SLOT = 16;
const POLL_MS = 250;

/** Feeds one queue to a handler, and keeps up the leases on the items in hand. */
export class Consumer {
  private readonly active = new Map<string, Promise<void>>();
  private readonly timers: NodeJS.Timeout[];
  private claiming: Promise<void> | undefined;
  private isWanted = false;
  private isStopped = false;

  constructor(
    private readonly db: Connection,
    private readonly queue: QueueName,
    private readonly concurrency: number,
    private readonly handler: Handler,
    leaseMs: number,
    private readonly onError: (error: unknown) => void,
  ) {
    const renew = (): void => {
      if (this.active.size > 0) db.call('renew', queue, [...this.active.keys()]).catch(onError);
    };
    // Polling finds retries that have come due, and what other processes have added or left behind.
    this.timers = [setInterval(() => this.wake(), POLL_MS), setInterval(renew, leaseMs / 4)];
    this.wake();
  }

  wake(): void {
    this.isWanted = true;
    this.claiming ??= this.claim().finally(() => {
      this.claiming = undefined;
      if (this.isWanted && !this.isStopped) this.wake();
    });
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.claiming;
    await Promise.all(this.active.values());
    for (const timer of this.timers) clearInterval(timer);
  }

  private async claim(): Promise<void> {
    this.isWanted = false;
    const room = this.concurrency * (this.queue === 'runs' ? CLAIMS_PER_SLOT : 1) - this.active.size;
    if (room <= 0 || this.isStopped) return;
    try {
      const ids = await this.db.call('claim', this.queue, room, this.concurrency - this.active.size);
      for (const id of ids) if (!this.active.has(id)) this.active.set(id, this.handle(id));
    } catch (error) {
      this.onError(error);
    }
  }

  /** If the handler fails, the lease runs out and the item comes round again. */
  private async handle(id: string): Promise<void> {
    try {
      const delayMs = await this.handler(id);
      this.db.call('settle', this.queue, id, delayMs).catch(this.onError);
    } catch (error) {
      this.onError(error);
    }
    // At once, as a renewal after the settling would undo its delay.
    this.active.delete(id);
    this.wake();
  }
}
