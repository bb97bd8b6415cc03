import type { Errand } from '../pool/errand.js';

/** Lets only so many pieces of work under one name go on at a time, in the order of their coming. */
export class Turns {
  /** For each name: those whose turn it is, and then those who wait. */
  private readonly lines = new Map<string, (() => void)[]>();

  constructor(private readonly most: number) {}

  /** Rejects without doing the work if the errand is cancelled while it waits. */
  async take<T>(name: string, errand: Errand, work: () => Promise<T>): Promise<T> {
    const members = this.lines.get(name) ?? [];
    this.lines.set(name, members);
    let begin!: () => void;
    const turn = new Promise<void>((resolve) => {
      begin = resolve;
    });
    if (members.push(begin) <= this.most) begin();
    try {
      await errand.waitFor(turn);
      return await work();
    } finally {
      members.splice(members.indexOf(begin), 1);
      members.at(this.most - 1)?.();
      if (members.length === 0) this.lines.delete(name);
    }
  }
}
