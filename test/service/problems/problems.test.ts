import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { bearer, ENDLESS, endless, eventually, serveForTest } from '../../support/server.js';
import { describeOnEachStore } from '../../support/stores.js';
import { zipOf } from '../../support/zip.js';

const CAT = ',[.,]';
const echoes = (...inputs) => inputs.map((input) => ({ input, expectedOutput: input }));
const plainZip = (...inputs) =>
  zipOf(
    inputs.flatMap((input, at) => [
      [`${at + 1}.in`, input],
      [`${at + 1}.out`, input],
    ]),
  );
const verdicts = ({ cases }) => cases.map(({ verdict }) => verdict);
const withoutTimes = (answer) =>
  JSON.parse(JSON.stringify(answer, (key, value) => (key === 'timeMs' ? undefined : value)));

async function start(environment) {
  const server = await serveForTest(environment);
  const put = (id, body) => server.http.put(`/v1/problems/${id}`).send(body);
  const judge = async (body) =>
    (await server.post('/v1/judge', { problem: 'p', program: CAT, ...body }).expect(200)).body;
  const submit = async (body) =>
    (await server.post('/v1/submissions', { judge: { problem: 'p', program: CAT, ...body } }).expect(202)).body.id;
  const result = async (id) => (await server.http.get(`/v1/submissions/${id}?waitMs=50000`).expect(200)).body.result;
  return { ...server, put, judge, submit, result };
}

describeOnEachStore((place) => {
  test('a problem is stored, shown, judged, replaced and deleted', async () => {
    const { http, put, judge, submit, result, post, metric } = await start(await place());
    const { body: stored } = await put(
      'p',
      zipOf({ '1.in': '\ufeffa\r\nb', '1.out': 'a\nb\n', '2.in': '', '2.out': '', 'notes.md': '' }),
    ).expect(201);
    expect(stored).toMatchObject({
      id: 'p',
      format: 'plain',
      tests: 2,
      groups: [],
      maxScore: 2,
      warnings: [{ code: 'ignored_file' }],
    });
    await http.get('/v1/problems/p').expect(200, stored);

    const answer = await judge();
    expect(answer).toMatchObject({
      verdict: 'accepted',
      score: 2,
      problemVersion: stored.version,
      cases: [{ output: 'a\nb\n' }, { output: '' }],
    });
    expect(withoutTimes(await result(await submit()))).toEqual(withoutTimes(answer));
    expect((await judge({ program: 'Ook. Ook! Ook! Ook. '.repeat(50) })).warnings).toMatchObject([{ language: 'ook' }]);
    expect(await judge({ program: '[' })).toMatchObject({
      verdict: 'compile_error',
      position: { offset: 0 },
      score: 0,
      total: 2,
    });

    expect((await put('p', plainZip('a\nb\n', '')).expect(200)).body.version).toBe(stored.version);
    expect((await put('p', plainZip('a\nc\n', '')).expect(200)).body.version).not.toBe(stored.version);
    await http.delete('/v1/problems/p').expect(204);
    for (const call of [http.get('/v1/problems/p'), http.delete('/v1/problems/p')]) await call.expect(404);
    expect((await post('/v1/judge', { problem: 'p', program: CAT }).expect(404)).body.field).toBe('problem');
    await post('/v1/submissions', { judge: { problem: 'p', program: CAT } }).expect(404);
    await eventually(() => metric('store_bytes')).toBeLessThan(2000);
  });

  test('problems belong to their key, are listed in pages, and have a quota', async () => {
    const { http, put, post } = await start({ ...(await place()), API_KEYS: 'a,b', PROBLEM_QUOTA_BYTES: '250000' });
    const large = () => plainZip(randomBytes(25_000).toString('hex'));
    for (const id of ['z', 'A.1', 'm-_'])
      await put(id, { cases: echoes(id) })
        .set(bearer('a'))
        .expect(201);
    const page = async (query, key = 'a') => (await http.get(`/v1/problems${query}`).set(bearer(key)).expect(200)).body;
    expect(await page('?limit=2')).toMatchObject({ problems: [{ id: 'A.1' }, { id: 'm-_' }], next: 'm-_' });
    expect(await page('?limit=2&after=m-_')).toEqual({
      problems: [expect.objectContaining({ id: 'z', format: 'json' })],
    });
    expect(await page('', 'b')).toEqual({ problems: [] });
    await post('/v1/judge', { problem: 'z', program: CAT }).set(bearer('b')).expect(404);

    for (const [id, key, status] of [
      ['1', 'a', 201],
      ['2', 'a', 201],
      ['3', 'a', 413],
      ['2', 'a', 200],
      ['3', 'b', 201],
    ])
      await put(id, large()).set(bearer(key)).expect(status);
    await http.delete('/v1/problems/1').set(bearer('a'));
    await put('3', large()).set(bearer('a')).expect(201);
  });

  test('a submission is judged on the version that it was accepted for, and holds no copy of it', async () => {
    const environment = await place();
    const first = await start(environment);
    const input = `${randomBytes(100_000).toString('hex')}\n`;
    const { version } = (await first.put('p', plainZip(input))).body;
    const blocker = (await first.post('/v1/submissions', { run: endless(50_000) })).body.id;
    const repeatable = (server) =>
      server
        .post('/v1/submissions', { judge: { problem: 'p', program: CAT, feedback: 'none' } })
        .set('idempotency-key', 'k');
    const before = await first.metric('store_bytes');
    const ids = [(await repeatable(first)).body.id, await first.submit({ feedback: 'none' })];
    expect((await first.metric('store_bytes')) - before).toBeLessThan(4000);
    await first.put('p', plainZip('other')).expect(200);
    await first.http.delete('/v1/problems/p').expect(204);
    await first.close();

    const second = await start(environment);
    expect((await repeatable(second).expect(202)).body.id).toBe(ids[0]);
    await second.http.delete(`/v1/submissions/${blocker}`).expect(200);
    for (const id of ids)
      expect(await second.result(id)).toMatchObject({ verdict: 'accepted', problemVersion: version });
    expect(await second.metric('store_bytes')).toBeLessThan(10_000);
  });

  test('a failed upload leaves the old version whole, and nothing of itself', async () => {
    const { http, put, judge, metric } = await start(await place());
    const { body } = await put('p', plainZip('a'));
    const before = await metric('store_bytes');
    const large = 'x'.repeat(9_000_000);
    const damaged = zipOf({ '1.in': large, '1.out': large, '2.in': 'b', '2.out': { content: 'b', crc: 1 } });
    expect((await put('p', damaged).expect(400)).body.detail).toContain('2.out');
    expect((await put('p', { cases: echoes('b'), reference: '+.' }).expect(400)).body).toMatchObject({
      field: 'reference',
      detail: expect.stringContaining('wrong_answer on test 1'),
    });
    await http.get('/v1/problems/p').expect(200, body);
    expect([(await judge()).verdict, await metric('store_bytes')]).toEqual(['accepted', before]);
  });

  test('tests that are too large for one request, and are unpacked in steps, are judged', async () => {
    const { put, judge } = await start({ ...(await place()), WORKERS: '2' });
    const inputs = Array.from({ length: 10 }, (_, at) => `${randomBytes(1000).toString('hex').repeat(1000)}${at}\n`);
    expect((await put('p', plainZip(...inputs)).expect(201)).body.limits.outputBytes).toBe(2 * inputs[0].length);
    const answer = await judge();
    expect(answer).toMatchObject({ verdict: 'accepted', passed: 10 });
    expect(answer.cases.map(({ output }, at) => output === inputs[at])).toEqual([...Array(8).fill(true), false, false]);
  });
});

