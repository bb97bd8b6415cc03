import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { negotiate } from '@fastify/accept-negotiator';
import helmet from '@fastify/helmet';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { App } from '../services.js';

/** Tests load this file as TypeScript, so the path goes by way of the build. */
const DIRECTORY = new URL('../../../../dist/playground/', import.meta.url);
const TYPES: Record<string, string> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
};
const FOR_GOOD = 'public, max-age=31536000, immutable';
const config = { access: 'open' } as const;

type Encodings = { identity: Buffer } & Partial<Record<'br' | 'gzip', Buffer>>;

const read = (name: string): Buffer => readFileSync(new URL(name, DIRECTORY));

export async function playgroundRoutes(app: App): Promise<void> {
  const built = read('index.html').toString();
  const [, release] = /data-release="(\w+)"/.exec(built) as RegExpExecArray;
  // The page carries its policy, for static hosts. As a header it can also forbid framing.
  const [, policy] = /"content-security-policy" content="([^"]+)"/.exec(built) as RegExpExecArray;
  const directives = policy.split('; ').map((directive) => directive.split(' '));
  const own = Object.fromEntries(directives.map(([name, ...sources]) => [name, sources]));
  await app.register(helmet, {
    // Whether the site is all HTTPS is for the proxy in front to say.
    strictTransportSecurity: false,
    contentSecurityPolicy: { useDefaults: false, directives: { ...own, 'frame-ancestors': ["'none'"] } },
  });

  // As built, the page lies beside its files and knows of no API.
  const page = pageSender(built.replaceAll('="./', '="playground/'));
  app.get('/', { config }, page);
  const framable = {
    contentSecurityPolicy: { useDefaults: false, directives: own },
    xFrameOptions: false,
    crossOriginResourcePolicy: { policy: 'cross-origin' },
  } as const;
  // The plugin writes a route's policy into its `config`, which therefore must be this route's alone.
  app.get(
    '/playground/embed.html',
    { config: { ...config }, helmet: framable },
    pageSender(read('embed.html').toString()),
  );

  for (const name of readdirSync(DIRECTORY).filter((file) => /\.(js|css|svg)$/.test(file))) {
    const encodings = { br: read(`${name}.br`), gzip: read(`${name}.gz`), identity: read(name) };
    const send = sender(TYPES[name.split('.')[1]], encodings);
    app.get(`/playground/${name}`, { config }, (request, reply) => {
      // It keeps the page, which is a level above it.
      if (name === 'service-worker.js') reply.header('service-worker-allowed', '../');
      const namesItsContent = name.startsWith('part-') || request.url.endsWith(`?v=${release}`);
      return send(request, reply.header('cache-control', namesItsContent ? FOR_GOOD : 'no-cache'));
    });
  }
}

type Send = (request: FastifyRequest, reply: FastifyReply) => FastifyReply;

function pageSender(html: string): Send {
  const identity = Buffer.from(html.replace('<html', '<html data-service'));
  const send = sender(TYPES.html, { gzip: gzipSync(identity), identity });
  return (request, reply) => send(request, reply.header('cache-control', 'no-cache'));
}

/** `encodings` are in the order of preference. */
function sender(type: string, encodings: Encodings): Send {
  const etag = `W/"${createHash('sha256').update(encodings.identity).digest('base64url')}"`;
  const offered = Object.keys(encodings) as (keyof Encodings)[];
  return ({ headers }, reply) => {
    reply.type(type).header('etag', etag);
    reply.header('vary', [reply.getHeader('vary') ?? [], 'accept-encoding'].flat().join(', '));
    if (headers['if-none-match'] === etag) return reply.code(304).send();
    const encoding = negotiate(headers['accept-encoding'] ?? '', offered) ?? 'identity';
    if (encoding !== 'identity') reply.header('content-encoding', encoding);
    return reply.send(encodings[encoding]);
  };
}
