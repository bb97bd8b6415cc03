import { willAllocate } from '../../core/memory/meter.js';
import { asBuffer, type Bytes, concat, type Span } from './bytes.js';
import { announceJson } from './json-size.js';
import { Packed, pack } from './packed.js';

// A value with bytes in it, as it is stored. Unpacked, it is
//
//     the head's length, in 32 bits, little-endian | the head | the raw bytes
//
// The head is the value as JSON, with {"$bytes": [start, length]} where there were bytes.

const WORD_BYTES = 4;
/** The head as text, as values, and as the copy of those. */
const PARSED_PER_BYTE = 4;

/** `T` with its bytes still packed. */
export type Peeked<T> = T extends Bytes ? Span : T extends object ? { [Key in keyof T]: Peeked<T[Key]> } : T;

type Reference = { $bytes: [start: number, length: number] };

/** The value's keys must be the service's own. Bytes that it holds twice are stored once. */
export function seal(value: object): Uint8Array {
  const references = new Map<Uint8Array, Reference>();
  let start = 0;
  const head = mapObjects(value, (item) => {
    if (!(item instanceof Uint8Array)) return undefined;
    if (!references.has(item)) {
      references.set(item, { $bytes: [start, item.length] });
      start += item.length;
    }
    return references.get(item);
  });
  announceJson(head);
  const json = `${' '.repeat(WORD_BYTES)}${JSON.stringify(head)}`;
  willAllocate(2 * Buffer.byteLength(json));
  const text = Buffer.from(json);
  text.writeUInt32LE(text.length - WORD_BYTES);
  return pack(references.size === 0 ? text : concat([text, ...references.keys()]));
}

/** The whole value. That takes as long as its bytes are large, so it is for threads. */
export function unseal<T>(sealed: Uint8Array): T {
  return open(sealed, (packed, start, length) => packed.read(start, length)) as T;
}

/** Reads only the head. */
export function peek<T>(sealed: Uint8Array): Peeked<T> {
  return open(sealed, (packed, start, length) => packed.span(start, length)) as Peeked<T>;
}

function open(sealed: Uint8Array, bytesAt: (packed: Packed, start: number, length: number) => object): unknown {
  const packed = new Packed(sealed);
  const headBytes = asBuffer(packed.read(0, WORD_BYTES)).readUInt32LE();
  willAllocate(PARSED_PER_BYTE * headBytes);
  const head = JSON.parse(asBuffer(packed.read(WORD_BYTES, headBytes)).toString());
  return mapObjects(head, (item) => {
    const range = (item as Partial<Reference>).$bytes;
    return range && bytesAt(packed, WORD_BYTES + headBytes + range[0], range[1]);
  });
}

/** A copy in which each object is replaced by what `replace` gives for it, if it gives anything. */
function mapObjects(value: unknown, replace: (item: object) => object | undefined): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapObjects(item, replace));
  const replaced = replace(value);
  if (replaced) return replaced;
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = mapObjects(copy[key], replace);
  return copy;
}
