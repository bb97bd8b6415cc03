import type { Lease, MemoryBudget } from '../system/memory-budget.js';

/**
 * What one thread keeps for its next task beyond its allowance: a checker's compiled module, and the sandbox for it. It
 * counts against the client whose task made it, until the thread has had no use for it for a few seconds.
 */
export class KeptMemory {
  /** Whose task the thread has. */
  client = '';
  private lease: Lease | undefined;

  constructor(
    private readonly memory: MemoryBudget,
    private readonly mostBytes: number,
  ) {}

  /** Returns false if the thread must let go of it all. The bytes are in memory already, under its task's lease. */
  resize(bytes: number): boolean {
    const { memory, lease } = this;
    if (bytes > 0 && (bytes > this.mostBytes || memory.waiting > 0)) return false;
    if (bytes > (lease?.bytes ?? 0)) {
      this.lease = memory.lease(this.client);
      this.lease.add(bytes);
      lease?.release();
    } else lease?.add(bytes - lease.bytes);
    return true;
  }
}
