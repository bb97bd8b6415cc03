export interface Waiter {
  /** Whose work this is. */
  readonly client: string;
}

interface Line<T> {
  waiting: T[];
  running: number;
  /** When this client last got a thread, in turns. */
  lastTurn: number;
}

/**
 * Decides whose task gets the next thread: that of the client with the fewest running, then of the one that has had
 * no turn for longest. Each client's own tasks go in order.
 */
export class FairQueue<T extends Waiter> {
  waiting = 0;
  running = 0;
  private readonly lines = new Map<string, Line<T>>();
  private turns = 0;

  add(waiter: T): void {
    let line = this.lines.get(waiter.client);
    if (!line) {
      line = { waiting: [], running: 0, lastTurn: 0 };
      this.lines.set(waiter.client, line);
    }
    line.waiting.push(waiter);
    this.waiting++;
  }

  /** Starts the next task. With `idleClientsOnly`, only one whose client has nothing running. */
  take(idleClientsOnly: boolean): T | undefined {
    let best: Line<T> | undefined;
    for (const line of this.lines.values()) {
      if (line.waiting.length === 0 || (idleClientsOnly && line.running > 0)) continue;
      if (!best || (line.running - best.running || line.lastTurn - best.lastTurn) < 0) best = line;
    }
    if (!best) return undefined;
    best.running++;
    best.lastTurn = ++this.turns;
    this.waiting--;
    this.running++;
    return best.waiting.shift();
  }

  /** Takes up to `most` more of the client's tasks, while they `fit`, to share the thread that `first` has got. */
  takeAlong(first: T, most: number, fits: (waiter: T) => boolean): T[] {
    const { waiting } = this.lines.get(first.client) as Line<T>;
    let count = 0;
    while (count < Math.min(most, waiting.length) && fits(waiting[count])) count++;
    this.waiting -= count;
    return waiting.splice(0, count);
  }

  /** Gives the thread back. The `unfinished` tasks return to the front of the line. */
  finish({ client }: T, unfinished: T[] = []): void {
    const line = this.lines.get(client) as Line<T>;
    line.waiting.unshift(...unfinished);
    this.waiting += unfinished.length;
    line.running--;
    this.running--;
    this.forgetIfIdle(client);
  }

  /** Returns whether it was still waiting. */
  remove(waiter: T): boolean {
    const waiting = this.lines.get(waiter.client)?.waiting ?? [];
    const index = waiting.indexOf(waiter);
    if (index < 0) return false;
    waiting.splice(index, 1);
    this.waiting--;
    this.forgetIfIdle(waiter.client);
    return true;
  }

  waitingOf(client: string): number {
    return this.lines.get(client)?.waiting.length ?? 0;
  }

  /** The newest task of the longest line, apart from `spared`'s. A tie goes against `newest`, the task just added. */
  mostDispensable(newest: T, spared: string): T {
    let longest = (this.lines.get(newest.client) as Line<T>).waiting;
    for (const [client, { waiting }] of this.lines) {
      if (client !== spared && waiting.length > longest.length) longest = waiting;
    }
    return longest[longest.length - 1];
  }

  private forgetIfIdle(client: string): void {
    const line = this.lines.get(client);
    if (line?.running === 0 && line.waiting.length === 0) this.lines.delete(client);
  }
}
