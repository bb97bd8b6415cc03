/** Requests that sleep until a submission ends. */
export class Waiters {
  private readonly byId = new Map<string, Set<() => void>>();

  /** `over` resolves when the id is woken, after `ms`, or when `end` is called, which the sleeper must do in any case. */
  nap(id: string, ms: number): { over: Promise<void>; end: () => void } {
    let end!: () => void;
    const over = new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, Math.max(ms, 0));
      end = () => {
        clearTimeout(timer);
        const waiters = this.byId.get(id);
        if (waiters?.delete(end) && waiters.size === 0) this.byId.delete(id);
        resolve();
      };
    });
    this.byId.set(id, (this.byId.get(id) ?? new Set<() => void>()).add(end));
    return { over, end };
  }

  wake(id: string): void {
    for (const end of this.byId.get(id) ?? []) end();
  }

  wakeAll(): void {
    for (const id of this.byId.keys()) this.wake(id);
  }
}
