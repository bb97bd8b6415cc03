import { execFileSync } from 'node:child_process';
import supertest from 'supertest';
import { expect, test } from 'vitest';
import { describeIf, findCommand } from '../../support/needs.js';
import { CLI, describeWithRedis, redisForTest, startTapehead } from '../../support/processes.js';
import { ECHO, ENDLESS, endless, eventually, scratchDirectory } from '../../support/server.js';

const timeout = 180_000;
const submit = (server, run) => supertest(server.url).post('/v1/submissions').send({ run });
const get = async (server, id, waitMs = 0) =>
  (await supertest(server.url).get(`/v1/submissions/${id}?waitMs=${waitMs}`)).body;
const backlog = async (server) =>
  Number(/^tapehead_backlog (\S+)/m.exec((await supertest(server.url).get('/metrics')).text)[1]);

/** Each prints its own number, and then takes some time over a fixed number of steps. */
async function submit200(server) {
  const runs = Array.from({ length: 200 }, (_, number) => ({
    program: `,[.,]${ENDLESS}`,
    input: `#${number}`,
    limits: { steps: 2e8 },
  }));
  const responses = await Promise.all(runs.map((run) => submit(server, run).expect(202)));
  return responses.map(({ body }) => body.id);
}

async function expectAllDone(server, ids) {
  for (const [number, id] of ids.entries()) {
    expect(await get(server, id, 60_000)).toMatchObject({
      state: 'done',
      result: { output: `#${number}`, steps: 2e8 },
    });
  }
  expect(await backlog(server)).toBe(0);
}

async function killMidRun(victim, observer) {
  const before = await backlog(observer);
  await eventually(() => backlog(observer)).toBeLessThan(before - 5);
  expect(await backlog(observer)).toBeGreaterThan(20);
  await victim();
}

async function expectOnlySubmittingFails(server) {
  const { body, headers } = await submit(server, { ...ECHO, input: 'x'.repeat(300_000) })
    .timeout(5000)
    .expect(503);
  expect([body.code, headers['retry-after']]).toEqual(['overloaded', '1']);
  expect((await supertest(server.url).post('/v1/run').send(ECHO).timeout(5000)).body.output).toBe('hi');
}

async function expectRecovery(server) {
  let response;
  await eventually(async () => {
    response = await submit(server, ECHO);
    return response.status;
  }).toBe(202);
  expect((await get(server, response.body.id, 30_000)).state).toBe('done');
}

test('SQLite: 200 submissions survive kill -9 of the server', { timeout }, async () => {
  const environment = { DATA_DIR: scratchDirectory() };
  const first = await startTapehead('serve', environment);
  const ids = await submit200(first);
  await killMidRun(first.stop, first);
  await expectAllDone(await startTapehead('serve', environment), ids);
});

test('SIGTERM lets a run finish, and exits with 0', async () => {
  const server = await startTapehead('serve', { DATA_DIR: scratchDirectory() }, { entry: CLI });
  const http = supertest(server.url);
  const run = http
    .post('/v1/run')
    .send(endless(1500))
    .then(({ body }) => body);
  await eventually(async () => (await http.get('/metrics')).text).toContain('tapehead_tasks_running 1');
  expect([await server.stop('SIGTERM'), (await run).status]).toEqual([0, 'time_limit']);
});

describeIf(findCommand('prlimit'), 'prlimit is not on the PATH', 'SQLite: with no room to write', () => {
  test('submitting gets 503, runs go on, and nothing accepted is lost', { timeout }, async () => {
    const server = await startTapehead('serve', { DATA_DIR: scratchDirectory() });
    const limitFiles = (bytes) => execFileSync('prlimit', [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
    const { id } = (await submit(server, endless(1000)).expect(202)).body;
    limitFiles(1);
    await expectOnlySubmittingFails(server);
    expect((await get(server, id, 2000)).state).toMatch(/queued|running/);
    limitFiles('unlimited');
    await expectRecovery(server);
    expect((await get(server, id, 30_000)).state).toBe('done');
  });
});

describeWithRedis('Redis', () => {
  test('200 submissions survive kill -9 of a worker, of Redis and of the server', { timeout }, async () => {
    const redis = await redisForTest();
    const environment = { REDIS_URL: redis.url };
    const [server, worker] = await Promise.all([
      startTapehead('serve', environment),
      startTapehead('worker', environment),
    ]);
    const ids = await submit200(server);
    await killMidRun(worker.stop, server);
    await killMidRun(redis.kill, server);
    await redis.start();
    await eventually(() => backlog(server)).toBeGreaterThan(0);
    await killMidRun(server.stop, server);

    const [next, nextWorker] = await Promise.all([
      startTapehead('serve', environment),
      startTapehead('worker', environment, { entry: CLI }),
    ]);
    await expectAllDone(next, ids);
    expect(await Promise.all([next.stop('SIGTERM'), nextWorker.stop('SIGTERM')])).toEqual([0, 0]);
  });

  test('while it is down or hangs, only submitting fails, and the service recovers by itself', {
    timeout,
  }, async () => {
    const redis = await redisForTest();
    await redis.kill();
    const server = await startTapehead('serve', { REDIS_URL: redis.url, RATE_LIMIT: '100000' });
    await expectOnlySubmittingFails(server);
    await redis.start();
    await expectRecovery(server);

    redis.signal('SIGSTOP');
    await expectOnlySubmittingFails(server);
    redis.signal('SIGCONT');
    await expectRecovery(server);

    await redis.kill();
    await expectOnlySubmittingFails(server);
    expect(server.output()).not.toContain('xxxx');
    expect(await server.stop('SIGTERM')).toBe(0);
  });

  test('servers share their rate limits', async () => {
    const environment = { REDIS_URL: (await redisForTest()).url, RATE_LIMIT: '2' };
    const [one, two] = await Promise.all([startTapehead('serve', environment), startTapehead('serve', environment)]);
    const statuses = [];
    for (const { url } of [one, two, two, one]) statuses.push((await supertest(url).post('/v1/run').send(ECHO)).status);
    expect(statuses).toEqual([200, 200, 429, 429]);
  });
});
