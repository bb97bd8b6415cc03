import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { createGunzip, type Gunzip } from 'node:zlib';
import { invalid, Refusal } from '../../../core/jobs/refusal.js';
import { type Exchange, UNCOUNTED_BYTES } from '../requests/exchange.js';
import { BodyBuffer } from './body-buffer.js';

/** A body can come a byte at a time. After this many chunks the event loop gets a turn. */
const CHUNKS_PER_TURN = 256;
const UNPACKED_CHUNK_BYTES = 64 * 1024;

/**
 * A request's body, unpacked if it is gzip. Bytes count against the limit and the budget as they come, so a slow sender
 * holds only what it has sent, and a small body that unpacks to a huge one is refused when it gets to the limit.
 */
export function collect(request: IncomingMessage, maxBytes: number, exchange: Exchange): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const tooLarge = (verb: string): Refusal =>
      new Refusal('too_large', `The body ${verb} the limit of ${maxBytes} bytes`, { field: 'body' });
    const declaredBytes = Number(request.headers['content-length'] ?? 0);
    if (declaredBytes > maxBytes) throw tooLarge('is larger than');
    exchange.requireFit(declaredBytes);
    const gunzip = unpackerFor(request);
    const source: Readable = gunzip ? request.pipe(gunzip) : request;
    const body = new BodyBuffer(gunzip ? undefined : declaredBytes);
    let count = 0;
    let sentBytes = 0;

    const fail = (refusal: unknown): void => {
      source.off('data', onData).off('end', onEnd);
      // The rest is read and thrown away, so that a client that is still sending can see the answer.
      request.off('data', onPacked).unpipe().resume();
      gunzip?.destroy();
      body.discard();
      reject(refusal);
    };
    const finish = async (): Promise<Uint8Array> => {
      exchange.hold(body.peakBytes);
      const bytes = await body.finish(UNCOUNTED_BYTES);
      exchange.hold(bytes.length);
      return bytes;
    };
    const onEnd = (): void => resolve(exchange.during(finish()));
    const onData = (chunk: Buffer): void => {
      try {
        const length = body.length + chunk.length;
        if (length > maxBytes) throw tooLarge(gunzip ? 'unpacks to more than' : 'is larger than');
        exchange.hold(length);
      } catch (refusal) {
        fail(refusal);
        return;
      }
      body.append(chunk);
      if (++count % CHUNKS_PER_TURN > 0) return;
      source.pause();
      setImmediate(() => source.resume());
    };
    const onPacked = (chunk: Buffer): void => {
      sentBytes += chunk.length;
      if (sentBytes > maxBytes) fail(tooLarge('is larger than'));
    };
    source.on('data', onData).on('end', onEnd);
    request.on('error', () => fail(new Refusal('invalid_request', 'The body was broken off')));
    if (!gunzip) return;
    request.on('data', onPacked);
    gunzip.on('error', ({ message }) => fail(invalid('body', `is not valid gzip: ${message}`)));
  });
}

function unpackerFor({ headers }: IncomingMessage): Gunzip | undefined {
  const encoding = headers['content-encoding']?.toLowerCase() || 'identity';
  if (encoding === 'gzip' || encoding === 'x-gzip') return createGunzip({ chunkSize: UNPACKED_CHUNK_BYTES });
  if (encoding === 'identity') return undefined;
  throw new Refusal('invalid_request', 'This Content-Encoding is not supported: send the body in gzip, or as it is');
}
