import { Ledger } from './ledger.js';
import type { MemoryBudget } from './memory-budget.js';
import { RESERVED_PART } from './share.js';

/**
 * Shares out the bytes in flight, which count in the memory budget too. A holder is let in while others leave any room,
 * so the bound can be passed by one large answer, but none is refused for its size alone. Clients that hold little have
 * a reserve of their own, which that cannot eat into.
 */
export class Budget {
  private readonly ledger = new Ledger();
  /** What the clients that hold little have between them. */
  private littleBytes = 0;

  constructor(
    private readonly mostBytes: number,
    private readonly clients: number,
    readonly memory: MemoryBudget,
  ) {}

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
    this.record(client, to - from);
    return true;
  }

  /** Counts what is in memory already, and cannot be refused, for as long as `work` takes. */
  async counting<T>(client: string, bytes: number, work: Promise<T>): Promise<T> {
    this.memory.add(client, bytes);
    this.record(client, bytes);
    try {
      return await work;
    } finally {
      this.record(client, -bytes);
      this.memory.add(client, -bytes);
    }
  }

  private hasRoom(client: string, from: number, to: number, share: number): boolean {
    const reserve = this.mostBytes * RESERVED_PART;
    const own = this.ledger.of(client);
    if (own - from >= this.mostBytes * share) return false;
    if (this.ledger.total - from < this.mostBytes - reserve) return true;
    return own - from + to <= (reserve - this.littleBytes + this.ifLittle(own)) / this.clients;
  }

  private record(client: string, bytes: number): void {
    const own = this.ledger.of(client);
    this.littleBytes += this.ifLittle(own + bytes) - this.ifLittle(own);
    this.ledger.add(client, bytes);
  }

  private ifLittle(bytes: number): number {
    return bytes <= (this.mostBytes * RESERVED_PART) / this.clients ? bytes : 0;
  }
}
