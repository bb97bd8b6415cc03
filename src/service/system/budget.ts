/**
 * Shares out something scarce, such as bytes in memory or sockets. One client gets half, so another always finds
 * room. A holder is let in while there is any room, so the bound can be passed by one large answer, but none is
 * refused for its size alone.
 */
export class Budget {
  held = 0;
  private readonly heldByClient = new Map<string, number>();

  constructor(private readonly most: number) {}

  /**
   * Changes what one holder has from `from` to `to`. Returns false, and changes nothing, if there is no room to grow.
   * Work that can wait asks with a smaller `share`, which leaves the rest to its client's requests.
   */
  resize(client: string, from: number, to: number, share = 1 / 2): boolean {
    const clientsOthers = (this.heldByClient.get(client) ?? 0) - from;
    if (to > from && (this.held - from >= this.most || clientsOthers >= this.most * share)) return false;
    this.add(client, to - from);
    return true;
  }

  /** Counts what is in memory already, and cannot be refused, for as long as `work` takes. */
  async counting<T>(client: string, amount: number, work: Promise<T>): Promise<T> {
    this.add(client, amount);
    try {
      return await work;
    } finally {
      this.add(client, -amount);
    }
  }

  /** Changes what a client has, whatever the room. */
  add(client: string, amount: number): void {
    const total = (this.heldByClient.get(client) ?? 0) + amount;
    this.held += amount;
    if (total === 0) this.heldByClient.delete(client);
    else this.heldByClient.set(client, total);
  }
}
