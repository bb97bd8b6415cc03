import { Webhook } from 'standardwebhooks';
import { describe, expect, test } from 'vitest';
import { SECRET, startReceiver } from '../../support/receiver.js';
import { ENDLESS, eventually, serveForSuite, serveForTest } from '../../support/server.js';

const server = serveForSuite({ DEFAULT_STEPS: '9000000000000000' });
const base64 = (text) => Buffer.from(text).toString('base64');
const echo = (stdin, rest = {}) => ({ source_code: ',[.,]', language_id: 1000, stdin, ...rest });
const waited = async (body, query = '') => (await server.post(`/submissions?wait=true${query}`, body).expect(201)).body;

describe('a submission', () => {
  test('is created, polled and read, with the default fields in order', async () => {
    const { body } = await server.post('/submissions/', echo('hé\n')).expect(201);
    expect(body).toEqual({ token: expect.stringMatching(/^[0-9a-f-]{36}$/) });
    const read = async () => (await server.http.get(`/submissions/${body.token}/`).type('json')).body;
    await eventually(async () => (await read()).status.id).toBe(3);
    expect(Object.entries(await read())).toEqual([
      ['stdout', 'hé\n'],
      ['time', expect.stringMatching(/^\d+\.\d{3}$/)],
      ['memory', 1],
      ['stderr', null],
      ['token', body.token],
      ['compile_output', null],
      ['message', null],
      ['status', { id: 3, description: 'Accepted' }],
    ]);
    await server.http.get(`/v1/submissions/${body.token}`).expect(404);
  });

  test('has 35 fields under *, and ours only by name', async () => {
    const all = await waited(echo(undefined), '&fields=*');
    expect(Object.keys(all)).toHaveLength(35);
    expect(all).toMatchObject({
      source_code: ',[.,]',
      stdin: null,
      stdout: null,
      exit_code: 0,
      cpu_time_limit: '5.0',
      max_file_size: 1024,
    });
    expect(all.language).toEqual({ id: 1000, name: 'Brainfuck (classic)' });
    expect(all.finished_at).toMatch(/T\d\d:\d\d:\d\d\.\d{3}Z$/);
    expect(await waited(echo('hi'), '&fields=steps,tape')).toMatchObject({ steps: 8, tape: { cells: [0] } });
    await server.post('/submissions?fields=a,stdout,b', echo('')).expect(400, { error: 'invalid fields: [a, b]' });
  });

  test('takes base64 wrapped, and gives it unwrapped', async () => {
    const long = 'x'.repeat(100);
    const body = {
      source_code: base64(',[.,]'),
      language_id: 1000,
      stdin: base64(long).replace(/.{60}/g, '$&\n'),
      expected_output: base64(long),
    };
    expect(await waited(body, '&base64_encoded=true')).toMatchObject({ stdout: base64(long), status: { id: 3 } });
  });

  test('with output that is not UTF-8 needs base64', async () => {
    const { token, error } = await waited({ source_code: '-.', language_id: 1000 });
    expect(error).toMatch(/^some attributes for this submission cannot be converted to UTF-8/);
    await server.http.get(`/submissions/${token}`).expect(400, { error });
    expect((await server.http.get(`/submissions/${token}?base64_encoded=true`)).body.stdout).toBe('/w==');
  });

  test.each([
    ['a \t\r\nb\n\n', 'a\nb', 3],
    ['a', 'a\0\n', 3],
    ['', '', 3],
    [' a', 'a', 4],
    ['a\n\nb', 'a\nb', 4],
    ['a\u00a0', 'a', 4],
  ])('that prints %j where %j is expected has status %i', async (output, expected_output, id) => {
    expect((await waited(echo(output, { expected_output }))).status.id).toBe(id);
  });

  test.each([
    [
      { source_code: '+[' },
      { status: { id: 6 }, compile_output: expect.stringContaining('column 2'), time: null, stdout: null },
    ],
    [{ source_code: '<+' }, { status: { id: 7 }, stderr: expect.stringContaining('left of cell 0') }],
    [
      { source_code: '<+', redirect_stderr_to_stdout: true },
      { stdout: expect.stringContaining('left of cell 0'), stderr: null },
    ],
    [{ source_code: '<+', language_id: 1003 }, { status: { id: 3 } }],
    [
      { source_code: '+[.]', max_file_size: 1 },
      { status: { id: 8 }, stdout: '\x01'.repeat(1024) },
    ],
    [
      { source_code: ENDLESS, cpu_time_limit: '0.05' },
      { status: { id: 5 }, message: 'Time limit exceeded' },
    ],
    [{ source_code: ENDLESS, cpu_time_limit: 0 }, { status: { id: 5 } }],
  ])('%j ends as Judge0 would put it', async (body, expected) => {
    expect(await waited({ language_id: 1000, ...body })).toMatchObject(expected);
  });

  test('may have numbers as strings, nulls, unknown keys, or be a form', async () => {
    const lenient = echo(['dropped'], {
      language_id: '1000',
      memory_limit: '256000',
      cpu_time_limit: null,
      callback_url: null,
      other: 1,
    });
    expect(await waited(lenient)).toMatchObject({ status: { id: 3 }, stdout: null });
    const form = await server.http
      .post('/submissions')
      .type('form')
      .send({ ...echo('a&b'), wait: 'true' });
    expect(form.body.stdout).toBe('a&b');
    expect(Object.keys((await server.post('/submissions?wait=True', echo(''))).body)).toEqual(['token']);
  });

  test('may be multipart, repeat a parameter, have a format, or come from a base URL that ends in a slash', async () => {
    const multipart = await server.http.post('//submissions.json?wait=false&wait=true').field(echo('hé'));
    expect(multipart.body.stdout).toBe('hé');
    await server.http.get(`//submissions/${multipart.body.token}.json?fields=stdout`).expect(200, { stdout: 'hé' });
    for (const index of [() => '', (at) => at]) {
      const items = ['a', 'b'].flatMap((stdin, at) =>
        Object.entries(echo(stdin)).map(([name, value]) => [`submissions[${index(at)}][${name}]`, value]),
      );
      const { body } = await server.http
        .post('/submissions/batch')
        .type('form')
        .send(String(new URLSearchParams(items)));
      const shown = await server.http.get(`/submissions/batch?fields=stdin&tokens=${body.map(({ token }) => token)}`);
      expect(shown.body.submissions).toEqual([{ stdin: 'a' }, { stdin: 'b' }]);
    }
  });

  test.each([
    [{ source_code: '+' }, { memory: 1, exit_code: 0, exit_signal: null }],
    [
      { source_code: '+[>+]', language_id: 1007 },
      { memory: 4097, exit_code: 0, exit_signal: 11 },
    ],
    [
      { source_code: ',+[.]', max_file_size: 1 },
      { exit_code: 0, exit_signal: 25, message: expect.stringContaining('max_file_size') },
    ],
    [
      { source_code: ENDLESS, cpu_time_limit: 0.01 },
      { exit_code: 0, exit_signal: null, stderr: expect.stringContaining('cpu_time_limit') },
    ],
    [{ source_code: '[' }, { memory: null, exit_code: null }],
  ])("%j has values where Judge0 has, and advice in Judge0's options", async (body, expected) => {
    const view = await waited({ language_id: 1000, ...body }, '&fields=*');
    expect(view).toMatchObject(expected);
    expect(`${view.stderr} ${view.message}`).not.toMatch(/(limits|machine)\.\w/);
  });

  test('is refused with all its faults at once', async () => {
    const body = {
      source_code: ' ',
      cpu_time_limit: 61,
      number_of_runs: 'x',
      enable_network: true,
      callback_url: 'http://127.0.0.1/',
    };
    await server.post('/submissions', body).expect(422, {
      source_code: ["can't be blank"],
      language_id: ["can't be blank", "language with id  doesn't exist"],
      cpu_time_limit: ['must be less than or equal to 60.0'],
      number_of_runs: ['is not a number'],
      enable_network: ['enabling network is not allowed'],
      callback_url: ['setting callback is not allowed'],
    });
    await server.http.get('/submissions/nope').expect(404, { status: 404, error: 'Not Found' });
  });

  test('is called back with a signed PUT in base64', async () => {
    const receiver = await startReceiver();
    const calling = await serveForTest(receiver.environment);
    const { token } = (await calling.post('/submissions', echo('hi', { callback_url: receiver.url }))).body;
    await eventually(() => receiver.requests.length).toBe(1);
    const [{ method, body, headers }] = receiver.requests;
    expect([method, new Webhook(SECRET).verify(body, headers)]).toMatchObject([
      'PUT',
      { token, stdout: base64('hi'), status: { id: 3 } },
    ]);
  });

  test('meets a full backlog as a full queue', async () => {
    const small = await serveForTest({ MAX_BACKLOG: '1' });
    await small.post('/submissions', { source_code: ENDLESS, language_id: 1000 }).expect(201);
    await small.post('/submissions', echo('')).expect(503, { error: 'queue is full' });
    await small.post('/submissions/batch', { submissions: [echo('')] }).expect(503, { error: 'queue is full' });
  });
});

