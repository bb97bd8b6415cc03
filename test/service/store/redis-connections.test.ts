import { once } from 'node:events';
import { connect as connectTcp, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { onTestFinished, test } from 'vitest';
import { connect } from '../../../src/service/store/redis/connections.js';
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

describeWithRedis('Redis behind a relay', () => {
  test('connections that go silent are replaced', async () => {
    const { port } = new URL((await redisForTest()).url);
    const sockets = [];
    const relay = createServer((near) => {
      const far = connectTcp(port, '127.0.0.1');
      sockets.push(...[near, far].map((socket) => socket.on('error', () => {})));
      near.pipe(far).pipe(near);
    });
    const server = await serveForTest({
      REDIS_URL: `redis://127.0.0.1:${await listening(relay)}`,
      RATE_LIMIT: '100000',
    });
    onTestFinished(() => sockets.map((socket) => socket.destroy()));
    const count = sockets.length;
    for (const socket of sockets) socket.unpipe();

    await server.post('/v1/submissions', { run: ECHO }).expect(503);
    await eventually(() => sockets.length).toBe(2 * count);
    await eventually(
      async () => (await server.post('/submissions?wait=true', { source_code: '+.', language_id: 1000 })).body.stdout,
    ).toBe('\x01');
  });
});
