import type { MemoryBudget } from './memory-budget.js';
import { ReserveLedger } from './reserve-ledger.js';

/**
 * Shares out the bytes in flight, which count in the memory budget too. A holder is let in while others leave any room,
 * so the bound can be passed by one large answer, but none is refused for its size alone.
 */
export class Budget {
  private readonly ledger: ReserveLedger;

  constructor(
    private readonly mostBytes: number,
    clients: number,
    readonly memory: MemoryBudget,
  ) {
    this.ledger = new ReserveLedger(mostBytes, clients);
  }

  get held(): number {
    return this.ledger.total;
  }

  /**
   * Changes what one holder has from `from` to `to`. Returns false, and changes nothing, if there is no room to grow.
   * Work that can wait asks with a smaller `share`, which leaves the rest to its client's requests.
   */
  resize(client: string, from: number, to: number, share = 1 / 2): boolean {
    if (to > from && !this.hasRoom(client, from, to, share)) return false;
    if (!this.memory.resize(client, from, to)) return false;
    this.ledger.add(client, to - from);
    return true;
  }

  /** Counts what is in memory already, and cannot be refused, for as long as `work` takes. */
  async counting<T>(client: string, bytes: number, work: Promise<T>): Promise<T> {
    this.memory.add(client, bytes);
    this.ledger.add(client, bytes);
    try {
      return await work;
    } finally {
      this.ledger.add(client, -bytes);
      this.memory.add(client, -bytes);
    }
  }

  private hasRoom(client: string, from: number, to: number, share: number): boolean {
    const { ledger, mostBytes } = this;
    if (ledger.of(client) - from >= mostBytes * share) return false;
    return ledger.total - from < mostBytes - ledger.reserve || ledger.fitsReserve(client, to - from);
  }
}
