import { willAllocate } from './meter.js';

interface ArrayKind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
}

/** @throws OutOfMemory */
export function newArray<T>(Kind: ArrayKind<T>, length: number): T {
  willAllocate(length * Kind.BYTES_PER_ELEMENT);
  return new Kind(length);
}

/** @throws OutOfMemory */
export function copyOf<T extends { byteLength: number; slice(): T }>(array: T): T {
  willAllocate(array.byteLength);
  return array.slice();
}

const MAX_WASTED_BYTES = 64 * 1024;

/**
 * A view of the first bytes, or a copy if a view would keep much more alive.
 * @throws OutOfMemory
 */
export function firstPart(bytes: Uint8Array, length: number): Uint8Array {
  const part = bytes.subarray(0, length);
  return bytes.length - length > Math.max(length / 2, MAX_WASTED_BYTES) ? copyOf(part) : part;
}
