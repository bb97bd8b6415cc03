import { willAllocate } from '../memory/meter.js';

/** These parts of a state are not compared by their contents: a journal covers tapes, and tallies decide nothing. */
const BY_IDENTITY = ['tape', 'rows', 'tallies'];
const BYTES_PER_PART = 128;

type Part = Record<string, unknown>;

const isNested = (key: string, value: unknown): value is Part =>
  typeof value === 'object' && value !== null && !BY_IDENTITY.includes(key);

/** All of a state but its cells, as it was at one step. */
export class StateOutline {
  /** The parts that have been copied and compared, as a measure of the time that took. */
  work = 0;
  private readonly copy: Part;

  constructor(state: object) {
    this.copy = this.copyOf(state as Part);
  }

  matches(state: object): boolean {
    return this.areEqual(this.copy, state as Part);
  }

  private copyOf(part: Part): Part {
    this.work++;
    willAllocate(BYTES_PER_PART);
    const copy = (Array.isArray(part) ? [] : {}) as Part;
    for (const [key, value] of Object.entries(part)) copy[key] = isNested(key, value) ? this.copyOf(value) : value;
    return copy;
  }

  private areEqual(old: Part, now: Part): boolean {
    this.work++;
    if (old.length !== now.length) return false;
    for (const key in now) {
      const [before, value] = [old[key], now[key]];
      if (isNested(key, value) && isNested(key, before) ? !this.areEqual(before, value) : before !== value)
        return false;
    }
    return true;
  }
}
