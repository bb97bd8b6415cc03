import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import helmet from '@fastify/helmet';
import type { App } from '../services.js';

/** Tests load this file as TypeScript, so the path goes by way of the build. */
const DIRECTORY = new URL('../../../../dist/playground/', import.meta.url);
const FILES = {
  'main.js': 'text/javascript; charset=utf-8',
  'worker.js': 'text/javascript; charset=utf-8',
  'main.css': 'text/css; charset=utf-8',
  'icon.svg': 'image/svg+xml',
};

export async function playgroundRoutes(app: App): Promise<void> {
  const built = readFileSync(new URL('index.html', DIRECTORY), 'utf8');
  // The page carries its policy, for static hosts. As a header it also binds the worker, and can forbid framing.
  const [, policy] = /"content-security-policy" content="([^"]+)"/.exec(built) as RegExpExecArray;
  const directives = policy.split('; ').map((directive) => directive.split(' '));
  await app.register(helmet, {
    // Whether the site is all HTTPS is for the proxy in front to say.
    strictTransportSecurity: false,
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        ...Object.fromEntries(directives.map(([name, ...sources]) => [name, sources])),
        'frame-ancestors': ["'none'"],
      },
    },
  });
  const config = { access: 'open' } as const;

  // As built, the page lies beside its files and knows of no API.
  const page = built.replaceAll('="./', '="playground/').replace('<html', '<html data-service');
  app.get('/', { config }, (_request, reply) =>
    reply.type('text/html; charset=utf-8').header('cache-control', 'no-store').send(page),
  );

  for (const [name, type] of Object.entries(FILES)) {
    const bytes = readFileSync(new URL(name, DIRECTORY));
    const etag = `"${createHash('sha256').update(bytes).digest('base64url')}"`;
    app.get(`/playground/${name}`, { config }, (request, reply) => {
      reply.type(type).header('cache-control', 'no-cache').header('etag', etag);
      return request.headers['if-none-match'] === etag ? reply.code(304).send() : reply.send(bytes);
    });
  }
}
