import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ECHO, endless, eventually, FAULTY_WORKER, noise, serveForTest } from '../../support/server.js';

const from = (client) => ({ 'x-forwarded-for': `203.0.113.${client}` });

/** Starts a run that lasts until the test ends or `leave` is called. */
function occupy(server, client = 1) {
  const controller = new AbortController();
  const leave = () => controller.abort();
  onTestFinished(leave);
  const options = {
    method: 'POST',
    body: JSON.stringify(endless(50_000)),
    headers: from(client),
    signal: controller.signal,
  };
  return { leave, response: fetch(`${server.url}/v1/run`, options).catch(() => undefined) };
}

/** A connection that sends these bytes and reads nothing. */
async function sendRaw(server, bytes) {
  const socket = connect(new URL(server.url).port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => socket.destroy());
  await once(socket, 'connect');
  socket.write(bytes);
  return socket;
}

const head = (length) => `POST /v1/run HTTP/1.1\r\nHost: test\r\nContent-Length: ${length}\r\n\r\n`;
const request = (body) => head(JSON.stringify(body).length) + JSON.stringify(body);

describe('the queue', () => {
  test('when full, refuses with Retry-After, and recovers when clients leave', async () => {
    const server = await serveForTest({ MAX_QUEUE: '2' });
    const runs = [occupy(server), occupy(server), occupy(server)];
    await eventually(() => server.metric('tasks_waiting')).toBe(2);
    const refused = await server.post('/v1/run', ECHO).expect(503).expect('retry-after', '1');
    expect(refused.body.code).toBe('overloaded');
    await server.http.get('/healthz').expect(200);

    for (const { leave } of runs) leave();
    await eventually(() => server.metric('tasks_running')).toBe(0);
    expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
  });

  test('bounds the wait', async () => {
    const server = await serveForTest({ MAX_QUEUE_WAIT_MS: '50' });
    occupy(server);
    await eventually(() => server.metric('tasks_running')).toBe(1);
    expect((await server.post('/v1/run', ECHO).expect(503)).body.detail).toMatch(/No worker/);
  });

  test('lets another client run while one fills the pool and the queue', async () => {
    const server = await serveForTest({ MAX_QUEUE: '2', TRUST_PROXY: 'loopback' });
    for (let count = 0; count < 3; count++) occupy(server);
    await eventually(() => server.metric('tasks_waiting')).toBe(2);
    expect((await server.post('/v1/run', ECHO).set(from(2)).expect(200)).body.output).toBe('hi');
    expect(await server.metric('tasks_waiting')).toBe(2);
  });

  test('makes room for a newcomer at the cost of the longest line', async () => {
    const server = await serveForTest({ MAX_QUEUE: '2', TRUST_PROXY: 'loopback' });
    const spare = occupy(server, 2);
    await eventually(() => server.metric('tasks_running')).toBe(1);
    const greedy = [occupy(server), occupy(server), occupy(server)];
    await eventually(() => server.metric('tasks_waiting')).toBe(2);

    const newcomer = server
      .post('/v1/run', ECHO)
      .set(from(3))
      .then(({ body }) => body);
    expect((await Promise.race(greedy.map(({ response }) => response))).status).toBe(503);
    spare.leave();
    expect((await newcomer).output).toBe('hi');
  });
});

describe('a worker', () => {
  test.each([
    ['die', /failed/, 30_000],
    ['hang', /overran/, 1000],
  ])('that is made to %s is replaced, and its request is answered', async (program, detail, overrunMs) => {
    const server = await serveForTest({}, { workerFile: FAULTY_WORKER, overrunMs });
    for (let count = 0; count < 3; count++) {
      const { body } = await server.post('/v1/run', { program, limits: { timeMs: 1 } }).expect(500);
      expect(body).toMatchObject({ code: 'internal', detail: expect.stringMatching(detail) });
      expect(JSON.stringify(body)).not.toMatch(/\.js|\.ts/);
    }
    expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
  });
});

test('in a crowd of small runs, the long, the wrong and the deadly each get their own answer', async () => {
  const server = await serveForTest({}, { workerFile: FAULTY_WORKER });
  const first = occupy(server);
  await eventually(() => server.metric('tasks_running')).toBe(1);
  const bodies = [ECHO, { program: '+[>+<]', limits: { steps: 5e7 } }, { program: '[' }, ECHO];
  const all = [...bodies, ...bodies, ...bodies, ...bodies, { program: 'die' }, ...bodies];
  const responses = Promise.all(all.map((body) => server.post('/v1/run', body)));
  await eventually(() => server.metric('tasks_waiting')).toBe(all.length);
  first.leave();
  const expected = { ',[.,]': 8, '+[>+<]': 5e7, '[': 'syntax_error', die: 'internal' };
  expect((await responses).map(({ body }) => body.steps ?? body.code)).toEqual(
    all.map(({ program }) => expected[program]),
  );
});

