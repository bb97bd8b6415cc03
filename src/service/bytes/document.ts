import { randomUUID } from 'node:crypto';
import { asBuffer, type Bytes, utf8 } from './bytes.js';
import { announceJson } from './json-size.js';

/** JSON text, or bytes that go in as they are, as a string of their UTF-8, or as a string of their base64. */
export type Piece = string | { as: 'json' | 'text' | 'base64'; bytes: Bytes };

/**
 * JSON whose long strings are still raw bytes. Escapes can make output six times as long, so it is kept like this,
 * between threads and in the store, and encoded only as it is sent.
 */
export type Document = Piece[];

const MAX_INLINE_BYTES = 1024;
/** For an answer with one output that is sent at once: up to this, it is quickest to encode it on the worker and send it whole. */
export const MAX_SENT_WHOLE_BYTES = 128 * 1024;
/** Short text crosses between threads fastest as a string, and long text as bytes that change owner. */
const MAX_WHOLE_CHARACTERS = 64 * 1024;
/** A document can have thousands of pieces, and those that are strings are read all at once. */
const MAX_PIECE_CHARACTERS = 256;

/** Stands in for what is embedded while the rest is written. No client can guess it, and none ever sees it. */
const MARK = randomUUID();
let embedded: Document[] = [];

/** Stands for a document in a value that is given to `toDocument`. */
export class Embedded {
  constructor(private readonly document: Document) {}

  toJSON(): string {
    embedded.push(this.document);
    return MARK;
  }
}

/** Stands for a string in a value that is given to `toDocument`. */
export function stringOf(bytes: Bytes, as: 'text' | 'base64', maxInlineBytes = MAX_INLINE_BYTES): string | Embedded {
  const isShort = bytes instanceof Uint8Array && bytes.length <= maxInlineBytes;
  return isShort ? asBuffer(bytes).toString(as === 'text' ? 'utf8' : as) : new Embedded([{ as, bytes }]);
}

export function toDocument(value: unknown): Document {
  announceJson(value);
  const json = JSON.stringify(value);
  if (embedded.length === 0) return [literal(json, MAX_WHOLE_CHARACTERS)];
  const inner = embedded;
  embedded = [];
  return json
    .split(`"${MARK}"`)
    .flatMap((text, index) => [literal(text, MAX_PIECE_CHARACTERS), ...(inner[index] ?? [])]);
}

/** The document without so many characters at each end, which must be brackets. */
export function withoutBrackets(document: Document, count: number): Document {
  const cut = (piece: Piece, from: number, to?: number): Piece =>
    typeof piece === 'string'
      ? piece.slice(from, to)
      : { as: 'json', bytes: (piece.bytes as Uint8Array).subarray(from, to) };
  const opened = document.with(0, cut(document[0], count));
  return opened.with(-1, cut(opened[opened.length - 1], 0, -count));
}

/** What the document holds in memory, unless it is still packed. */
export function documentBytes(document: Document): number {
  const parts = new Set(document.map((piece) => (typeof piece === 'string' ? piece : piece.bytes)));
  return [...parts].reduce(
    (sum, part) => sum + (typeof part === 'string' || part instanceof Uint8Array ? part.length : 0),
    0,
  );
}

function literal(json: string, maxCharacters: number): Piece {
  return json.length <= maxCharacters ? json : { as: 'json', bytes: utf8(json) };
}
