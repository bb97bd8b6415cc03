import { Client } from '../../src/client/index.js';
import { bearer, ENDLESS, serveForTest } from './server.js';

export const CAT = ',[.,]';
export const echoes = (...inputs) => inputs.map((input) => ({ input, expectedOutput: input }));
/** A judging that takes the whole of `timeMs` on each test. */
export const slowly = (timeMs) => ({ program: ENDLESS, limits: { timeMs, steps: Number.MAX_SAFE_INTEGER } });

/** A service with the keys `a` and `b`. Each has a client, and plain requests that are held to openapi.yaml. */
export async function serveContest(environment, internals) {
  const server = await serveForTest({ API_KEYS: 'a,b', SHUTDOWN_MS: '0', ...environment }, internals);
  const as = (key) => {
    const plain = (method) => [method, (path) => server.http[method](path).set(bearer(key))];
    const http = Object.fromEntries(['get', 'post', 'put', 'delete'].map(plain));
    return Object.assign(new Client({ url: server.url, key, retries: 0 }), { http });
  };
  return { ...server, a: as('a'), b: as('b') };
}
