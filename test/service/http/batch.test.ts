import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Client } from '../../../src/client/index.js';
import { batch, run } from '../../../src/index.js';
import { evolved } from '../../support/programs.js';
import { seed } from '../../support/properties.js';
import { bearer, ECHO, ENDLESS, eventually, serveForSuite, serveForTest } from '../../support/server.js';

const server = serveForSuite({ WORKERS: '2' });
const resultsOf = async (body, { post } = server) => (await post('/v1/batch', body).expect(200)).body.results;
const statusesOf = (results) => results.flat().map(({ status }) => status);

test.each([
  { limits: { steps: 2000 }, machine: { startCell: 20 } },
  { limits: { steps: 30_000, tapeCells: 5 }, unmatched: 'fault', dialect: 'tio' },
  { limits: { steps: 300, tapeCells: 9 }, language: 'doublefuck' },
])('each result is that of /v1/run, in the library too: %j', async (options) => {
  const programs = [...fc.sample(evolved, { seed, numRuns: 25 }), '', '-[.]', '+[--]', '+++—.', 'é\n<+', ',[.,]'];
  const inputs = ['', 'hé', '\ufeff"\0'];
  const [results, local] = [await resultsOf({ programs, inputs, ...options }), batch(programs, { inputs, ...options })];
  for (const [row, program] of programs.entries()) {
    for (const [column, input] of inputs.entries()) {
      const { status, body } = await server.post('/v1/run', { program, input, ...options });
      const { timeMs, tape, secondTape, ...rest } = body;
      const ran = options.limits.tapeCells ? { ...rest, tape, secondTape } : rest;
      const expected = status === 200 ? ran : { status: 'syntax_error', position: body.position, message: body.detail };
      expect(results[row][column]).toEqual(expected);
      expect({ ...local.results[row][column], outputBytes: undefined }).toEqual({
        ...expected,
        outputBase64: undefined,
      });
    }
  }
});

test.each([
  [100_000, 1],
  [1, 30_000],
  [7, 2999],
  [2500, 3],
])('%i programs on %i inputs keep their places', async (height, width) => {
  const programs = Array.from({ length: height }, (_, row) => `${'>'.repeat(row % 97)},[.,]`);
  const inputs = Array.from({ length: width }, (_, column) => `${column}`);
  const { results } = await new Client({ url: server.url }).batch({ programs, inputs });
  const isRight = (row, at) =>
    row.length === width &&
    row.every(({ output, steps }, column) => output === inputs[column] && steps === (at % 97) + 2 + 3 * output.length);
  expect([results.length, results.every(isRight)]).toEqual([height, true]);
});

test('long texts and bytes go through', async () => {
  const inputs = [Buffer.alloc(300_000, 0xff), Buffer.of(1), Buffer.alloc(400_000, 'é')];
  const programs = [`${' '.repeat(500_000)},[.,]`, ',[.,]'];
  const results = await resultsOf({ programs, inputsBase64: inputs.map((each) => each.toString('base64')) });
  const bytesOf = ({ output, outputBase64 }) =>
    outputBase64 ? Buffer.from(outputBase64, 'base64') : Buffer.from(output);
  expect(results.flat().map((each, at) => bytesOf(each).equals(inputs[at % 3]))).toEqual(Array(6).fill(true));
  expect(batch([',[.,]'], { inputs: [Uint8Array.of(200)] }).results[0][0].outputBytes).toEqual(Uint8Array.of(200));
});

