import { newArray } from '../../memory/arrays.js';

// Sets of command indexes, kept in order and with each once.

export const NO_INDEXES: Uint32Array = new Uint32Array(0);

export function indexSet(...lists: ArrayLike<number>[]): Uint32Array {
  const all = newArray(
    Uint32Array,
    lists.reduce((sum, { length }) => sum + length, 0),
  );
  let length = 0;
  for (const list of lists) {
    all.set(list, length);
    length += list.length;
  }
  return distinct(all.sort());
}

/** The set of indexes that are in order already, but may repeat. It is `sorted` itself if none does. */
export function distinct(sorted: Uint32Array): Uint32Array {
  let count = Math.min(sorted.length, 1);
  for (let at = 1; at < sorted.length; at++) if (sorted[at] !== sorted[at - 1]) count++;
  if (count === sorted.length) return sorted;
  const set = newArray(Uint32Array, count);
  for (let at = 0, to = 0; at < sorted.length; at++)
    if (at === 0 || sorted[at] !== sorted[at - 1]) set[to++] = sorted[at];
  return set;
}

/** The first place, below `length`, at which the rising `valueAt` is at least `value`. Else `length`. */
export function firstAtLeast(length: number, valueAt: (place: number) => number, value: number): number {
  let low = 0;
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasIndex(set: Uint32Array, index: number): boolean {
  return set[firstAtLeast(set.length, (place) => set[place], index)] === index;
}

type Numbers = Uint8Array | Uint32Array | readonly number[];

export function areEqual(one: Numbers, other: Numbers): boolean {
  return one === other || (one.length === other.length && one.every((value, at) => value === other[at]));
}
