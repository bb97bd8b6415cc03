import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { SECRET, startReceiver } from '../../support/receiver.js';
import { bearer, ECHO, ENDLESS, endless, eventually, noise, serveForTest } from '../../support/server.js';
import { describeOnEachStore } from '../../support/stores.js';

const MIB = 1024 * 1024;

async function start(environment, internals) {
  const server = await serveForTest({ API_KEYS: 'a,b', ...environment }, internals);
  const as = (key) => ({
    post: (path, body) => server.post(path, body).set(bearer(key)),
    get: (path) => server.http.get(path).set(bearer(key)),
    submit: async (run, callbackUrl) =>
      (await as(key).post('/v1/submissions', { run, callbackUrl }).expect(202)).body.id,
    ended: async (id) => (await as(key).get(`/v1/submissions/${id}?waitMs=40000`).expect(200)).body,
  });
  return { ...server, a: as('a'), b: as('b') };
}

describeOnEachStore((place) => {
  test('a batch of print loops can be polled and read, and takes little room', async () => {
    const { a, metric } = await start(await place());
    const { body } = await a.post('/submissions/batch', {
      submissions: Array(20).fill({ source_code: '+[.]', language_id: 1000 }),
    });
    const poll = async (fields) =>
      (await a.get(`/submissions/batch?fields=${fields}&tokens=${body.map(({ token }) => token)}`).expect(200)).body
        .submissions;
    await eventually(async () => (await poll('token,status')).map(({ status }) => status.id)).toEqual(
      Array(20).fill(8),
    );
    expect(await metric('store_bytes')).toBeLessThan(MIB);
    expect((await poll('stdout')).map(({ stdout }) => stdout === '\x01'.repeat(MIB))).toEqual(Array(20).fill(true));
  });

  test('a batch that is too large to read at once comes whole', async () => {
    const { a } = await start(await place());
    const inputs = [1, 2, 3].map(() => noise(600_000).inputBase64);
    const submissions = inputs.map((stdin) => ({ source_code: 'Kw==', language_id: 1000, stdin }));
    const tokens = (await a.post('/submissions/batch?base64_encoded=true', { submissions })).body.map(
      ({ token }) => token,
    );
    const { body } = await a
      .get(`/submissions/batch?base64_encoded=true&fields=stdin&tokens=${tokens},nope`)
      .expect(200);
    expect(body.submissions.map((view) => view && inputs.indexOf(view.stdin))).toEqual([0, 1, 2, null]);
    await a.get(`/submissions/batch?fields=stdin&tokens=${tokens}`).expect(400, /UTF-8/);
  });

  test('a result with no room keeps its verdict, and says that its output was dropped', async () => {
    const { a, b, metric } = await start({ ...(await place()), MAX_STORE_BYTES: '500000' });
    const run = noise(300_000);
    expect((await a.ended(await a.submit(run))).result).toMatchObject({
      status: 'ok',
      output: '',
      inputRead: 300_000,
      outputDropped: true,
    });
    expect((await a.post('/v1/submissions', { run }).expect(503)).body.detail).toMatch(/store is full/);

    expect((await b.ended(await b.submit(ECHO))).result).not.toHaveProperty('outputDropped');
    const { program, machine, inputBase64 } = noise(120_000);
    const judge = { program, machine, cases: [{ inputBase64, expectedOutput: 'x' }] };
    expect((await b.ended((await b.post('/v1/submissions', { judge })).body.id)).result).toMatchObject({
      verdict: 'wrong_answer',
      cases: [{ verdict: 'wrong_answer', output: '', outputTruncated: true }],
      outputDropped: true,
    });
    expect(await metric('outputs_dropped_total')).toBe(2);
  });

  test('so does one of Judge0', async () => {
    const { a } = await start({ ...(await place()), MAX_STORE_BYTES: '500000' });
    const stdin = noise(330_000).inputBase64;
    const { body } = await a.post('/submissions?wait=true', {
      source_code: ',[.,]',
      language_id: 1000,
      stdin: stdin.slice(0, 400_000),
    });
    expect(body).toMatchObject({
      status: { id: 3 },
      stdout: null,
      message: expect.stringContaining('output was dropped'),
    });
  });

  test("another key's run starts at once, and its submission in its turn", async () => {
    const { a, b, http, metric } = await start({ ...(await place()), WORKERS: '2', SHUTDOWN_MS: '0' });
    const backlog = [];
    for (let count = 0; count < 30; count++) backlog.push(await a.submit(endless(count < 2 ? 50_000 : 20_000)));
    await eventually(() => metric('tasks_running')).toBe(2);
    a.post('/v1/run', endless(50_000)).end(() => {});
    await eventually(() => metric('tasks_running')).toBe(3);
    expect((await b.post('/v1/run', ECHO)).body.output).toBe('hi');
    expect(await metric('tasks_running')).toBe(3);

    const id = await b.submit(ECHO);
    await eventually(() => metric('tasks_waiting')).toBe(2);
    await http.delete(`/v1/submissions/${backlog[0]}`).set(bearer('a')).expect(200);
    expect((await b.ended(id)).state).toBe('done');
    expect(await metric('backlog')).toBe(29);
  });

  test("callbacks that hang do not delay another key's", async () => {
    const [hanging, ready] = [await startReceiver(['hang']), await startReceiver()];
    const { a, b } = await start({ ...(await place()), CALLBACK_HOSTS: '127.0.0.1', CALLBACK_SECRET: SECRET });
    const ids = await Promise.all(Array.from({ length: 48 }, () => a.submit(ECHO, hanging.url)));
    await eventually(() => hanging.requests.length).toBe(16);
    await b.submit(ECHO, ready.url);
    await eventually(() => ready.requests.length).toBe(1);
    // None of the hanging ones has had to time out first.
    expect((await Promise.all(ids.map(a.ended))).flatMap(({ callback }) => callback.attempts)).toEqual([]);
  });

  test('a deploy leaves the backlog in its order', async () => {
    const environment = await place();
    const first = await start(environment);
    const ids = [await first.a.submit(endless(1500))];
    // These end by steps. A time limit could pass while one is tried in a batch, and end it ahead of its turn.
    const brief = { program: ENDLESS, limits: { steps: 4e7 } };
    for (let count = 0; count < 60; count++) ids.push(await first.a.submit(brief));
    await first.close();
    const { a } = await start(environment);
    const times = [];
    for (const id of ids) times.push((await a.ended(id)).finishedAt);
    // The three that are in hand together may end in any order, and all that share a commit may have one time.
    const sorted = times.toSorted();
    expect(times.filter((time, at) => at < sorted.indexOf(time) - 2 || at > sorted.lastIndexOf(time) + 2)).toEqual([]);
  });
});

