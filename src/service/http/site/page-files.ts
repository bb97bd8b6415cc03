import { createHash } from 'node:crypto';
import { negotiate } from '@fastify/accept-negotiator';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Tests load this file as TypeScript, so the path goes by way of the build. */
export const BUILD = new URL('../../../../dist/', import.meta.url);
const TYPES: Record<string, string> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
};

export type Send = (request: FastifyRequest, reply: FastifyReply) => FastifyReply;
/** In the order of preference. */
type Encodings = { identity: Buffer } & Partial<Record<'br' | 'gzip', Buffer>>;

/** A browser asks again before it uses its copy, unless the reply already says otherwise. */
export function fileSender(name: string, encodings: Encodings): Send {
  const etag = `W/"${createHash('sha256').update(encodings.identity).digest('base64url')}"`;
  const offered = Object.keys(encodings) as (keyof Encodings)[];
  return ({ headers }, reply) => {
    reply.type(TYPES[name.split('.')[1]]).header('etag', etag);
    reply.header('cache-control', reply.getHeader('cache-control') ?? 'no-cache');
    reply.header('vary', [reply.getHeader('vary') ?? [], 'accept-encoding'].flat().join(', '));
    if (headers['if-none-match'] === etag) return reply.code(304).send();
    const encoding = negotiate(headers['accept-encoding'] ?? '', offered) ?? 'identity';
    if (encoding !== 'identity') reply.header('content-encoding', encoding);
    return reply.send(encodings[encoding]);
  };
}
