import { willAllocate } from './meter.js';

/** For a few small objects, and their place in an array that grows. */
const BYTES_PER_LEVEL = 192;

/** A stack with objects for each level of nested loops. It announces each level that it reaches for the first time. */
export class Stack<T> {
  readonly items: T[] = [];
  private deepest = 0;

  /**
   * Returns the new depth.
   * @throws OutOfMemory
   */
  push(item: T): number {
    if (this.items.length === this.deepest) {
      willAllocate(BYTES_PER_LEVEL);
      this.deepest++;
    }
    return this.items.push(item);
  }

  pop(): T | undefined {
    return this.items.pop();
  }

  get top(): T | undefined {
    return this.items.length > 0 ? this.items[this.items.length - 1] : undefined;
  }
}
