import { Webhook } from 'standardwebhooks';
import { describe, expect, test } from 'vitest';
import { DEFAULT_BOUNDS } from '../../../src/core/jobs/bounds.js';
import { buildRunJob } from '../../../src/core/jobs/build.js';
import { submissionSchema } from '../../../src/core/jobs/submission-schemas.js';
import { newWork } from '../../../src/service/wire-formats/new-work.js';
import { SECRET, startReceiver } from '../../support/receiver.js';
import { ECHO, endless, eventually, FAULTY_WORKER, serveForTest } from '../../support/server.js';
import { describeOnEachStore, openStoreAt } from '../../support/stores.js';

const LONG = { run: endless(50_000) };

/** One suite for both stores. `place` gives the environment of a new, empty one. */
function suite(place) {
  /** Each call of the result starts one more server on the same store. */
  async function servers() {
    const shared = await place();
    return async (environment = {}, internals = {}) => {
      const server = await serveForTest({ ...shared, ...environment }, { retryDelaysMs: [20, 20, 20], ...internals });
      const get = async (id, waitMs = 0) => (await server.http.get(`/v1/submissions/${id}?waitMs=${waitMs}`)).body;
      const submit = async (body) => (await server.post('/v1/submissions', body).expect(202)).body.id;
      const reaches = (id, state) => eventually(async () => (await get(id)).state).toBe(state);
      return { ...server, get, submit, reaches };
    };
  }
  const start = async (environment, internals) => (await servers())(environment, internals);

  test('a run and a judging are stored, done and shown', async () => {
    const server = await start();
    const { body, headers } = await server.post('/v1/submissions', { run: ECHO }).expect(202);
    expect([body, headers.location]).toEqual([
      { id: expect.stringMatching(/^[0-9a-f-]{36}$/), state: 'queued' },
      `/v1/submissions/${body.id}`,
    ]);
    const done = await server.get(body.id, 20_000);
    expect(submissionSchema.parse(done)).toEqual(done);
    expect(done).toMatchObject({ state: 'done', result: { status: 'ok', output: 'hi', steps: 8 } });

    const judged = await server.submit({
      judge: { program: ',.', cases: [{ input: 'é', expectedOutputBase64: 'ww==' }] },
    });
    expect((await server.get(judged, 20_000)).result).toMatchObject({
      verdict: 'accepted',
      cases: [{ outputBase64: 'ww==' }],
    });
  });

  test('large jobs and results come through whole', async () => {
    const server = await start();
    const input = '\x01é"'.repeat(200_000);
    const { result } = await server.get(await server.submit({ run: { program: ',[.,]', input } }), 20_000);
    expect(result.output === input).toBe(true);
  });

  test('a program that does not parse fails with its position', async () => {
    const server = await start();
    const failed = await server.get(await server.submit({ run: { program: '+]' } }), 20_000);
    expect(failed).toMatchObject({ state: 'failed', error: { code: 'syntax_error', position: { offset: 1 } } });
  });

  test('DELETE cancels what has not ended, which frees the worker, and then removes it', async () => {
    const server = await start();
    const [running, queued, last] = [
      await server.submit(LONG),
      await server.submit(LONG),
      await server.submit({ run: ECHO }),
    ];
    await server.reaches(running, 'running');
    expect((await server.get(queued, 100)).state).toBe('queued');
    for (const id of [queued, running])
      await server.http.delete(`/v1/submissions/${id}`).expect(200, { id, state: 'cancelled' });
    expect((await server.get(last, 20_000)).state).toBe('done');
    expect(await server.get(running)).not.toHaveProperty('result');
    await server.http.delete(`/v1/submissions/${running}`).expect(204);
    await server.http.get(`/v1/submissions/${running}`).expect(404);
  });

  test('a run on one server is cancelled from another', async () => {
    const another = await servers();
    const first = await another();
    const id = await first.submit(LONG);
    await first.reaches(id, 'running');
    await (await another()).http.delete(`/v1/submissions/${id}`).expect(200);
    await eventually(() => first.metric('tasks_running')).toBe(0);
  });

  test('an Idempotency-Key gives one submission, also in a race, and refuses another body', async () => {
    const server = await start();
    const send = (run) => server.post('/v1/submissions', { run }).set('Idempotency-Key', 'key');
    const responses = await Promise.all([send(ECHO), send({ input: 'hi', program: ',[.,]' }), send(ECHO)]);
    expect(new Set(responses.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
    await server.reaches(responses[0].body.id, 'done');
    await send(ECHO).expect(202, { id: responses[0].body.id, state: 'done' });
    expect((await send({ program: '' }).expect(409)).body.code).toBe('conflict');
  });

  test.each([{ MAX_BACKLOG: '2' }, { MAX_BACKLOG_BYTES: '25000' }])(
    'the backlog is bounded by %j, and does not starve runs',
    async (bound) => {
      const server = await start(bound);
      const body = { run: { ...LONG.run, input: ' '.repeat(10_000) } };
      const [first] = [await server.submit(body), await server.submit(body)];
      await server.post('/v1/submissions', body).expect(503).expect('retry-after', '1');
      await server.reaches(first, 'running');
      expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
      await server.http.delete(`/v1/submissions/${first}`);
      await server.submit(body);
    },
  );

  test('results expire, with their idempotency keys and their place in the list', async () => {
    const server = await start({ RESULT_TTL_MS: '2500', JUDGE0_ADMIN_KEYS: 'admin' });
    const send = (run) => server.post('/v1/submissions', { run }).set('Idempotency-Key', 'key');
    const listed = async () => (await server.http.get('/submissions?X-Auth-User=admin')).body.meta.total_count;
    const { id } = (await send(ECHO)).body;
    await server.post('/submissions', { source_code: '+', language_id: 1000 });
    expect(await listed()).toBe(1);
    await eventually(async () => (await server.get(id)).code).toBe('not_found');
    await eventually(listed).toBe(0);
    await send({ program: '' }).expect(202);
  });

  test('one that keeps killing workers fails with the reason, and others go on', async () => {
    const server = await start({}, { workerFile: FAULTY_WORKER });
    const [deadly, harmless] = [await server.submit({ run: { program: 'die' } }), await server.submit({ run: ECHO })];
    expect(await server.get(deadly, 40_000)).toMatchObject({
      state: 'failed',
      error: { detail: expect.stringMatching(/worker.*died/) },
    });
    expect((await server.get(harmless, 20_000)).state).toBe('done');
  });

  test('one that has outlived five processes fails without another try', async () => {
    const environment = await place();
    const store = await openStoreAt(environment);
    const id = await store.add('a', newWork(buildRunJob(ECHO, DEFAULT_BOUNDS)));
    // What each process that died with it alone had done first.
    const [{ lock }] = await store.claim(1);
    for (let deaths = 0; deaths < 5; deaths++) await store.queues.charge(lock, 1);
    await store.queues.release('runs', lock, 0);
    await store.close();

    const { http, metric, logLines } = await serveForTest(environment);
    expect((await http.get(`/v1/submissions/${id}?waitMs=30000`)).body).toMatchObject({
      state: 'failed',
      error: { code: 'internal' },
    });
    await eventually(() => metric('submissions_given_up_total')).toBe(1);
    expect(logLines.join()).toContain('Gave up');
  });

  test('shutdowns hand a run back, and are not held against it', async () => {
    const another = await servers();
    let server = await another();
    const id = await server.submit(LONG);
    for (let restart = 0; restart < 6; restart++) {
      await eventually(() => server.metric('tasks_running')).toBe(1);
      await server.close();
      server = await another();
    }
    await server.reaches(id, 'running');
  });

  describe('a callback', () => {
    const callbackOf = async (server, id) => (await server.get(id)).callback;
    async function settled(statuses, headers) {
      const receiver = await startReceiver(statuses, headers);
      const server = await start(receiver.environment);
      const id = await server.submit({ run: ECHO, callbackUrl: receiver.url });
      await eventually(async () => (await callbackOf(server, id)).state).not.toBe('pending');
      const { state, attempts } = await callbackOf(server, id);
      return { id, state, statuses: attempts.map(({ status }) => status), requests: receiver.requests };
    }

    test('is signed, and retried on 5xx under the same id', async () => {
      const { id, state, statuses, requests } = await settled([500, 503, 204]);
      expect([state, statuses]).toEqual(['delivered', [500, 503, 204]]);
      expect(new Set(requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
      for (const { body, headers } of requests) {
        expect(new Webhook(SECRET).verify(body, headers)).toMatchObject({
          type: 'submission.done',
          data: { id, result: { output: 'hi' } },
        });
      }
    });

    test('does not follow a redirect, and gives up in the end', async () => {
      const { state, statuses, requests } = await settled([307], { location: '/elsewhere' });
      expect([state, statuses, requests.map(({ url }) => url)]).toEqual([
        'failed',
        Array(4).fill(307),
        Array(4).fill('/hook'),
      ]);
    });

    test('stops at 410', async () => {
      expect(await settled([410])).toMatchObject({ state: 'failed', statuses: [410] });
    });

    test('goes on after a restart', async () => {
      const receiver = await startReceiver([500, 200]);
      const another = await servers();
      const first = await another(receiver.environment, { retryDelaysMs: [1500] });
      const id = await first.submit({ run: ECHO, callbackUrl: receiver.url });
      await eventually(async () => (await callbackOf(first, id)).attempts.length).toBe(1);
      await first.close();
      const second = await another(receiver.environment);
      await eventually(() => callbackOf(second, id)).toMatchObject({
        state: 'delivered',
        attempts: [{ status: 500 }, { status: 200 }],
      });
    });
  });
}

describeOnEachStore(suite);

test('bad submissions are refused by name', async () => {
  const server = await serveForTest();
  for (const [body, field] of [
    [{}, 'body'],
    [{ run: ECHO, judge: { program: '', cases: [{ expectedOutput: '' }] } }, 'body'],
    [{ run: { program: 1 } }, 'run.program'],
    [{ run: { program: '', machine: { startCell: 30_000 } } }, 'run.machine.startCell'],
    [{ run: ECHO, callbackUrl: 'http://127.0.0.1/' }, 'callbackUrl'],
  ]) {
    expect((await server.post('/v1/submissions', body).expect(400)).body.field).toBe(field);
  }
  expect((await server.http.get('/v1/submissions/x?waitMs=60001').expect(400)).body.field).toBe('waitMs');
});