test('a reference sets the step limit, and options and requests override the package', async () => {
  const { http, judge } = await start();
  const upload = (options) =>
    http
      .put('/v1/problems/p')
      .attach(
        'package',
        zipOf({
          'init.yml': 'output_limit_length: 25165824\ntest_cases: [{in: i, out: o, points: 7}]',
          i: 'abc',
          o: 'abc',
        }),
        'p.zip',
      )
      .attach('reference', Buffer.from(',+[-.,+]'), 'r.b')
      .field('options', JSON.stringify({ dialect: 'dmoj', ...options }));
  const { body } = await upload().expect(201);
  expect(body).toMatchObject({
    format: 'dmoj',
    maxScore: 7,
    limits: { steps: 5 * 23, outputBytes: 16 * 2 ** 20 },
    warnings: [{ code: 'limit_lowered' }],
  });
  expect((await judge()).verdict).toBe('step_limit');
  expect((await judge({ dialect: 'classic' })).verdict).toBe('accepted');
  expect((await judge({ machine: { eof: 'zero' }, limits: { steps: 3 } })).verdict).toBe('step_limit');
  expect((await judge({ program: ',.,.,+.,.', compare: { by: 'tokens', ignoreCase: true } })).verdict).toBe(
    'wrong_answer',
  );
  expect((await upload({ stepFactor: 1.5, compare: 'exact', limits: { outputBytes: 9 } })).body).toMatchObject({
    compare: 'exact',
    limits: { steps: 35, outputBytes: 9 },
    warnings: [],
  });
});

