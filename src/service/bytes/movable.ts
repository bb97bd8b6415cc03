import { move, transferableSymbol, valueSymbol } from 'piscina';

/** Less is copied faster than it changes owner. */
const MIN_MOVED_BYTES = 16 * 1024;

/**
 * The memory of the value's large byte arrays, which can go to another thread without a copy. The sender loses it. A view
 * would be sent with all of its memory in any case, so one that is most of that takes it along.
 */
export function movableMemory(value: unknown): ArrayBuffer[] {
  const found = new Set<ArrayBuffer>();
  eachArray(value, (array) => {
    const { length, buffer } = array;
    // A Buffer can be part of a pool, in which a database's client keeps other replies.
    const isOwn = Buffer.isBuffer(array) ? length === buffer.byteLength : 2 * length > buffer.byteLength;
    if (length >= MIN_MOVED_BYTES && isOwn) found.add(buffer as ArrayBuffer);
  });
  return [...found];
}

/** For a thread to return in place of `value`, so that its large byte arrays are not copied. */
export function moving<T>(value: T): T {
  const memory = movableMemory(value);
  return memory.length === 0 ? value : (move({ [transferableSymbol]: memory, [valueSymbol]: value } as never) as T);
}

/** The length of all the byte arrays in a value. */
export function bytesIn(value: unknown): number {
  let bytes = 0;
  eachArray(value, ({ length }) => {
    bytes += length;
  });
  return bytes;
}

function eachArray(value: unknown, visit: (array: Uint8Array) => void): void {
  if (value instanceof Uint8Array) visit(value);
  else if (Array.isArray(value)) for (const item of value) eachArray(item, visit);
  else if (typeof value === 'object' && !ArrayBuffer.isView(value))
    for (const key in value) eachArray(value[key as keyof object], visit);
}
