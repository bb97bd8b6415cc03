import { whileHolding } from '../../core/memory/meter.js';

/** Long enough for the tests of one judging, and for the next submission in a contest. */
const IDLE_MS = 5000;

const idle = new Set<Kept<unknown>>();

/** Gives back what this thread keeps for its next check. */
export async function dropIdle(): Promise<void> {
  await Promise.all([...idle].map((kept) => kept.drop()));
}

/** Something that is slow to make, and takes memory that the meter cannot see. It counts until it has been idle a while. */
export class Kept<Value> {
  isEnded = false;
  private users = 0;
  private timer?: NodeJS.Timeout;

  private constructor(
    readonly value: Value,
    private readonly end: () => Promise<void>,
  ) {}

  /** @throws OutOfMemory, or what `make` throws. */
  static of<Value>(bytes: number, make: () => Value, onEnd: (value: Value) => unknown): Promise<Kept<Value>> {
    return new Promise((resolve, reject) => {
      const held: Promise<void> = whileHolding(bytes, async () => {
        const value = make();
        await new Promise<void>((release) => {
          const end = (): Promise<void> => {
            release();
            return held;
          };
          resolve(new Kept(value, end));
        });
        await onEnd(value);
      }).catch(reject);
    });
  }

  async use<Result>(work: (value: Value) => Promise<Result>): Promise<Result> {
    clearTimeout(this.timer);
    idle.delete(this);
    this.users++;
    try {
      return await work(this.value);
    } finally {
      if (--this.users === 0) {
        idle.add(this);
        this.timer = setTimeout(() => this.drop(), IDLE_MS).unref();
      }
    }
  }

  drop(): Promise<void> {
    clearTimeout(this.timer);
    idle.delete(this);
    this.isEnded = true;
    return this.end();
  }
}
