import { describe, expect, test } from 'vitest';
import { run } from '../../../src/index.js';
import { ENDLESS, serveForSuite } from '../../support/server.js';

const MAXIMUMS = { MAX_STEPS: '1000000000000', MAX_TIME_MS: '400', MAX_OUTPUT_BYTES: '5000' };
const server = serveForSuite(MAXIMUMS);
const ran = async (request) => (await server.post('/v1/run', request).expect(200)).body;

const USUAL = { tapeSize: 30_000, startCell: 0, cellBits: 8, cellMin: 0, cellMax: 255 };

/** Each request that a reader could make of the message's advice. */
function followings(request, message) {
  const [, advice] = /\. ((?:Raise|Lower|Set) .*?[^.\s])\.(?: |$)/.exec(message) ?? [];
  return (advice?.split(', or ') ?? []).map((remedy) => {
    const next = structuredClone(request);
    for (const [, room, key] of remedy.matchAll(/(limits|machine)\.(\w+)/g)) {
      const now = next[room]?.[key] ?? USUAL[key];
      const raised = key === 'startCell' ? now + 10 : 2 * now;
      const value = /"(.*)"/.exec(remedy)?.[1] ?? (/^lower/i.test(remedy) ? Math.max(now - 10, 0) || now - 10 : raised);
      next[room] = { ...next[room], [key]: value };
    }
    return next;
  });
}

describe('advice', () => {
  const checked = { cellOverflow: 'error' };
  const past255 = `${'+'.repeat(257)}.`;

  test.each([
    [{ program: '+++.', limits: { steps: 3 } }, '\x03', 1],
    [{ program: '+..', limits: { outputBytes: 1 } }, '\x01\x01', 1],
    [{ program: `+${'>'.repeat(30_000)}+.` }, '\x01', 1],
    [{ program: '+<+.' }, '\x01', 2],
    [{ program: `${'>'.repeat(29_999)}+${'<'.repeat(30_000)}+.` }, '\x01', 1],
    [{ program: past255, machine: checked }, '\x01', 2],
    [{ program: past255, machine: { ...checked, cellMax: 255 } }, '\x01', 2],
    [{ program: '-+.', machine: { ...checked, cellMin: 0 } }, '\0', 2],
    [{ program: '-+.', machine: { cellMax: null } }, '\0', 1],
    [{ program: ',.', machine: { eof: 'error' } }, '\0', 1],
  ])('can be followed, and cures (%#)', async (request, output, count) => {
    const nexts = followings(request, (await ran(request)).message);
    expect(nexts).toHaveLength(count);
    for (const next of nexts) expect(await ran(next)).toMatchObject({ status: 'ok', output });
  });

  test.each([
    [{ program: ENDLESS, limits: { timeMs: 400 } }, /No higher limit/],
    [{ program: '+[.]', limits: { outputBytes: 5000 } }, /No higher limit/],
    [{ program: '-[>-[>+<-]<-]', machine: { cellBits: 32 } }, /1000000000000 steps\. No higher limit/],
    [{ program: '+[>>>>>>>>+]', machine: { tapeSize: 2 ** 26, startCell: 2 ** 26 - 9 } }, /Lower machine\.startCell/],
    [
      { program: '-+', machine: { cellBits: 32, eof: 'minus-one', ...checked }, input: '' },
      /Set machine\.cellOverflow/,
    ],
    [
      { program: ',+', machine: { cellBits: 32, eof: 'minus-one', ...checked } },
      /above 4294967295\. Set machine\.cellO/,
    ],
  ])('does not ask for more than the maximum (%#)', async (request, message) => {
    const answer = await ran(request);
    expect(answer.message).toMatch(message);
    expect(answer.message).not.toMatch(/Raise/);
  });

  test('in the library names the value that lifts a limit', () => {
    const machine = { cellBits: 32 };
    expect(run('-[>-[>+<-]<-]', { machine }).message).toMatch(/Set limits\.steps to Infinity/);
  });

  test('about the language names what that language refuses', async () => {
    const { warnings } = await ran({ program: 'Ook. Ook. Ook. Ook. Ook! Ook.', inputSeparator: '!' });
    expect(warnings[0].message).toMatch(/Set language to "ook", and leave out inputSeparator\.$/);
  });

  test('tells of the end of input at the left edge too', async () => {
    expect((await ran({ program: ',<+' })).message).toMatch(/left of cell 0.*past the end of its input/);
  });
});

