import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import helmet from '@fastify/helmet';
import type { FastifyReply } from 'fastify';
import type { App } from '../services.js';

/** Tests load this file as TypeScript, so the path goes by way of the build. */
const BUILD = new URL('../../../../dist/', import.meta.url);
const TYPES: Record<string, string> = {
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
};
const config = { access: 'open' } as const;

export async function playgroundRoutes(app: App): Promise<void> {
  const built = await servePageFiles(app, 'playground', '/playground', ['worker.js', 'icon.svg']);
  // As built, the page lies beside its files and knows of no API.
  const page = built.replaceAll('="./', '="playground/').replace('<html', '<html data-service');
  app.get('/', { config }, (_request, reply) => sendPage(reply, page));
}

export async function statusPageRoutes(app: App): Promise<void> {
  const page = await servePageFiles(app, 'status-page', '/status');
  // Its links are relative, so that it works below a proxy's prefix.
  app.get('/status', { config }, ({ url }, reply) =>
    url.split('?')[0].endsWith('/') ? reply.redirect('../status') : sendPage(reply, page),
  );
}

function sendPage(reply: FastifyReply, html: string): FastifyReply {
  return reply.type('text/html; charset=utf-8').header('cache-control', 'no-store').send(html);
}

/** Serves what a page loads, and puts this scope under the page's content policy. Resolves to its HTML. */
async function servePageFiles(app: App, folder: string, prefix: string, moreFiles: string[] = []): Promise<string> {
  const html = readFileSync(new URL(`${folder}/index.html`, BUILD), 'utf8');
  // A page carries its policy, for static hosts. As a header it also binds a worker, and can forbid framing.
  const [, policy] = /"content-security-policy" content="([^"]+)"/.exec(html) as RegExpExecArray;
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

  for (const name of ['main.js', 'main.css', ...moreFiles]) {
    const bytes = readFileSync(new URL(`${folder}/${name}`, BUILD));
    const etag = `"${createHash('sha256').update(bytes).digest('base64url')}"`;
    app.get(`${prefix}/${name}`, { config }, (request, reply) => {
      reply.type(TYPES[name.split('.')[1]]).header('cache-control', 'no-cache').header('etag', etag);
      return request.headers['if-none-match'] === etag ? reply.code(304).send() : reply.send(bytes);
    });
  }
  return html;
}
