import { Command } from '../../language/commands.js';

/** How often each `]` was executed, from which a profile is derived. */
export class Tallies {
  /** By command index. */
  readonly counts: Float64Array;
  private closes: number[] | undefined;

  constructor(private readonly commands: Uint8Array) {
    this.counts = new Float64Array(commands.length);
  }

  /** Only those of the `]`s, which are few of the commands. */
  save(): Float64Array {
    const closes = this.closeIndexes();
    const saved = new Float64Array(closes.length);
    for (let at = 0; at < closes.length; at++) saved[at] = this.counts[closes[at]];
    return saved;
  }

  restore(saved: Float64Array): void {
    const closes = this.closeIndexes();
    for (let at = 0; at < closes.length; at++) this.counts[closes[at]] = saved[at];
  }

  private closeIndexes(): number[] {
    if (this.closes) return this.closes;
    const { commands } = this;
    this.closes = [];
    for (let at = commands.indexOf(Command.Close); at >= 0; at = commands.indexOf(Command.Close, at + 1))
      this.closes.push(at);
    return this.closes;
  }
}