test('a strict edge is a fault at the move', async () => {
  expect(await ran({ program: '+<>.', machine: { tapeEdge: 'strict' } })).toMatchObject({
    status: 'tape_error',
    steps: 1,
    position: { offset: 1 },
    tape: { pointer: 0 },
    message: expect.stringMatching(/^Moved to cell -1, left of cell 0\. Raise machine\.startCell/),
  });
  expect((await ran({ program: '>><', machine: { tapeEdge: 'strict', tapeSize: 2 } })).steps).toBe(1);
});

test('the steps of an endless run are not counted, and later ones are', async () => {
  const before = await server.metric('steps_total');
  for (const program of ['+[]', '+[--]']) expect((await ran({ program })).endless).toBe(true);
  await ran({ program: '+++' });
  expect(await server.metric('steps_total')).toBe(before + 3);
});

test.each([
  ['/v1/run', { program: '', stdin: '' }, 'stdin: is not a known key. Did you mean input?'],
  ['/v1/run', { code: '+' }, 'code: is not a known key. Did you mean program?'],
  ['/v1/run', { program: '', cellBits: 16 }, 'cellBits: is not a known key. Did you mean machine.cellBits?'],
  [
    '/v1/run',
    { program: '', machine: { time_ms: 1 } },
    'machine.time_ms: is not a known key. Did you mean limits.timeMs?',
  ],
  ['/v1/judge', { program: '', cases: [{ stdout: '' }] }, 'Did you mean cases[].expectedOutput?'],
  ['/v1/submissions', { program: '+' }, 'program: is not a known key. Did you mean run.program?'],
  ['/v1/run', 'program=%2B.', 'It looks like a URL-encoded form'],
])('%s names the likely slip in %j', async (path, body, detail) => {
  expect((await server.post(path, body).expect(400)).body.detail).toContain(detail);
});

describe("Judge0's routes", () => {
  const base64 = (text) => Buffer.from(text).toString('base64');
  const submit = async (fields, query = '') =>
    (await server.post(`/submissions?wait=true${query}`, { language_id: 1000, ...fields }).expect(201)).body;

  test('say that a loop never ends', async () => {
    expect(await submit({ source_code: '+[--]' })).toMatchObject({
      status: { id: 5 },
      stderr: expect.stringMatching(/never ends: its counter.*lands on it\.\n$/),
    });
  });

  test('ask for a larger max_file_size only below its maximum', async () => {
    expect((await submit({ source_code: '+[.]', max_file_size: 3 })).stderr).toMatch(/Raise max_file_size/);
    expect((await submit({ source_code: '+[.]', max_file_size: 4 })).stderr).toMatch(/No higher limit/);
  });

  test('give warnings as a compiler would, with advice that cures', async () => {
    const source_code = 'Ook. Ook. Ook! Ook.';
    const [, language_id] = /Set language_id to (\d+)/.exec((await submit({ source_code })).compile_output);
    expect(await submit({ source_code, language_id })).toMatchObject({ stdout: '\x01', compile_output: null });
    expect((await submit({ source_code: '+++—.' })).compile_output).toMatch(/^warning: .*damaged/);
  });

  test('name base64_encoded when it does not fit the source', async () => {
    const source_code = '++++++++[>++++++++<-]>+.';
    const flagged = (source) => submit({ source_code: source }, '&base64_encoded=true');
    expect(atob((await flagged(source_code)).message)).toMatch(/not base64, but base64_encoded is true/);
    expect((await submit({ source_code: base64(source_code) })).message).toMatch(/Add base64_encoded=true/);
    expect([(await flagged(base64(source_code))).message, (await submit({ source_code })).message]).toEqual([
      null,
      null,
    ]);
  });
});

describe("Piston's route", () => {
  const execute = (file, rest) =>
    server.post('/api/v2/execute', { language: 'brainfuck', version: '*', files: [file], ...rest });

  test('says that a loop never ends, and that the input has', async () => {
    expect((await execute({ content: ',[.[-]+,]' }, { stdin: 'a' })).body.run.stderr).toMatch(
      /leaves the cell as it is/,
    );
    expect((await execute({ content: ',[,]' }, { stdin: 'a' })).body.run).toMatchObject({
      status: 'TO',
      stderr: expect.stringMatching(/never ends: the input has ended/),
    });
  });

  test('gives warnings in stderr', async () => {
    expect((await execute({ content: 'Ook. Ook. Ook! Ook.' })).body.run).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^warning: This looks like Ook!.*Set language to "ook"/),
    });
  });

  test('names the spelling of the encoding', async () => {
    expect((await execute({ content: '+', encoding: 'utf-8' }).expect(400)).body.message).toMatch(/as "utf8"/);
  });
});
