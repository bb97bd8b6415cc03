import { willAllocate } from '../../core/memory/meter.js';
import { nextTurn } from './next-turn.js';

/** Bytes that are unpacked only as they are read. */
export interface Span {
  readonly length: number;
  slices(): Iterable<Uint8Array>;
}

export type Bytes = Uint8Array | Span;

/** So much can be encoded on the event loop in well under a millisecond. */
const SLICE_BYTES = 32 * 1024;

export function* slicesOf(bytes: Bytes): Generator<Buffer> {
  for (const part of bytes instanceof Uint8Array ? [bytes] : bytes.slices()) {
    for (let at = 0; at < part.length; at += SLICE_BYTES) yield asBuffer(part.subarray(at, at + SLICE_BYTES));
  }
}

/** A view, not a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * A copy in memory of its own. `Buffer.concat` can give a view of a pool, all of which would go along to another thread.
 */
export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  willAllocate(length);
  const whole = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const BYTES_PER_TURN = 1024 * 1024;

/** As `concat`, for the event loop, which gets a turn now and then. */
export async function gather(parts: Iterable<Uint8Array>, length: number): Promise<Uint8Array> {
  const whole = new Uint8Array(length);
  let at = 0;
  let nextTurnAt = BYTES_PER_TURN;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
    if (at < nextTurnAt) continue;
    nextTurnAt = at + BYTES_PER_TURN;
    await nextTurn();
  }
  return whole;
}

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  willAllocate(Buffer.byteLength(text));
  return encoder.encode(text);
}
