import { newArray } from '../../memory/arrays.js';
import { LF } from './pieces.js';

/** There are no more different items of under three bytes than this. Each longer one takes four bytes of the text. */
const SHORT_ITEMS = 1 + 256 + 256 * 256;
const SLOTS_PER_ITEM = 1.25;

/** Counts the LF-ended lines of a text in typed arrays, where a Map of strings would take gigabytes. */
export class Multiset {
  /** For each slot, where its item starts, plus 1. */
  private readonly starts: Uint32Array;
  private readonly counts: Uint32Array;
  /** Random, so that no text can be made to collide. It does not affect any result. */
  private readonly multiplier = (Math.random() * 2 ** 32) | 0x01000001;

  constructor(
    private readonly items: Uint8Array,
    itemCount: number,
  ) {
    const slots = Math.ceil(Math.min(itemCount, SHORT_ITEMS + items.length / 4) * SLOTS_PER_ITEM) + 1;
    this.starts = newArray(Uint32Array, slots);
    this.counts = newArray(Uint32Array, slots);
    for (let start = 0; start < items.length; start = nextItem(items, start)) {
      const slot = this.slotOf(items, start);
      this.starts[slot] = start + 1;
      this.counts[slot]++;
    }
  }

  /** Takes out one of the item that starts there. False if none is left. */
  remove(text: Uint8Array, start: number): boolean {
    const slot = this.slotOf(text, start);
    if (this.counts[slot] === 0) return false;
    this.counts[slot]--;
    return true;
  }

  private slotOf(text: Uint8Array, start: number): number {
    const { items, starts, multiplier } = this;
    let hash = multiplier;
    for (let at = start; text[at] !== LF; at++) {
      hash = Math.imul(hash ^ text[at], multiplier);
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
      hash ^= hash >>> 13;
    }
    for (let slot = (hash >>> 1) % starts.length; ; slot = slot + 1 === starts.length ? 0 : slot + 1) {
      if (starts[slot] === 0) return slot;
      let at = start;
      let held = starts[slot] - 1;
      for (; text[at] === items[held]; at++, held++) if (text[at] === LF) return slot;
    }
  }
}

export function nextItem(items: Uint8Array, start: number): number {
  let at = start;
  while (items[at] !== LF) at++;
  return at + 1;
}
