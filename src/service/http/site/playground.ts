import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { App } from '../services.js';
import { BUILD, fileSender, type Send } from './page-files.js';
import { policyOf, sendPolicyOf } from './page-policy.js';

const DIRECTORY = new URL('playground/', BUILD);
const FOR_GOOD = 'public, max-age=31536000, immutable';
const config = { access: 'open' } as const;

const read = (name: string): Buffer => readFileSync(new URL(name, DIRECTORY));

export async function playgroundRoutes(app: App): Promise<void> {
  const built = read('index.html').toString();
  const [, release] = /data-release="(\w+)"/.exec(built) as RegExpExecArray;
  await sendPolicyOf(app, built);

  // As built, the page lies beside its files and knows of no API.
  app.get('/', { config }, pageSender(built.replaceAll('="./', '="playground/')));
  const framable = {
    contentSecurityPolicy: { useDefaults: false, directives: policyOf(built) },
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
    const send = fileSender(name, { br: read(`${name}.br`), gzip: read(`${name}.gz`), identity: read(name) });
    app.get(`/playground/${name}`, { config }, (request, reply) => {
      // It keeps the page, which is a level above it.
      if (name === 'service-worker.js') reply.header('service-worker-allowed', '../');
      if (name.startsWith('part-') || request.url.endsWith(`?v=${release}`)) reply.header('cache-control', FOR_GOOD);
      return send(request, reply);
    });
  }
}

function pageSender(html: string): Send {
  const identity = Buffer.from(html.replace('<html', '<html data-service'));
  return fileSender('index.html', { gzip: gzipSync(identity), identity });
}
