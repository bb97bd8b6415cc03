import { Busboy } from '@fastify/busboy';
import { invalid } from '../../../core/jobs/refusal.js';
import { asBuffer, concat } from '../../bytes/bytes.js';
import type { Body } from './body.js';

export interface Part {
  name: string;
  fileName?: string;
  bytes: Uint8Array;
}

type ChunkedPart = Omit<Part, 'bytes'> & { chunks: Buffer[] };

/** The first `most` parts. Plain fields are taken as files too, so that their bytes arrive unchanged. */
export async function splitParts(body: Body, most: number): Promise<Part[]> {
  const parts = await chunkedParts(body, most);
  return parts.map(({ chunks, ...names }) => ({ ...names, bytes: asView(chunks, body.bytes) ?? concat(chunks) }));
}

/** The parser gives views of the body, so a part that is most of the body need not be copied. */
function asView(chunks: Buffer[], body: Uint8Array): Uint8Array | undefined {
  let length = 0;
  for (const chunk of chunks) {
    if (chunk.buffer !== body.buffer || chunk.byteOffset !== chunks[0].byteOffset + length) return undefined;
    length += chunk.length;
  }
  return 2 * length > body.length ? new Uint8Array(body.buffer, chunks[0].byteOffset, length) : undefined;
}

function chunkedParts({ bytes, contentType }: Body, most: number): Promise<ChunkedPart[]> {
  return new Promise((resolve, reject) => {
    const malformed = (error: unknown): void =>
      reject(invalid('body', `is not valid multipart: ${(error as Error).message}`));
    const parts: ChunkedPart[] = [];
    try {
      new Busboy({ headers: { 'content-type': contentType }, isPartAFile: () => true, limits: { parts: most } })
        .on('file', (name = '', stream, fileName) => {
          const chunks: Buffer[] = [];
          parts.push({ name, fileName, chunks });
          stream.on('data', (chunk) => chunks.push(chunk)).on('error', malformed);
        })
        .on('error', malformed)
        .on('finish', () => resolve(parts))
        .end(asBuffer(bytes));
    } catch (error) {
      malformed(error);
    }
  });
}
