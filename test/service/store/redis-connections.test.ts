import { once } from 'node:events';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../../src/service/store/redis/connections.js';
import { parseRedisUrl } from '../../../src/service/store/redis/url.js';
import { relayForTest } from '../../support/outages.js';
import { describeWithRedis, redisForTest } from '../../support/processes.js';
import { ECHO, eventually, serveForTest } from '../../support/server.js';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return server.address().port;
}

test('rediss:// names its host in the handshake', async () => {
  const names = [];
  const SNICallback = (name, done) => done(new Error(`Heard ${names.push(name)}`));
  const port = await listening(createTlsServer({ SNICallback }));
  const redis = connect(`rediss://localhost:${port}?family=4`, 'quick', () => {});
  onTestFinished(() => redis.disconnect());
  await eventually(() => names[0]).toBe('localhost');
});

test('a Sentinel URL has several hosts, and may have a user, a database and options', () => {
  const { url, sentinel } = parseRedisUrl('redis+sentinel://me:p%40ss@a:1,[::1],c:3/main/2?sentinelPassword=x');
  expect(url.href).toBe('redis://me:p%40ss@a:1/2?sentinelPassword=x');
  expect(sentinel).toEqual({
    name: 'main',
    sentinels: [
      { host: 'a', port: 1 },
      { host: '::1', port: 26_379 },
      { host: 'c', port: 3 },
    ],
  });
});

describeWithRedis('Redis behind a relay', () => {
  test('connections that go silent are replaced', async () => {
    const { port, sockets } = await relayForTest((await redisForTest()).port);
    const server = await serveForTest({ REDIS_URL: `redis://127.0.0.1:${port}`, RATE_LIMIT: '100000' });
    const count = sockets.length;
    for (const socket of sockets) socket.unpipe();

    await server.post('/v1/submissions', { run: ECHO }).expect(503);
    await eventually(() => sockets.length).toBe(2 * count);
    await eventually(
      async () => (await server.post('/submissions?wait=true', { source_code: '+.', language_id: 1000 })).body.stdout,
    ).toBe('\x01');
  });
});
