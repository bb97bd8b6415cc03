import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { createGunzip, type Gunzip } from 'node:zlib';
import { invalid, Refusal } from '../../../core/jobs/refusal.js';
import { concat, gather } from '../../bytes/bytes.js';
import { type Exchange, UNCOUNTED_BYTES } from '../requests/exchange.js';

/** A body can come a byte at a time. After this many chunks they are joined, and the event loop gets a turn. */
const CHUNKS_PER_TURN = 256;
const MAX_JOINED_BYTES = 1024 * 1024;
const UNPACKED_CHUNK_BYTES = 64 * 1024;

/**
 * A request's body, unpacked if it is gzip. Bytes count against the limit and the budget as they come, so a slow sender
 * holds only what it has sent, and a small body that unpacks to a huge one is refused when it gets to the limit.
 */
export function collect(request: IncomingMessage, maxBytes: number, exchange: Exchange): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const tooLarge = (verb: string): Refusal =>
      new Refusal('too_large', `The body ${verb} the limit of ${maxBytes} bytes`, { field: 'body' });
    if (Number(request.headers['content-length']) > maxBytes) throw tooLarge('is larger than');
    const gunzip = unpackerFor(request);
    const source: Readable = gunzip ? request.pipe(gunzip) : request;
    let chunks: Uint8Array[] = [];
    let length = 0;
    let count = 0;
    let sentBytes = 0;

    const fail = (refusal: unknown): void => {
      source.off('data', onData).off('end', onEnd);
      // The rest is read and thrown away, so that a client that is still sending can see the answer.
      request.off('data', onPacked).unpipe().resume();
      gunzip?.destroy();
      chunks = [];
      reject(refusal);
    };
    const onEnd = (): void => {
      resolve(chunks.length === 1 && length <= UNCOUNTED_BYTES ? chunks[0] : exchange.during(gather(chunks, length)));
      chunks = [];
    };
    const onData = (chunk: Buffer): void => {
      try {
        length += chunk.length;
        if (length > maxBytes) throw tooLarge(gunzip ? 'unpacks to more than' : 'is larger than');
        exchange.hold(length);
      } catch (refusal) {
        fail(refusal);
        return;
      }
      chunks.push(chunk);
      if (++count % CHUNKS_PER_TURN > 0) return;
      const latest = chunks.splice(-CHUNKS_PER_TURN);
      const areSmall = latest.reduce((sum, each) => sum + each.length, 0) <= MAX_JOINED_BYTES;
      chunks.push(...(areSmall ? [concat(latest)] : latest));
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
