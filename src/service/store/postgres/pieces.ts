import { concat } from '../../bytes/bytes.js';
import type { Queries } from './database.js';

/** The driver copies a value several times, and reads it as hexadecimal text. So none is larger than this. */
const PIECE_BYTES = 512 * 1024;

export type Slice = [start: number, length: number];

/** Small values that go to the database together, as one binary parameter. */
export class Blob {
  length = 0;
  private readonly parts: Uint8Array[] = [];

  add(bytes: Uint8Array): Slice {
    this.parts.push(bytes);
    this.length += bytes.length;
    return [this.length - bytes.length, bytes.length];
  }

  bytes(): Uint8Array {
    return this.parts.length === 1 ? this.parts[0] : concat(this.parts);
  }
}

export interface Value {
  holder: string;
  name: string;
  bytes: Uint8Array;
}

export async function writePieces(db: Queries, values: Value[]): Promise<void> {
  let [blob, rows] = [new Blob(), [] as object[]];
  const flush = async (): Promise<void> => {
    await db.all(
      `INSERT INTO pieces SELECT holder, name, start, total, substring($2::bytea FROM slice[1] + 1 FOR slice[2])
       FROM jsonb_to_recordset($1) AS (holder text, name text, start bigint, total bigint, slice integer[])`,
      ...[JSON.stringify(rows), blob.bytes()],
    );
    [blob, rows] = [new Blob(), []];
  };
  for (const { holder, name, bytes } of values) {
    for (let start = 0; start === 0 || start < bytes.length; start += PIECE_BYTES) {
      rows.push({
        holder,
        name,
        start,
        total: bytes.length,
        slice: blob.add(bytes.subarray(start, start + PIECE_BYTES)),
      });
      if (blob.length >= PIECE_BYTES) await flush();
    }
  }
  if (rows.length > 0) await flush();
}

/** Resolves to undefined if the value is not there, or is deleted meanwhile. */
export async function readPieces(db: Queries, holder: string, name: string): Promise<Uint8Array | undefined> {
  let whole: Uint8Array | undefined;
  for (let start = 0; !whole || start < whole.length; ) {
    const [piece] = await db.prepared<{ total: number; bytes: Buffer }>(
      'SELECT total, bytes FROM pieces WHERE holder = ? AND name = ? AND start = ?',
      ...[holder, name, start],
    );
    if (!piece) return undefined;
    whole ??= new Uint8Array(piece.total);
    whole.set(piece.bytes, start);
    start += piece.bytes.length;
  }
  return whole;
}
