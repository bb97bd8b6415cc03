import { execFileSync } from 'node:child_process';
import { Redis } from 'ioredis';
import supertest from 'supertest';
import { expect, onTestFinished, test } from 'vitest';
import { describeIf, findCommand } from '../../support/needs.js';
import { describeWithRedis, redisForTest, startTapehead } from '../../support/processes.js';
import { ECHO, endless, eventually, noise, scratchDirectory } from '../../support/server.js';

const timeout = 120_000;

function clientOf({ url }) {
  const http = supertest(url);
  return {
    http,
    submit: (run) => http.post('/v1/submissions').send({ run }),
    ended: async (id) => (await http.get(`/v1/submissions/${id}?waitMs=30000`)).body,
    metric: async (name) =>
      Number(new RegExp(`^tapehead_${name} (\\S+)`, 'm').exec((await http.get('/metrics')).text)[1]),
  };
}

/** Submits until it is refused, behind one that keeps the worker, so that the results come when the store is full. */
async function fill({ http, submit }) {
  const blocker = (await submit(endless(50_000)).expect(202)).body.id;
  const ids = [];
  for (let response; ids.length < 200; ids.push(response.body.id)) {
    response = await submit(noise(500_000));
    if (response.status !== 202) break;
  }
  await http.delete(`/v1/submissions/${blocker}`).expect(200);
  return ids;
}

async function expectVerdicts({ ended }, ids) {
  const results = [];
  for (const id of ids) results.push((await ended(id)).result);
  expect(results.map(({ inputRead }) => inputRead)).toEqual(ids.map(() => 500_000));
  expect(results.at(-1).outputDropped).toBe(true);
}

describeIf(findCommand('prlimit'), 'prlimit is not on the PATH', 'SQLite: when the disk fills', () => {
  test('all that was taken ends, and the store recovers once that expires', { timeout }, async () => {
    const server = await startTapehead('serve', { DATA_DIR: scratchDirectory(), RESULT_TTL_MS: '8000' });
    execFileSync('prlimit', [`--pid=${server.child.pid}`, '--fsize=8000000:']);
    const client = clientOf(server);
    const ids = await fill(client);
    expect(await client.metric('store_capacity_bytes')).toBeLessThan(8_000_000);
    await expectVerdicts(client, ids);
    await client.submit(noise(500_000)).expect(503);

    await eventually(() => client.metric('store_bytes')).toBe(0);
    const { result } = await client.ended((await client.submit(noise(500_000)).expect(202)).body.id);
    expect(Buffer.from(result.outputBase64, 'base64').length).toBe(500_000);
    expect(server.output()).not.toMatch(/"level":50/);
  });
});

describeWithRedis('Redis: at maxmemory', () => {
  test('submissions are refused, and all that were taken end', { timeout }, async () => {
    const redis = await redisForTest('maxmemory 16mb');
    const client = clientOf(await startTapehead('serve', { REDIS_URL: redis.url }));
    await expectVerdicts(client, await fill(client));
    expect(await client.metric('store_capacity_bytes')).toBe(8 * 2 ** 20);
  });

  test('that something else has used up, the same holds', { timeout }, async () => {
    const { url } = await redisForTest();
    const [server, other] = [await startTapehead('serve', { REDIS_URL: url, RATE_LIMIT: '100000' }), new Redis(url)];
    onTestFinished(() => other.disconnect());
    const client = clientOf(server);
    const ids = [];
    for (const run of [endless(50_000), ECHO, noise(500_000)]) ids.push((await client.submit(run).expect(202)).body.id);
    await other.set('other', Buffer.alloc(20e6));
    await other.config('SET', 'maxmemory', 16e6);
    expect((await client.submit(ECHO).expect(503)).body.detail).toMatch(/store is full/);
    await client.http.delete(`/v1/submissions/${ids[0]}`).expect(200);
    expect((await client.ended(ids[1])).result.output).toBe('hi');
    await expectVerdicts(client, [ids[2]]);

    await other.del('other');
    await eventually(async () => (await client.submit(ECHO)).status).toBe(202);
    for (const id of ids) expect(server.output()).not.toContain(id);
  });
});
