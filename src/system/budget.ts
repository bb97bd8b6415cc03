/**
 * Shares out something scarce, such as bytes in memory or sockets. One client gets half, so another always finds
 * room. A holder is let in while there is any room, so the bound can be passed by one large answer, but none is
 * refused for its size alone.
 */
export class Budget {
  held = 0;
  private readonly heldByClient = new Map<string, number>();

  constructor(private readonly most: number) {}

  /** Changes what one holder has from `from` to `to`. Returns false, and changes nothing, if there is no room to grow. */
  resize(client: string, from: number, to: number): boolean {
    const clientsOthers = (this.heldByClient.get(client) ?? 0) - from;
    if (to > from && (this.held - from >= this.most || clientsOthers >= this.most / 2)) return false;
    this.held += to - from;
    if (clientsOthers + to === 0) this.heldByClient.delete(client);
    else this.heldByClient.set(client, clientsOthers + to);
    return true;
  }
}
