import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const SECRET = `whsec_${Buffer.alloc(32, 7).toString('base64')}`;

/** A callback receiver on loopback. It answers with `statuses` in turn, and then keeps to the last. `hang` never answers. */
export async function startReceiver(statuses = [200], headers = {}, port = 0) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ method: request.method, url: request.url, headers: request.headers, body: await text(request) });
    const status = statuses[requests.length - 1] ?? statuses.at(-1);
    if (status !== 'hang') response.writeHead(status, headers).end();
  }).listen(port, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { requests, url: `http://${host}/hook`, environment: { CALLBACK_HOSTS: host, CALLBACK_SECRET: SECRET } };
}
