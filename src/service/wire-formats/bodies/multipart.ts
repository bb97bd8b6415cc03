import { Busboy } from '@fastify/busboy';
import { invalid } from '../../../core/jobs/refusal.js';
import { asBuffer, concat } from '../../bytes/bytes.js';
import type { Body } from './body.js';

export interface Part {
  name: string;
  fileName?: string;
  bytes: Uint8Array;
}

/** The first `most` parts. Plain fields are taken as files too, so that their bytes arrive unchanged. */
export function splitParts({ bytes, contentType }: Body, most: number): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const malformed = (error: unknown): void =>
      reject(invalid('body', `is not valid multipart: ${(error as Error).message}`));
    const parts: { name: string; fileName?: string; chunks: Buffer[] }[] = [];
    try {
      new Busboy({ headers: { 'content-type': contentType }, isPartAFile: () => true, limits: { parts: most } })
        .on('file', (name = '', stream, fileName) => {
          const chunks: Buffer[] = [];
          parts.push({ name, fileName, chunks });
          stream.on('data', (chunk) => chunks.push(chunk)).on('error', malformed);
        })
        .on('error', malformed)
        .on('finish', () => resolve(parts.map(({ chunks, ...names }) => ({ ...names, bytes: concat(chunks) }))))
        .end(asBuffer(bytes));
    } catch (error) {
      malformed(error);
    }
  });
}
