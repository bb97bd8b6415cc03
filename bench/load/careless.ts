import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { printTable } from '../support/figures.js';
import { memoryMb, type Started, withService, withWorker } from '../support/service.js';
import { HAS_REDIS, withRedis } from '../support/stores.js';
import { KeyedClient } from './keyed-client.js';
import { MISHAPS, type Scene } from './mishaps.js';

type Row = (string | number)[];

const KEYS = [randomBytes(16).toString('hex'), randomBytes(16).toString('hex')];
const ENVIRONMENT = {
  API_KEYS: KEYS.join(),
  CALLBACK_HOSTS: '127.0.0.1',
  CALLBACK_SECRET: randomBytes(32).toString('base64'),
};
const STALL = 'nodejs_eventloop_lag_max_seconds';

async function play(name: string, service: Started, ...others: Started[]): Promise<Row> {
  const [careless, other] = KEYS.map((key) => new KeyedClient(service.url, key));
  const receiver = createServer((request, response) => {
    scene[request.url === '/prompt' ? 'prompt' : 'hanging'].count++;
    if (request.url === '/prompt') request.resume().on('end', () => response.end());
  }).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  const at = (path: string): Scene['prompt'] => ({
    url: `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/${path}`,
    count: 0,
  });
  const scene = { careless, other, hanging: at('hanging'), prompt: at('prompt') };
  // Reading the metrics begins a new maximum, so every reading counts.
  let stallMs = 0;
  for (const client of [careless, other]) {
    client.onMetrics = (read) => {
      stallMs = Math.max(stallMs, 1000 * read(STALL));
    };
  }
  try {
    await other.metric(STALL);
    stallMs = 0;
    const seen = await MISHAPS[name](scene);
    await other.metric(STALL);
    return [name, seen, stallMs, Math.max(...[service, ...others].map((each) => memoryMb(each, 'VmHWM')))];
  } finally {
    receiver.close();
    receiver.closeAllConnections();
  }
}

/** Plays each mishap on a new service: on SQLite, and on a small Redis with a worker of its own. */
export async function careless(): Promise<void> {
  const stores: Record<string, (name: string) => Promise<Row>> = {
    'SQLite, with MAX_STORE_BYTES of 32 MiB': (name) =>
      withService({ ...ENVIRONMENT, MAX_STORE_BYTES: String(32 * 2 ** 20) }, (service) => play(name, service)),
  };
  if (HAS_REDIS) {
    stores['Redis with maxmemory 64mb, a server and a worker'] = (name) =>
      withRedis(
        (REDIS_URL) =>
          withWorker({ ...ENVIRONMENT, REDIS_URL }, (worker) =>
            withService({ ...ENVIRONMENT, REDIS_URL }, (service) => play(name, service, worker)),
          ),
        'maxmemory 64mb',
      );
  }
  for (const [store, run] of Object.entries(stores)) {
    const rows: Row[] = [];
    for (const name of Object.keys(MISHAPS)) rows.push(await run(name));
    printTable(
      `One careless key, on ${store}`,
      ['What it does', 'What is seen', 'Longest turn of the event loop, ms', 'Peak MB of a process'],
      rows,
    );
  }
}
