import { Ledger } from './ledger.js';
import { RESERVED_PART } from './share.js';

/**
 * The ledger of a bound that can be overdrawn, by bytes that cannot be refused. Clients that hold little have a reserve
 * of their own, which those cannot eat into.
 */
export class ReserveLedger extends Ledger {
  readonly reserve: number;
  /** What the clients that hold little have between them. */
  private little = 0;

  constructor(
    most: number,
    private readonly clients: number,
  ) {
    super();
    this.reserve = most * RESERVED_PART;
  }

  override add(client: string, amount: number): void {
    const own = this.of(client);
    this.little += this.ifLittle(own + amount) - this.ifLittle(own);
    super.add(client, amount);
  }

  /** Whether the client, with `more`, would have at most an even part of what the others leave of the reserve. */
  fitsReserve(client: string, more: number): boolean {
    const own = this.of(client);
    return own + more <= (this.reserve - this.little + this.ifLittle(own)) / this.clients;
  }

  private ifLittle(amount: number): number {
    return amount <= this.reserve / this.clients ? amount : 0;
  }
}