test('several workers give the answer of one, and that of inline cases', async () => {
  // It loops for as long as its input's first byte says, and then echoes the rest.
  const program = `,[->-[>-[>+<-]<-]<],[.,]`;
  const cases = Array.from({ length: 40 }, (_, at) => ({
    input: `${String.fromCharCode(1 + ((37 * at) % 120))}${at}`,
    expectedOutput: at % 13 === 12 ? 'wrong' : String(at),
    group: `g${Math.floor(at / 10)}`,
    sample: at % 7 === 0,
  }));
  const groups = [
    { name: 'g0', points: 10 },
    { name: 'g1', stopOnFailure: true },
    { name: 'g2', dependsOn: ['g1'] },
    { name: 'g3', scoring: 'sum' },
  ];
  const answers = [];
  for (const WORKERS of ['1', '4']) {
    const { put, judge, submit, result, post } = await start({ WORKERS, MAX_JUDGE_OUTPUT_BYTES: '5' });
    await put('p', { cases, groups }).expect(201);
    const request = { program, feedback: 'samples' };
    answers.push(
      await judge(request),
      await result(await submit(request)),
      (await post('/v1/judge', { ...request, cases, groups })).body,
    );
  }
  const [first, ...others] = answers.map(({ problemVersion: _, ...answer }) => withoutTimes(answer));
  expect(first).toMatchObject({
    verdict: 'wrong_answer',
    score: 18,
    groups: [{ score: 10 }, { score: 0 }, { verdict: 'skipped' }, { score: 8 }],
  });
  expect(first.cases.slice(0, 2)).toEqual([
    expect.objectContaining({ output: '0' }),
    { name: '2', verdict: 'accepted', steps: expect.any(Number) },
  ]);
  expect(others).toEqual(Array(5).fill(first));
});

test('a judging uses idle workers, and gives them up when its client leaves', async () => {
  const { put, url, metric } = await start({ WORKERS: '3' });
  await put('p', { cases: echoes(...'abcdefgh'), limits: endless(50_000).limits });
  const controller = new AbortController();
  const body = JSON.stringify({ problem: 'p', program: ENDLESS });
  fetch(`${url}/v1/judge`, { method: 'POST', body, signal: controller.signal }).catch(() => {});
  await eventually(() => metric('tasks_running')).toBe(3);
  controller.abort();
  await eventually(async () => (await metric('tasks_running')) + (await metric('tasks_waiting'))).toBe(0);
});

test('the total time cuts off a request, and never a submission', async () => {
  const { put, judge, submit, result } = await start({ MAX_JUDGE_TIME_MS: '500' });
  await put('p', { cases: echoes(...'abcde'), limits: endless(200).limits });
  expect(verdicts(await judge({ program: ENDLESS })).slice(-2)).toEqual(['skipped', 'skipped']);
  expect(verdicts(await result(await submit({ program: ENDLESS })))).toEqual(Array(5).fill('time_limit'));
});

test('what cannot be stored or judged is refused by name', async () => {
  const { put, post } = await start({ MAX_PROBLEM_TESTS: '2', MAX_PACKAGE_BYTES: '5000', MAX_TEST_BYTES: '10' });
  const custom = { 'problem.yaml': 'validation: custom', 'data/secret/1.in': '', 'data/secret/1.ans': '' };
  for (const [id, body, status, detail] of [
    ['a%20b', { cases: echoes('') }, 400, /^id: must be 1 to 64/],
    ['p', undefined, 400, /zip of tests/],
    ['p', {}, 400, /^cases: is required/],
    ['p', Buffer.from('Rar!'), 400, /zip/],
    ['p', { cases: echoes(''), stepFactor: 2 }, 400, /needs a reference/],
    ['p', { cases: echoes(''), reference: '[' }, 400, /compile_error/],
    ['p', { cases: echoes(''), limits: { timeMs: 60_001 } }, 400, /limits.timeMs/],
    ['p', zipOf({ '1.in': '' }), 400, /1\.in/],
    ['p', plainZip('a', 'b', 'c'), 413, /tests/],
    ['p', plainZip('a'.repeat(11)), 413, /1\.in/],
    ['p', zipOf({ '1.in': randomBytes(6000) }), 413, /^package: /],
    ['p', zipOf(custom), 422, /compare/],
  ]) {
    expect((await put(id, body).expect(status)).body.detail).toMatch(detail);
  }
  await put('p', { cases: echoes('') });
  for (const [request, field] of [
    [{}, 'cases'],
    [{ problem: 'p', cases: echoes('') }, 'cases'],
    [{ problem: 'p', machine: { startCell: 30_000 } }, 'machine.startCell'],
  ]) {
    expect((await post('/v1/judge', { program: '', ...request }).expect(400)).body.field).toBe(field);
    expect((await post('/v1/submissions', { judge: { program: '', ...request } }).expect(400)).body.field).toBe(
      `judge.${field}`,
    );
  }
});