test('a large callback is streamed, with its length, and signed with each secret', async () => {
  const receiver = await startReceiver();
  const next = Buffer.alloc(32, 9).toString('base64');
  const { a } = await start({ ...receiver.environment, CALLBACK_SECRET: `${next},${SECRET}` });
  await a.submit({ program: '+[.]' }, receiver.url);
  await eventually(() => receiver.requests.length).toBe(1);
  const [{ body, headers }] = receiver.requests;
  expect(Number(headers['content-length'])).toBe(body.length);
  for (const secret of [SECRET, next])
    expect(new Webhook(secret).verify(body, headers).data.result.output).toHaveLength(MIB);
});

test('callbacks wait for room among the bytes in flight, and leave some to requests', async () => {
  const receiver = await startReceiver(['hang']);
  const { a, metric } = await start({ ...receiver.environment, MAX_IN_FLIGHT_BYTES: String(8 * MIB) });
  const ids = [];
  for (let count = 0; count < 6; count++) ids.push((await a.ended(await a.submit(noise(600_000), receiver.url))).id);
  expect(receiver.requests.length).toBeLessThanOrEqual(2);
  expect(await metric('in_flight_bytes')).toBeLessThan(3 * MIB);
  expect(ids).not.toContain(undefined);
});

test('a callback goes to a port that browsers refuse, and waits for Retry-After', async () => {
  const receiver = await startReceiver([429, 200], { 'retry-after': '1' }, 10_080).catch(() =>
    startReceiver([429, 200], { 'retry-after': '1' }, 6566),
  );
  const { a } = await start(receiver.environment, { retryDelaysMs: [1] });
  const id = await a.submit(ECHO, receiver.url);
  await eventually(async () => (await a.ended(id)).callback.state).toBe('delivered');
  const [first, second] = (await a.ended(id)).callback.attempts.map(({ at }) => Date.parse(at));
  expect(second - first).toBeGreaterThanOrEqual(1000);
});
