import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { type Bytes, slicesOf } from './bytes.js';
import type { Document } from './document.js';
import { nextTurn } from './next-turn.js';

/** One document, or several that are JSON when they are joined, each made when its turn comes. */
export type Documents = Iterable<Document> | AsyncIterable<Document>;

const CHUNK_BYTES = 64 * 1024;
/** About what one encoding takes while it is under way: an unpacked block, and the chunks that wait to be sent. */
export const STREAM_BYTES = 512 * 1024;

/** The JSON as UTF-8, in chunks of at least 64 KiB but for the last. The event loop gets a turn after each. */
export async function* encode(documents: Documents): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  let length = 0;
  for await (const document of documents) {
    for (const part of partsOf(document)) {
      parts.push(typeof part === 'string' ? Buffer.from(part) : part);
      length += parts[parts.length - 1].length;
      if (length < CHUNK_BYTES) continue;
      yield parts.length === 1 ? parts[0] : Buffer.concat(parts, length);
      parts = [];
      length = 0;
      await nextTurn();
    }
  }
  if (length > 0) yield Buffer.concat(parts, length);
}

function* partsOf(document: Document): Generator<string | Buffer> {
  for (const piece of document) {
    if (typeof piece === 'string') yield piece;
    else if (piece.as === 'json') yield* slicesOf(piece.bytes);
    else yield* quoted(piece.bytes, piece.as);
  }
}

function* quoted(bytes: Bytes, as: 'text' | 'base64'): Generator<string | Buffer> {
  // The decoder keeps back the end of a slice that is part of a character, or of a group of three bytes.
  const decoder = new StringDecoder(as === 'text' ? 'utf8' : as);
  let isBetweenCharacters = true;
  yield '"';
  for (const slice of slicesOf(bytes)) {
    if (as === 'base64') {
      yield decoder.write(slice);
    } else {
      yield escaped(isBetweenCharacters && isUtf8(slice) ? slice : Buffer.from(decoder.write(slice)));
      isBetweenCharacters = slice[slice.length - 1] < 0x80;
    }
  }
  yield `${decoder.end()}"`;
}

const MAX_ESCAPE_BYTES = 6;
/** For each byte of UTF-8, eight bytes: what it becomes inside a JSON string, and last the length of that. */
const ESCAPES = new DataView(new ArrayBuffer(256 * 8));
for (let byte = 0; byte < 256; byte++) {
  const written = byte < 0x80 ? Buffer.from(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)) : [byte];
  new Uint8Array(ESCAPES.buffer).set(written, 8 * byte);
  ESCAPES.setUint8(8 * byte + 7, written.length);
}

let scratch = Buffer.alloc(0);

/** Several times as fast as `JSON.stringify` on the control characters that a print loop gives. */
function escaped(text: Buffer): Buffer {
  if (scratch.length < MAX_ESCAPE_BYTES * text.length) scratch = Buffer.allocUnsafeSlow(MAX_ESCAPE_BYTES * text.length);
  const view = new DataView(scratch.buffer);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const entry = 8 * text[at];
    view.setUint32(length, ESCAPES.getUint32(entry, true), true);
    view.setUint16(length + 4, ESCAPES.getUint16(entry + 4, true), true);
    length += ESCAPES.getUint8(entry + 7);
  }
  return length === text.length ? text : Buffer.from(scratch.subarray(0, length));
}
