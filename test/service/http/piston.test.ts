import { once } from 'node:events';
import piston from 'piston-client';
import { describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { LANGUAGES } from '../../../src/core/language/names.js';
import { ECHO, ENDLESS, eventually, serveForSuite, serveForTest } from '../../support/server.js';

const server = serveForSuite();
const CAT = ',[.[-],]';
const job = (content, rest = {}) => ({ language: 'bf', version: '*', files: [{ content }], ...rest });

describe('piston-client', () => {
  const client = () => piston({ server: server.url });

  test('lists the runtimes, with Brainfuck first', async () => {
    const [first, ...others] = await client().runtimes();
    expect(first).toEqual({ language: 'brainfuck', version: '2.7.3', aliases: ['bf'] });
    expect(others.map(({ language, version }) => [language, version])).toEqual(
      LANGUAGES.slice(1).map((language) => [language, '1.0.0']),
    );
  });

  test('runs a program, whose input arrives unchanged', async () => {
    expect(await client().execute('brainfuck', CAT, { stdin: 'a\nb' })).toEqual({
      language: 'brainfuck',
      version: '2.7.3',
      run: {
        stdout: 'a\nb',
        stderr: '',
        output: 'a\nb',
        code: 0,
        signal: null,
        status: null,
        message: null,
        wall_time: expect.any(Number),
        cpu_time: null,
        memory: null,
      },
    });
  });

  test.each([
    [`+.>${ENDLESS}`, { status: 'TO', code: null, signal: 'SIGKILL', stdout: '\x01' }],
    ['+[.]', { status: 'OL', signal: 'SIGKILL', message: 'stdout length exceeded' }],
    ['+.<+', { status: 'RE', code: 1, stdout: '\x01', stderr: expect.stringMatching(/left of cell 0\.\n$/) }],
    ['[', { status: 'RE', code: 1, output: expect.stringContaining("Unmatched '['") }],
  ])('sees how %s ends', async (program, run) => {
    expect((await client().execute('brainfuck', program, { runTimeout: 500 })).run).toMatchObject(run);
  });
});

describe('execute', () => {
  test('also lives under /api/v2/piston, and takes the first utf8 file', async () => {
    const files = [{ content: '2b', encoding: 'hex' }, { content: '++.' }];
    expect((await server.post('/api/v2/piston/execute/', job('', { files, version: '^2.1' }))).body.run.stdout).toBe(
      '\x02',
    );
    await server.http
      .get('/api/v2/packages')
      .expect(200, [
        { language: 'brainfuck', language_version: '2.7.3', installed: true },
        ...LANGUAGES.slice(1).map((language) => ({ language, language_version: '1.0.0', installed: true })),
      ]);
    await server.http.get('/api/v2/piston/nope').expect(404, { message: 'Not Found' });
  });

  test.each([
    [{}, 'language is required as a string'],
    [{ language: 'bf' }, 'version is required as a string'],
    [{ language: 'bf', version: '*' }, 'files is required as an array'],
    [job('', { files: [null] }), 'files[0].content is required as a string'],
    [job('', { version: '3.x' }), 'bf-3.x runtime is unknown'],
    [job('', { language: 'python' }), 'python-* runtime is unknown'],
    [job('', { files: [] }), 'files must include at least one utf8 encoded file'],
    [job('', { run_memory_limit: 'a' }), 'If specified, run_memory_limit must be a number'],
    [job('', { run_timeout: 60_001 }), 'run_timeout cannot exceed the configured limit of 60000'],
    [job('', { run_cpu_time: -1 }), 'run_cpu_time must be non-negative'],
  ])('refuses %j', async (body, message) => {
    await server.post('/api/v2/execute', body).expect(400, { message });
  });
});

describe('connect', () => {
  const open = (on, query = '') => {
    const socket = new WebSocket(`${on.url.replace('http', 'ws')}/api/v2/connect${query}`);
    onTestFinished(() => socket.terminate());
    return socket;
  };

  async function connect(init, on = server, query = '') {
    const socket = open(on, query);
    const messages = [];
    socket.on('message', (data) => messages.push(JSON.parse(data)));
    const closed = new Promise((resolve) => socket.on('close', resolve));
    await once(socket, 'open');
    const send = (message) => socket.send(JSON.stringify(message));
    if (init) send({ type: 'init', ...init });
    const stdout = () => messages.map((message) => (message.stream === 'stdout' ? message.data : '')).join('');
    return { socket, messages, closed, send, stdout, type: (data) => send({ type: 'data', stream: 'stdin', data }) };
  }

  test('a program waits for input without a worker, and answers as it goes', async () => {
    const session = await connect(job('++++++[->++++++++++<]>+++.,.,.,.'));
    await eventually(session.stdout).toBe('?');
    expect(await server.metric('tasks_running')).toBe(0);
    expect((await server.post('/v1/run', ECHO)).body.output).toBe('hi');
    session.type('a');
    await eventually(session.stdout).toBe('?a');
    session.type('é and more');
    expect(await session.closed).toBe(4999);
    expect(session.stdout()).toBe('?aé');
    expect(session.messages.filter(({ type }) => type !== 'data')).toEqual([
      { type: 'runtime', language: 'brainfuck', version: '2.7.3' },
      { type: 'stage', stage: 'run' },
      { type: 'exit', stage: 'run', code: 0, signal: null },
    ]);
  });

  test('output arrives while the program still runs, and a signal ends it', async () => {
    const session = await connect(job(`+.>${ENDLESS}`, { run_timeout: 50_000 }));
    await eventually(session.stdout).toBe('\x01');
    session.send({ type: 'signal', signal: 'SIGTERM' });
    await session.closed;
    expect(session.messages.at(-1)).toEqual({ type: 'exit', stage: 'run', code: null, signal: 'SIGTERM' });
    await eventually(() => server.metric('tasks_running')).toBe(0);
  });

  test('large messages keep their order among small ones', async () => {
    const session = await connect(job(`${' '.repeat(300_000)}${CAT}`));
    for (const piece of ['a', 'b'.repeat(300_000), 'c\0']) session.type(piece);
    expect([await session.closed, session.stdout() === `a${'b'.repeat(300_000)}c`]).toEqual([4999, true]);
  });

  test('a character that is written in two halves arrives whole', async () => {
    const session = await connect(job(',.,>,<.', { stdin: 'é' }));
    session.type('x');
    await session.closed;
    expect(session.stdout()).toBe('é');
  });

  test.each([
    [{ MAX_OUTPUT_BYTES: '3' }, job(CAT), 'abc'],
    [{ MAX_STEPS: '210' }, job(CAT), 'ab'],
    [{}, job(`,.>${ENDLESS}`, { run_timeout: 200 }), 'a'],
  ])('limits hold over the whole session: %j', async (environment, init, stdout) => {
    const session = await connect(init, await serveForTest(environment));
    for (const piece of ['a', 'bc', 'de']) session.type(piece);
    await session.closed;
    expect([session.stdout(), session.messages.at(-1).signal]).toEqual([stdout, 'SIGKILL']);
  });

  test.each([
    [undefined, { type: 'data', stream: 'stdin', data: '' }, 4003],
    [undefined, { type: 'init' }, 4002],
    [undefined, 'text', 4002],
    [job(CAT), { type: 'init' }, 4000],
    [job(CAT), { type: 'data', stream: 'stdout', data: '' }, 4004],
    [job(CAT), { type: 'signal', signal: 'toString' }, 4005],
    [job('['), {}, 4999],
  ])('after %j, the message %j closes with %i', async (init, message, code) => {
    const session = await connect(init);
    session.send(message);
    expect(await session.closed).toBe(code);
  });

  test('connections are bounded in idle time, input and number', async () => {
    const small = await serveForTest({ SOCKET_IDLE_MS: '1500', MAX_SOCKETS: '6', MAX_INPUT_BYTES: '10' });
    const [silent, idle, talkative] = [
      await connect(undefined, small),
      await connect(job(CAT), small),
      await connect(job(CAT), small),
    ];
    expect((await once(open(small), 'error'))[0].message).toContain('503');
    talkative.type('x'.repeat(11));
    expect(await Promise.all([silent.closed, idle.closed, talkative.closed])).toEqual([4001, 4002, 4002]);
    expect([idle.messages.at(-1).message, talkative.messages.at(-1).message]).toEqual([
      'Idle for 1500 ms',
      'stdin is limited to 10 bytes',
    ]);
    expect(await (await connect(job(''), small)).closed).toBe(4999);
  });

  test('a saved tape counts as memory until the client leaves', async () => {
    const session = await connect(job(`${'>'.repeat(29_000)},`, { stdin: '', args: ['x'.repeat(10_000)] }));
    await eventually(() => server.metric('in_flight_bytes')).toBeGreaterThan(60_000);
    session.socket.terminate();
    await eventually(() => server.metric('in_flight_bytes')).toBe(0);
  });

  test('keys apply, and closing the server closes the sockets', async () => {
    const keyed = await serveForTest({ API_KEYS: 'k', SHUTDOWN_MS: '0' });
    expect((await once(open(keyed), 'error'))[0].message).toContain('401');
    const session = await connect(job(CAT), keyed, '?X-Auth-Token=k');
    await keyed.close();
    expect(await session.closed).toBe(4002);
    expect(session.messages.at(-1)).toEqual({ type: 'error', message: 'The service is shutting down' });
  });

  test('a run may end during a shutdown', async () => {
    const closing = await serveForTest();
    const session = await connect(job(',.'), closing);
    await eventually(() => session.messages.length).toBe(2);
    const closed = closing.close();
    await eventually(() =>
      fetch(`${closing.url}/healthz`).then(
        () => 'listening',
        () => 'closed',
      ),
    ).toBe('closed');
    session.type('x');
    expect([await session.closed, session.messages.at(-2).data]).toEqual([4999, 'x']);
    await closed;
  });
});
