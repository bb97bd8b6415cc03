import type { IncomingMessage } from 'node:http';
import type { FastifyRequest } from 'fastify';
import type { Read, ReaderName } from '../../wire-formats/readers.js';
import type { App, Services } from '../services.js';
import { collect } from './collect.js';

const NOTHING = new Uint8Array(0);

/** Makes the body of each request in this scope its bytes, whatever its Content-Type. */
export function receiveBodies(app: App, maxBytes: number): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (request: FastifyRequest, stream: IncomingMessage) => {
    const { exchange, headers, routeOptions } = request;
    return collect(stream, routeOptions.config.maxBodyBytes?.(headers['content-type'] ?? '') ?? maxBytes, exchange);
  });
}

/** What the reader makes of the request's body. It can be called once. */
export function readBody<Name extends ReaderName>(
  reader: Name,
  request: FastifyRequest,
  { bodyReader }: Services,
): Promise<Read<Name>> {
  const { exchange, headers, query } = request;
  const bytes = (request.body as Uint8Array | undefined) ?? NOTHING;
  request.body = undefined;
  const body = {
    bytes,
    contentType: headers['content-type'] ?? '',
    query,
    hasIdempotencyKey: 'idempotency-key' in headers,
  };
  return exchange.during(bodyReader.read(reader, body, exchange));
}
