/** How much of something each client holds. */
export class Ledger {
  total = 0;
  private readonly byClient = new Map<string, number>();

  of(client: string): number {
    return this.byClient.get(client) ?? 0;
  }

  add(client: string, amount: number): void {
    const held = this.of(client) + amount;
    this.total += amount;
    if (held === 0) this.byClient.delete(client);
    else this.byClient.set(client, held);
  }
}
