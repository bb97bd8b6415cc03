import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import helmet from '@fastify/helmet';
import type { App } from '../services.js';

/** Tests load this file as TypeScript, so the path goes by way of the build. */
const DIRECTORY = new URL('../../../dist/playground/', import.meta.url);
const FILES = {
  'main.js': 'text/javascript; charset=utf-8',
  'main.css': 'text/css; charset=utf-8',
  'icon.svg': 'image/svg+xml',
};

export async function playgroundRoutes(app: App): Promise<void> {
  await app.register(helmet, {
    // The editor adds its own style sheet, and marks it with the nonce.
    enableCSPNonces: true,
    // Whether the site is all HTTPS is for the proxy in front to say.
    strictTransportSecurity: false,
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        'default-src': ["'none'"],
        'script-src': ["'self'"],
        'style-src': ["'self'"],
        'img-src': ["'self'"],
        'connect-src': ["'self'"],
        'base-uri': ["'none'"],
        'form-action': ["'none'"],
        'frame-ancestors': ["'none'"],
      },
    },
  });
  const config = { access: 'open' } as const;

  const page = readFileSync(new URL('index.html', DIRECTORY), 'utf8');
  app.get('/', { config }, (_request, reply) =>
    reply
      .type('text/html; charset=utf-8')
      .header('cache-control', 'no-store')
      .send(page.replace('STYLE_NONCE', reply.cspNonce.style)),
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