describe('a batch', () => {
  test('answers for each item in its place', async () => {
    const { body } = await server
      .post('/submissions/batch', { submissions: [echo('a'), echo('', { language_id: 1 }), echo('b')] })
      .expect(201);
    expect(body[1]).toEqual({ language_id: ["language with id 1 doesn't exist"] });
    const tokens = [body[0].token, 'nope', body[2].token].join();
    const expected = { submissions: [{ stdout: 'a' }, null, { stdout: 'b' }] };
    await eventually(
      async () => (await server.http.get(`/submissions/batch?fields=stdout&tokens=${tokens}`)).body,
    ).toEqual(expected);
    await server.http.get('/submissions/batch?fields=stdout&tokens=x').set({ tokens }).expect(200, expected);
  });

  test('is refused when empty, too long or all wrong', async () => {
    await server
      .post('/submissions/batch', {})
      .expect(400, { error: 'there should be at least one submission in a batch' });
    await server
      .post('/submissions/batch', { submissions: Array(21).fill(echo('')) })
      .expect(400, /less than or equal to 20/);
    await server
      .post('/submissions/batch', { submissions: [{ language_id: 1000 }] })
      .expect(422, [{ source_code: ["can't be blank"] }]);
  });
});

describe('listing and deleting', () => {
  test('are closed by default', async () => {
    for (const call of [
      server.http.get('/submissions'),
      server.http.delete('/submissions/x'),
      server.post('/authorize'),
    ]) {
      await call.set('X-Auth-User', '').expect(403, '');
    }
  });

  test('open with X-Auth-User', async () => {
    const { http, post } = await serveForTest({ JUDGE0_ADMIN_KEYS: 'admin' });
    const admin = { 'X-Auth-User': 'admin' };
    const tokens = [];
    for (const stdin of 'abc') tokens.push((await post('/submissions?wait=true', echo(stdin))).body.token);
    await post('/authorize?X-Auth-User=admin').expect(200);
    await http
      .get('/submissions?per_page=2&fields=stdout')
      .set(admin)
      .expect(200, {
        submissions: [{ stdout: 'c' }, { stdout: 'b' }],
        meta: { current_page: 1, next_page: 2, prev_page: null, total_pages: 2, total_count: 3 },
      });
    await http.get('/submissions?page=-4').set(admin).expect(400, { error: 'invalid page: -4' });
    await http
      .delete(`/submissions/${tokens[0]}?fields=stdout`)
      .set(admin)
      .expect(200, { stdout: base64('a') });
    await http.get(`/submissions/${tokens[0]}`).expect(404);

    const { token } = (await post('/submissions', { source_code: ENDLESS, language_id: 1000 })).body;
    await http
      .delete(`/submissions/${token}`)
      .set(admin)
      .expect(400, /cannot be deleted because its status is [12]/);
  });
});

test('the catalogue describes the service', async () => {
  const get = async (path) => (await server.http.get(path).expect(200)).body;
  expect((await get('/languages')).map(({ id }) => id).sort()).toEqual([
    1000, 1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008, 1009, 1100, 1101, 1102, 1103, 1104, 1105, 1106, 1107, 1108,
    1109, 1110, 1111, 1112,
  ]);
  expect(await get('/languages/1007')).toMatchObject({
    name: 'Brainfuck (spoj)',
    is_archived: false,
    compile_cmd: null,
  });
  expect((await get('/languages/all'))[0]).toEqual({ id: 1006, name: 'Brainfuck (atcoder)', is_archived: false });
  expect((await get('/statuses')).at(-1)).toEqual({ id: 14, description: 'Exec Format Error' });
  expect(Object.keys(await get('/config_info'))).toHaveLength(39);
  expect(await get('/about')).toMatchObject({
    version: '1.13.1',
    homepage: `${server.url}/`,
    source_code: `${server.url}/docs`,
  });
  expect(await get('/workers')).toMatchObject([{ queue: '1.13.1', available: 1, failed: 0 }]);
  await server.http.get('/version').expect(200, '1.13.1');
  await server.http.get('/languages/71').expect(404);
});
