import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { fileEnding, LANGUAGES } from '../../../src/core/language/names.js';
import { runTapehead } from '../../support/processes.js';
import { eventually, scratchDirectory, serveForSuite } from '../../support/server.js';

const server = serveForSuite();

/** The examples of the docs: a block that is named after its language, and then what it makes of an input. */
const page = readFileSync(new URL('../../../docs/reference/languages.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/```([\w-]+)\n([^`]+)\n```\s+With the input `([^`]+)`, this writes `([^`]+)`/g)].map(
  ([, language, program, input, output]) => ({ language, program, input, output }),
);

test('the docs have an example of each language', () => {
  expect(examples.map(({ language }) => language)).toEqual(LANGUAGES.slice(3));
});

describe.each(examples)('$language', ({ language, program, input, output }) => {
  test('is run, judged and submitted', async () => {
    const cases = [{ input, expectedOutput: output }];
    await server.http.put(`/v1/problems/${language}`).send({ cases, language, reference: program }).expect(201);
    const { id } = (await server.post('/v1/submissions', { run: { program, language, input } })).body;
    const answers = [
      await server.post('/v1/run', { program, language, input }),
      await server.post('/v1/judge', { program, language, cases }),
      await server.post('/v1/judge', { program, language, problem: language }),
      await server.http.get(`/v1/submissions/${id}?waitMs=20000`),
    ];
    expect(answers.map(({ body }) => body)).toMatchObject([
      { status: 'ok', output },
      { verdict: 'accepted' },
      { verdict: 'accepted' },
      { result: { status: 'ok', output } },
    ]);
  });

  test('has a Judge0 id, as the docs give it, and a Piston runtime', async () => {
    const { id } = (await server.http.get('/languages')).body.find(({ name }) => name.endsWith(`(${language})`));
    expect(page).toMatch(new RegExp(`\\| \`${language}\` .* ${id} \\|`));
    const submission = { source_code: program, language_id: id, stdin: input, expected_output: output };
    expect((await server.post('/submissions?wait=true', submission)).body.status.id).toBe(3);
    const request = { language, version: '*', files: [{ content: program }], stdin: input };
    expect((await server.post('/api/v2/execute', request)).body).toMatchObject({
      language,
      run: { stdout: output, code: 0 },
    });
  });

  test('is run by the command, by its ending', () => {
    const file = join(scratchDirectory(), `a.${fileEnding(language)}`);
    writeFileSync(file, program);
    expect(runTapehead([file], { input })).toMatchObject({ status: 0, stdout: output, stderr: '' });
  });
});

test('a bound is a runtime error to every judge', async () => {
  const [program, language] = ['+[Y+]', 'brainfork'];
  const message = expect.stringContaining('1024 threads');
  const judged = await server.post('/v1/judge', { program, language, cases: [{ expectedOutput: '' }] });
  expect(judged.body.cases).toMatchObject([{ verdict: 'runtime_error', message }]);
  const judge0 = await server.post('/submissions?wait=true', { source_code: program, language_id: 1104 });
  expect(judge0.body).toMatchObject({ status: { id: 12 }, stderr: message });
  const piston = await server.post('/api/v2/execute', { language, version: '*', files: [{ content: program }] });
  expect(piston.body.run).toMatchObject({ status: 'RE', stderr: message });
});

test('a stop outside the text is reported without a place', async () => {
  const request = { language: 'aura', version: '*', files: [{ content: 'ab3' }], stdin: '\x04' };
  expect((await server.post('/api/v2/execute', request)).body.run.stderr).toMatch(/^Ran into address -1/);
  expect(runTapehead(['--language', 'l33t', '--steps', '5', '-e', '0'])).toMatchObject({
    status: 4,
    stderr: expect.stringMatching(/^-e: step_limit/),
  });
});

test("a problem keeps its machine's range, and a request can replace it", async () => {
  const problem = { cases: [{ expectedOutput: '' }], dialect: 'pibfi', machine: { newline: 'crlf' } };
  const { machine } = (await server.http.put('/v1/problems/range').send(problem)).body;
  expect(machine).toEqual({ ...(await server.http.get('/v1/info')).body.dialects.pibfi, newline: 'crlf' });
  const judged = (request) => server.post('/v1/judge', { program: '-', problem: 'range', ...request });
  expect((await judged({})).body.verdict).toBe('runtime_error');
  expect((await judged({ machine: { cellMin: -1 } })).body.verdict).toBe('accepted');
  expect((await judged({ machine: { cellBits: 8, cellOverflow: 'wrap' } })).body.verdict).toBe('accepted');
  expect((await judged({ language: 'l00p', program: '-&' })).body.verdict).toBe('accepted');
  expect((await judged({ language: 'l00p', machine: { tapeSize: 5 } })).body.field).toBe('machine.tapeSize');
  // What the service shows of a machine can be sent back.
  await server.post('/v1/run', { program: '', machine }).expect(200);
});

test('a number that comes over the socket in pieces is read whole', async () => {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/api/v2/connect`);
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(data)));
  await once(socket, 'open');
  const send = (message) => socket.send(JSON.stringify(message));
  const stdout = () => messages.map(({ data = '' }) => data).join('');
  send({ type: 'init', language: 'l00p', version: '*', files: [{ content: ';*:' }], stdin: '1 2' });
  await eventually(stdout).toBe('2');
  await eventually(() => server.metric('tasks_running')).toBe(0);
  send({ type: 'data', stream: 'stdin', data: '1\n' });
  await eventually(stdout).toBe('242');
  expect(messages[0]).toEqual({ type: 'runtime', language: 'l00p', version: '1.0.0' });
});

test('the command reads a line end or a number across the end of its buffer', () => {
  const input = `${'1\r\n'.repeat(200_000)}`;
  const lines = runTapehead(['-e', ',[>+<,]>', '--newline', 'crlf', '--cell-max', 'none', '--json'], { input });
  expect(JSON.parse(lines.stdout).tape.cells).toEqual([0, 400_000]);
  const numbers = runTapehead(['-e', ';:', '--language', 'l00p', '--eof', 'stop'], {
    input: '123456 '.repeat(100_000),
  });
  expect(numbers.stdout === '-7616'.repeat(100_000)).toBe(true);
});

test.each([
  [['--cell-min', '-3', '--cell-max', '3', '--eof', '-4'], 0, ''],
  [['--eof', 'error'], 1, 'input_error: Read past the end of input. Set --eof'],
  [['--eof', 'halt'], 2, 'zero, unchanged, minus-one, stop, error, or a whole number'],
  [['--cell-bits', '8', '--cell-min', 'none'], 2, '--cell-min: cannot be given together with --cell-bits'],
  [['--language', 'path', '--profile'], 2, '--profile: PATH has no profile'],
])('the command with %j exits with %i', (flags, status, message) => {
  expect(runTapehead(['-e', ',', ...flags], { input: '' })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
