import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { rosterOf } from '../../../src/service/submissions/roster.js';
import { CAT, echoes, serveContest } from '../../support/contest.js';
import { startReceiver } from '../../support/receiver.js';
import { ECHO, endless, eventually } from '../../support/server.js';
import { describeOnEachStore } from '../../support/stores.js';

test('a submission can be waited for in its own request', async () => {
  const { a } = await serveContest();
  const submit = (run, query) => a.http.post(`/v1/submissions${query}`).send({ run });
  const { body, headers } = await submit(ECHO, '?waitMs=30000').expect(202);
  await a.http.get(headers.location).expect(200, body);
  expect(body.result.output).toBe('hi');
  await submit(ECHO, '?waitMs=60001').expect(400, /waitMs/);
  expect((await a.page()).submissions).toHaveLength(1);
  expect(Object.keys((await submit(ECHO, '?other=1').expect(202)).body)).toEqual(['id', 'state']);
  const { body: unfinished } = await submit(endless(20_000), '?waitMs=20').expect(202);
  expect(unfinished).toMatchObject({ state: expect.stringMatching(/queued|running/), createdAt: expect.any(String) });
});

test('a program can be submitted as a file', async () => {
  const { a } = await serveContest();
  await a.putProblem('p', { cases: echoes('abc') });
  const upload = (options, name = 'a.b', text = CAT) =>
    a.http
      .post('/v1/submissions?waitMs=30000')
      .attach('program', Buffer.from(text), name)
      .field('options', JSON.stringify(options));
  const { body } = await upload({ judge: { problem: 'p' }, labels: { user: '1' }, priority: 'high' }).expect(202);
  expect(body).toMatchObject({ priority: 'high', labels: { user: '1' }, result: { verdict: 'accepted' } });
  const inOok = await upload({}, 'a.ook', 'Ook. Ook! Ook! Ook.').attach('input', Buffer.from([255]), 'in');
  expect(inOok.body.result).toMatchObject({ outputBase64: '/w==' });
  await upload({ judge: { problem: 'p', program: '' } }).expect(400, /options.judge.program/);
  await upload({ judge: 'p' }).expect(400, /options.judge: must be/);
  await upload({ problem: 'p' }).expect(400, /problem: is not a known key/);
  await upload({ judge: { problem: 'p' } })
    .attach('input', Buffer.from('x'), 'in')
    .expect(400, /input: cannot be given/);
});

test("an idempotency key's request includes its priority and labels", async () => {
  const { a } = await serveContest();
  const submit = (rest) => a.submit({ run: ECHO, ...rest }, { idempotencyKey: 'k' });
  const { id } = await submit({ labels: { user: '1' } });
  expect((await submit({ labels: { user: '1' } })).id).toBe(id);
  for (const rest of [{}, { labels: { user: '2' } }, { labels: { user: '1' }, priority: 'low' }])
    await expect(submit(rest)).rejects.toMatchObject({ code: 'conflict' });
});

test("a problem's feedback is the default for judging on it, and secret tests without one get a warning", async () => {
  const { a } = await serveContest();
  const cases = [{ ...echoes('sample')[0], sample: true }, ...echoes('secret')];
  const outputs = ({ cases }) => cases.map(({ output }) => output);
  const judge = { problem: 'p', program: CAT };
  const open = await a.putProblem('p', { cases });
  // The version that this upload had before problems stored their feedback.
  expect(open).toMatchObject({
    version: '8db63fd805821c6e5bf25ee46f0455e97997eb11e723e03a2ee5c1ebcba2024f',
    warnings: [{ code: 'secret_tests_shown' }],
  });
  expect(outputs(await a.judge(judge))).toEqual(['sample', 'secret']);

  expect(await a.putProblem('p', { cases, feedback: 'samples' })).toMatchObject({ feedback: 'samples', warnings: [] });
  expect(outputs(await a.judge(judge))).toEqual(['sample', undefined]);
  expect(outputs((await a.submit({ judge }, { waitMs: 30_000 })).result)).toEqual(['sample', undefined]);
  expect(outputs(await a.judge({ ...judge, feedback: 'full' }))).toEqual(['sample', 'secret']);
  expect((await a.putProblem('p', { cases, feedback: 'full' })).warnings).toEqual([]);
  expect((await a.putProblem('p', { cases: cases.slice(0, 1) })).warnings).toEqual([]);
});

describeOnEachStore((place) => {
  test('the status has the load with its own share, the endings and every process, as the log names them', async () => {
    const receiver = await startReceiver([500]);
    const environment = { ...(await place()), ...receiver.environment, MAX_MEMORY_BYTES: '1000000000' };
    const { a, b, http, logLines, metric } = await serveContest(environment, { retryDelaysMs: [60_000] });
    await serveContest(environment, { retryDelaysMs: [60_000] });
    await a.submit({ judge: { program: CAT, cases: echoes('x') }, callbackUrl: receiver.url }, { waitMs: 30_000 });
    await Promise.all(Array.from({ length: 8 }, () => a.submit({ run: endless(20_000), priority: 'low' })));
    await b.submit({ run: endless(20_000) });

    const status = async (client) => (await client.http.get('/v1/status').expect(200)).body;
    await eventually(() => status(b)).toMatchObject({
      backlog: { high: { count: 0, oldestWaitMs: 0 }, normal: { count: 1 }, low: { count: 8 } },
      failingCallbacks: 1,
      maxBacklog: 10_000,
      own: { backlog: { normal: { count: 1 }, low: { count: 0 } }, failingCallbacks: 0 },
      ended: { buckets: [{ counts: { accepted: 1 } }] },
      processes: Array(2).fill({ role: 'server', alive: true, threads: 1, busyThreads: 1 }),
    });
    expect((await b.http.get('/workers')).body).toMatchObject([{ size: 9, available: 2, working: 2, idle: 0 }]);
    await http.get('/v1/status').expect(401);

    const { own, processes } = await status(a);
    for (const { maxMemoryBytes, budget } of processes)
      expect([maxMemoryBytes, budget.maxBytes]).toEqual([1e9, Math.floor(await metric('memory_budget_bytes'))]);
    expect(own.backlog.low.oldestWaitMs).toBeGreaterThan(0);
    expect(own.client).toBe(createHash('sha256').update('a').digest('hex').slice(0, 8));
    const posts = logLines.map((line) => JSON.parse(line)).filter(({ method }) => method === 'POST');
    expect(posts.map(({ client }) => client === own.client)).toEqual([...Array(9).fill(true), false]);
  });
});

test.each([0, -3_600_000, 3_600_000])('a silent process is lost, with this clock %i ms off the store', (skewMs) => {
  const seen = (id, agoMs) => ({ id, role: 'worker', host: 'h', lastSeenMs: 1e10 - agoMs });
  const { processes } = rosterOf([seen('a', 500), seen('b', 3000), seen('c', 20_000)], seen('a'), 1e10 + skewMs);
  expect(processes.map(({ alive }) => alive)).toEqual([true, true, false]);
});