test.each([
  [{}, 400, 'programs'],
  [{ program: '+' }, 400, 'program'],
  [{ programs: ['+', 5] }, 400, 'programs[1]'],
  [{ programs: ['+'], inputs: [] }, 400, 'inputs'],
  [{ programs: ['+'], inputs: [''], inputsBase64: [''] }, 400, 'inputsBase64'],
  [{ programs: ['+'], limits: { timeMs: 60_001 } }, 400, 'limits.timeMs'],
  [{ programs: ['+'], inputs: ['', 'x'.repeat(2 ** 22 + 1)] }, 413, 'inputs[1]'],
  [{ programs: Array(100_001).fill('') }, 413, 'programs'],
  [{ programs: Array(1001).fill(''), inputs: Array(100).fill('') }, 413, 'programs'],
])('a bad request is refused with its field (%#)', async (body, status, field) => {
  expect((await server.post('/v1/batch', body).expect(status)).body.field).toBe(field);
});

test('the library throws for a bad option', () => {
  expect(() => batch('+')).toThrow(new TypeError('programs: must be of type array'));
  expect(() => batch(['+'], { input: 'a' })).toThrow(/^input: is not a known key/);
});

test('at its total of time, it says which runs it did not reach, and blames no program', async () => {
  const bounded = await serveForTest({ MAX_JUDGE_TIME_MS: '1000' });
  const programs = ['+', ...Array(600).fill(ENDLESS)];
  const results = await resultsOf({ programs, inputs: ['', ''], limits: { timeMs: 50_000 } }, bounded);
  expect(statusesOf(results)).toEqual(['ok', 'ok', ...Array(1200).fill('skipped')]);
  expect(results[600]).toEqual(Array(2).fill({ status: 'skipped', message: expect.stringContaining('1000 ms') }));
  const own = await resultsOf({ programs: [ENDLESS, '+'], limits: { timeMs: 20 } }, bounded);
  expect(statusesOf(own)).toEqual(['time_limit', 'ok']);
});

test('at its total of output, each result is whole or skipped', async () => {
  const bounded = await serveForTest({ MAX_JUDGE_OUTPUT_BYTES: '5000' });
  const options = { limits: { outputBytes: 2000 } };
  const results = (await resultsOf({ programs: Array(50).fill('+[.]'), ...options }, bounded)).flat();
  const ran = results.filter(({ status }) => status !== 'skipped');
  expect(ran.length).toSatisfy((count) => count >= 3 && count <= 6);
  for (const { output } of ran) expect(output).toBe(run('+[.]', options).output);
  expect(results.at(-1).message).toContain('5000 bytes');
});

test("it uses every worker, lets another client's run through, and stops when its client leaves", async () => {
  const { url, post, metric } = await serveForTest({ WORKERS: '2', API_KEYS: 'a,b' });
  const leaving = new AbortController();
  const request = { programs: Array(50).fill(ENDLESS), limits: { timeMs: 50_000 } };
  const left = new Client({ url, key: 'a' }).batch(request, { signal: leaving.signal }).catch(({ name }) => name);
  await eventually(() => metric('tasks_running')).toBe(2);
  expect((await post('/v1/run', ECHO).set(bearer('b'))).body.output).toBe('hi');
  leaving.abort();
  expect(await left).toBe('AbortError');
  await eventually(async () => [await metric('tasks_running'), await metric('tasks_waiting')]).toEqual([0, 0]);
});

test('`unmatched` goes with runs, judgings, submissions and problems', async () => {
  const { post, http } = server;
  const [fault, cases] = [{ program: '+]', unmatched: 'fault' }, [{ expectedOutput: '' }]];
  expect((await post('/v1/run', fault)).body.status).toBe('bracket_error');
  expect((await post('/v1/judge', { ...fault, cases })).body.verdict).toBe('runtime_error');
  expect((await post('/v1/submissions?waitMs=30000', { run: fault })).body.result.status).toBe('bracket_error');
  await http.put('/v1/problems/lenient').send({ cases, unmatched: 'fault' }).expect(201);
  const verdictWith = async (options) =>
    (await post('/v1/judge', { program: ']', problem: 'lenient', ...options })).body.verdict;
  expect([await verdictWith({}), await verdictWith({ unmatched: 'refuse' })]).toEqual(['accepted', 'compile_error']);
});
