import { unlessAborted } from '../system/abort.js';

interface Entrant {
  isAlone: boolean;
  admit(): void;
}

/** Lets work go on side by side, but for work that must be alone. First come, first served. */
export class Gate {
  private readonly waiting: Entrant[] = [];
  private readonly inside = new Set<Entrant>();

  /** Rejects without doing the work if the signal is aborted while it waits. */
  async run<T>(isAlone: boolean, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    const entrant = { isAlone, admit: () => {} };
    this.waiting.push(entrant);
    this.admit();
    try {
      if (!this.inside.has(entrant)) await unlessAborted(new Promise<void>((admit) => (entrant.admit = admit)), signal);
      return await work();
    } finally {
      if (!this.inside.delete(entrant)) this.waiting.splice(this.waiting.indexOf(entrant), 1);
      this.admit();
    }
  }

  private admit(): void {
    while (this.waiting.length > 0) {
      const [[next], [other]] = [this.waiting, this.inside];
      if (other && (other.isAlone || next.isAlone)) return;
      this.waiting.shift();
      this.inside.add(next);
      next.admit();
    }
  }
}
