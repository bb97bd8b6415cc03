import { readFileSync } from 'node:fs';
import type { App } from '../services.js';
import { BUILD, fileSender } from './page-files.js';
import { sendPolicyOf } from './page-policy.js';

const config = { access: 'open' } as const;

const read = (name: string): Buffer => readFileSync(new URL(`status-page/${name}`, BUILD));

export async function statusPageRoutes(app: App): Promise<void> {
  const page = read('index.html');
  await sendPolicyOf(app, page.toString());
  const sendPage = fileSender('index.html', { identity: page });
  // Its links are relative, so that it works below a proxy's prefix.
  app.get('/status', { config }, (request, reply) =>
    request.url.split('?')[0].endsWith('/') ? reply.redirect('../status') : sendPage(request, reply),
  );
  for (const name of ['main.js', 'main.css'])
    app.get(`/status/${name}`, { config }, fileSender(name, { identity: read(name) }));
}
