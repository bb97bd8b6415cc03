import Fastify from 'fastify';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { createRateLimiter } from '../../../src/service/http/access/rate-limits.js';
import { bearer, ECHO, serveForSuite, serveForTest } from '../../support/server.js';

describe('with API_KEYS', () => {
  const server = serveForSuite({ API_KEYS: 'first-secret, second-secret' });

  test('every documented route but the two probes needs a key', async () => {
    const { paths } = parse((await server.http.get('/openapi.yaml').buffer()).text);
    const open = [];
    for (const [path, operations] of Object.entries(paths)) {
      for (const method of Object.keys(operations)) {
        const response = await server.http[method](path.replace(/\{\w+\}/, '1')).set(bearer('first-secre'));
        if (response.status !== 401) open.push(path);
      }
    }
    expect(open).toEqual(['/healthz', '/readyz']);
  });

  test('the page and the documentation need none', async () => {
    for (const path of ['/', '/playground/main.js', '/docs/', '/docs/json']) await server.http.get(path).expect(200);
  });

  test('each API sends its key in its own way, and is refused in its own shape', async () => {
    expect((await server.post('/v1/run', ECHO).expect(401).expect('www-authenticate', 'Bearer')).body.code).toBe(
      'unauthorized',
    );
    await server.post('/v1/run', ECHO).set(bearer('second-secret')).expect(200);
    await server.post('/v1/run?X-Auth-Token=first-secret', ECHO).expect(401);
    await server.post('/authenticate').expect(401, '');
    await server.post('/authenticate').set('X-Auth-Token', 'first-secret').expect(200, '');
    await server.post('/authenticate?X-Auth-Token=first-secret').expect(200);
    expect((await server.http.get('/api/v2/runtimes').expect(401)).body).toEqual({
      message: expect.stringContaining('key'),
    });
    await server.http.get('/api/v2/runtimes').set('authorization', 'first-secret').expect(200);
  });

  test("one key cannot see another's submissions, or collide with its idempotency keys", async () => {
    const submit = (key) =>
      server.post('/v1/submissions', { run: ECHO }).set(bearer(key)).set('idempotency-key', 'same');
    const [mine, theirs] = [await submit('first-secret'), await submit('second-secret')];
    expect(mine.body.id).not.toBe(theirs.body.id);
    await server.http.get(mine.headers.location).set(bearer('second-secret')).expect(404);
    await server.http.delete(mine.headers.location).set(bearer('second-secret')).expect(404);
    await server.http.get(mine.headers.location).set(bearer('first-secret')).expect(200);
  });

  test('the log has the request id, and no program, input, key or submission id', async () => {
    const run = await server
      .post('/v1/run', { program: ',[.,] PRIVATE', input: 'PRIVATE' })
      .set(bearer('first-secret'));
    await server.post('/v1/run', '{"program": PRIVATE').set(bearer('first-secret'));
    await server.post('/v1/run', { PRIVATE: 1 }).set(bearer('PRIVATE'));
    await server.http.get('/submissions/PRIVATE?X-Auth-Token=first-secret');
    await server.http.get('/PRIVATE');
    await server.http
      .get('/languages?X-Auth-Token=first-secret')
      .set({ connection: 'Upgrade', upgrade: 'websocket' })
      .expect(200);
    expect(server.logLines.map((line) => JSON.parse(line))).toContainEqual(
      expect.objectContaining({ reqId: run.headers['x-request-id'], route: '/v1/run', status: 200, outcome: 'ok' }),
    );
    expect(server.logLines.join('')).not.toMatch(/PRIVATE|-secret/);
  });
});

describe('rate limits', () => {
  test('count work across all routes, and reads apart at ten times the rate', async () => {
    const server = await serveForTest({ RATE_LIMIT: '2' });
    await server.post('/v1/run', ECHO).expect(200).expect('x-ratelimit-remaining', '1');
    await server.post('/v1/translate', { program: '', to: 'c' }).expect(200);
    const { body, headers } = await server.post('/v1/run', ECHO).set('x-forwarded-for', '203.0.113.9').expect(429);
    expect([body.code, Number(headers['retry-after']) > 0]).toEqual(['rate_limited', true]);
    expect(Object.keys((await server.post('/submissions', {}).expect(429)).body)).toEqual(['error']);
    expect(Object.keys((await server.post('/api/v2/execute', {}).expect(429)).body)).toEqual(['message']);

    for (let count = 0; count < 20; count++) await server.http.get('/v1/info').expect(200);
    await server.http.get('/languages').expect(429);
    await server.http.get('/healthz').expect(200);
  });

  test('are per key, and wrong keys are counted by address', async () => {
    const server = await serveForTest({ RATE_LIMIT: '1', API_KEYS: 'a,b' });
    const statuses = [];
    for (const key of 'aaxyb') statuses.push((await server.post('/v1/run', ECHO).set(bearer(key))).status);
    expect(statuses).toEqual([200, 429, 401, 429, 200]);
  });

  test('are per forwarded address behind a trusted proxy, and per /64 in IPv6', async () => {
    const server = await serveForTest({ RATE_LIMIT: '1', TRUST_PROXY: '127.0.0.0/8' });
    const statuses = [];
    for (const address of ['203.0.113.1', '203.0.113.2', '2001:db8::1', '2001:db8::2']) {
      statuses.push((await server.post('/v1/run', ECHO).set('x-forwarded-for', address)).status);
    }
    expect(statuses).toEqual([200, 200, 200, 429]);
  });

  test('take no port for a part of a forwarded address', async () => {
    const server = await serveForTest({ RATE_LIMIT: '1', TRUST_PROXY: '127.0.0.0/8' });
    const statuses = [];
    for (const hops of ['203.0.113.1:5001', '203.0.113.1:5002, 127.0.0.9:80', '[2001:db8::1]:5001', '[2001:db8::2]'])
      statuses.push((await server.post('/v1/run', ECHO).set('x-forwarded-for', hops)).status);
    expect(statuses).toEqual([200, 429, 200, 429]);
  });

  test('remember a client after 5,000 others', async () => {
    const app = Fastify();
    onTestFinished(() => app.close());
    const limit = await createRateLimiter(app, 1, undefined);
    const reply = { header: () => reply };
    const count = (client) => limit('work', { exchange: { client }, routeOptions: { config: {} } }, reply);
    for (let client = 0; client <= 6000; client++) await count(client);
    await expect(count(0)).rejects.toThrow(/limited/);
  });
});

test('CORS is for the named origins only, and a preflight needs no key', async () => {
  const server = await serveForTest({ CORS_ORIGINS: 'https://ide.example', API_KEYS: 'a' });
  const preflight = (origin) =>
    server.http
      .options('/submissions')
      .set({ origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'x-auth-token' });
  await preflight('https://ide.example').expect(204).expect('access-control-allow-origin', 'https://ide.example');
  expect((await preflight('https://other.example')).headers).not.toHaveProperty('access-control-allow-origin');
  await server.http
    .get('/languages')
    .set('origin', 'https://ide.example')
    .expect(401)
    .expect('access-control-allow-origin', 'https://ide.example');
});