describe('bytes in flight', () => {
  const large = { program: ' '.repeat(200_000) };

  test("a slow sender uses up its own share, and no one else's", async () => {
    const server = await serveForTest({ MAX_IN_FLIGHT_BYTES: '1000000', TRUST_PROXY: 'loopback' });
    const slow = await sendRaw(server, head(900_000) + ' '.repeat(600_000));
    await eventually(() => server.metric('in_flight_bytes')).toBe(600_000);
    await server.post('/v1/run', large).expect(503).expect('retry-after', '1');
    await server.post('/v1/run', ECHO).expect(200);
    await server.post('/v1/run', large).set(from(2)).expect(200);
    slow.destroy();
    await eventually(() => server.metric('in_flight_bytes')).toBe(0);
  });

  test('slow senders and slow readers are cut off', async () => {
    const server = await serveForTest({ TRANSFER_TIMEOUT_MS: '1000' });
    await sendRaw(server, head(900_000) + ' '.repeat(600_000));
    await sendRaw(server, request({ program: '+[.]', limits: { outputBytes: 8_000_000 } }));
    // The answer is 48 MB of JSON, and is held as its raw output.
    await eventually(() => server.metric('in_flight_bytes')).toBeGreaterThan(8_000_000);
    expect(await server.metric('in_flight_bytes')).toBeLessThan(10_000_000);
    await eventually(() => server.metric('in_flight_bytes')).toBe(0);
  });

  test('clients that leave a large result at once leave nothing behind', async () => {
    const server = await serveForTest();
    const { location } = (await server.post('/v1/submissions', { run: noise(4_000_000) })).headers;
    const { result } = (
      await server.http.get(`${location}?waitMs=30000`).maxResponseSize(1e8).expect('transfer-encoding', 'chunked')
    ).body;
    expect(Buffer.from(result.outputBase64, 'base64').length).toBe(1024 * 1024);
    const readers = await Promise.all(
      Array.from({ length: 20 }, () => sendRaw(server, `GET ${location} HTTP/1.1\r\nHost: test\r\n\r\n`)),
    );
    for (const socket of readers) socket.destroy();
    await eventually(() => server.logLines.filter((line) => line.includes('/v1/submissions/:id')).length).toBe(21);
    await eventually(() => server.metric('in_flight_bytes')).toBe(0);
    expect(server.logLines.filter((line) => JSON.parse(line).level >= 40)).toEqual([]);
  });

  test('pipelined requests let go of everything when their connection closes', async () => {
    const server = await serveForTest();
    const socket = await sendRaw(server, request({ ...endless(50_000), input: ' '.repeat(40_000) }).repeat(3));
    await eventually(() => server.metric('tasks_waiting')).toBe(2);
    socket.destroy();
    await eventually(
      async () => (await server.metric('in_flight_bytes')) + (await server.metric('tasks_running')),
    ).toBe(0);
  });
});

describe('connections', () => {
  test('that are idle make way for new ones, also from the same address', async () => {
    const server = await serveForTest({ MAX_CONNECTIONS: '8' });
    const sockets = [];
    for (let count = 0; count < 12; count++) sockets.push((await sendRaw(server, 'POST /v1/ru')).resume());
    expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
    await eventually(() => sockets.map(({ destroyed }) => destroyed)).toEqual([
      ...Array(5).fill(true),
      ...Array(7).fill(false),
    ]);
  });

  test("that one client keeps busy leave room for another's", async () => {
    const server = await serveForTest({ MAX_CONNECTIONS: '8', TRUST_PROXY: 'loopback' });
    for (let count = 1; count <= 6; count++) {
      occupy(server);
      await eventually(() => server.metric('tasks_waiting')).toBe(count - 1);
    }
    expect((await server.post('/v1/run', ECHO).set(from(1)).expect(503)).body.detail).toMatch(/your requests/);
    expect((await server.post('/v1/run', ECHO).set(from(2))).body.output).toBe('hi');
    await server.http.get('/healthz').set(from(1)).expect(200);
  });
});

test('closing finishes short runs, and refuses those that outlast SHUTDOWN_MS', async () => {
  const server = await serveForTest({ WORKERS: '2', SHUTDOWN_MS: '2500' });
  const long = occupy(server);
  const short = server.post('/v1/run', endless(1000)).then((response) => response);
  await eventually(() => server.metric('tasks_running')).toBe(2);
  await server.close();
  expect([(await short).body.status, (await long.response).status]).toEqual(['time_limit', 503]);
});

test('for SHUTDOWN_DELAY_MS, /readyz fails while requests are still served', async () => {
  const server = await serveForTest({ SHUTDOWN_DELAY_MS: '3000', KEEP_ALIVE_MS: '620000' });
  expect((await fetch(`${server.url}/readyz`)).headers.get('keep-alive')).toBe('timeout=620');
  void server.close();
  await server.http.get('/readyz').expect(503);
  expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
});
