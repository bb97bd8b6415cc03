import type { IncomingMessage } from 'node:http';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../jobs/refusal.js';
import type { App } from '../services.js';

/** Has `decode` make the body of each request in this scope from its bytes, whatever its Content-Type. */
export function decodeBodies(
  app: App,
  maxBytes: number,
  decode: (bytes: Buffer, request: FastifyRequest) => unknown,
): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', async (request: FastifyRequest, stream: IncomingMessage) => {
    const bytes = await readBytes(request, stream, maxBytes);
    return bytes.length === 0 ? undefined : decode(bytes, request);
  });
}

/** Bytes count against the budget as they arrive, so a slow sender holds only what it has sent. */
function readBytes({ headers, exchange }: FastifyRequest, stream: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const tooLarge = (): Refusal =>
      new Refusal('too_large', `The body is larger than the limit of ${maxBytes} bytes`, { field: 'body' });
    if (Number(headers['content-length']) > maxBytes) throw tooLarge();
    if ((headers['content-encoding'] ?? 'identity') !== 'identity') {
      throw new Refusal('invalid_request', 'A compressed body is not supported: send it without Content-Encoding');
    }
    let chunks: Buffer[] = [];
    let length = 0;
    const onEnd = (): void => {
      resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
      chunks = [];
    };
    const onData = (chunk: Buffer): void => {
      try {
        length += chunk.length;
        if (length > maxBytes) throw tooLarge();
        exchange.hold(length);
        chunks.push(chunk);
      } catch (refusal) {
        stream.off('data', onData).off('end', onEnd);
        chunks = [];
        reject(refusal);
      }
    };
    stream.on('data', onData).on('end', onEnd);
    stream.on('error', () => reject(new Refusal('invalid_request', 'The body was broken off')));
  });
}
