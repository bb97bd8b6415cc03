import { byteLengthOf, type Data } from '../../core/jobs/jobs.js';
import { newArray } from '../../core/memory/arrays.js';

/** Many texts in two arrays, which go between threads at no cost for each. */
export interface List {
  bytes: Uint8Array;
  /** Where each item starts, and then where the last one ends. `bytes` begins at the first of these. */
  offsets: Uint32Array;
}

export function listOf(items: readonly Data[]): List {
  const offsets = newArray(Uint32Array, items.length + 1);
  for (const [index, item] of items.entries()) offsets[index + 1] = offsets[index] + byteLengthOf(item);
  const bytes = newArray(Uint8Array, offsets[items.length]);
  const buffer = Buffer.from(bytes.buffer);
  for (const [index, item] of items.entries()) {
    if (typeof item === 'string') buffer.write(item, offsets[index]);
    else buffer.set(item, offsets[index]);
  }
  return { bytes, offsets };
}

export const lengthOf = ({ offsets }: List): number => offsets.length - 1;

export const bytesBetween = ({ offsets }: List, from: number, to: number): number => offsets[to] - offsets[from];

/** A view. */
export function itemOf({ bytes, offsets }: List, index: number): Uint8Array {
  return bytes.subarray(offsets[index] - offsets[0], offsets[index + 1] - offsets[0]);
}

/** A copy. */
export function sliceOf({ bytes, offsets }: List, from: number, to: number): List {
  return {
    bytes: bytes.slice(offsets[from] - offsets[0], offsets[to] - offsets[0]),
    offsets: offsets.slice(from, to + 1),
  };
}
