import { expect, test } from 'vitest';
import { judgeAnswerSchema } from '../../../src/core/jobs/answer-schemas.js';
import { endless, serveForSuite, serveForTest } from '../../support/server.js';

const server = serveForSuite();
const echo = (input, expectedOutput = input) => ({ input, expectedOutput });
const verdicts = ({ cases }) => cases.map(({ verdict }) => verdict);

async function judge(body, on = server) {
  const answer = (await on.post('/v1/judge', body).expect(200)).body;
  expect(judgeAnswerSchema.parse(answer)).toEqual(answer);
  return answer;
}

test('each case gets a fresh machine and its own limits', async () => {
  const cases = Array.from({ length: 1000 }, () => ({ expectedOutputBase64: 'AQ==' }));
  expect(await judge({ program: '+.', cases, limits: { steps: 2 } })).toMatchObject({
    verdict: 'accepted',
    passed: 1000,
    total: 1000,
  });
});

test('the verdict is that of the first case that fails', async () => {
  const cases = [echo('a'), { name: 'wrong', ...echo('ab', 'ac') }, echo('x'.repeat(50)), echo('123456'), echo('')];
  const answer = await judge({ program: ',[.,]', cases, limits: { steps: 15, outputBytes: 5 } });
  expect(answer).toMatchObject({ verdict: 'wrong_answer', passed: 2, total: 5 });
  expect(verdicts(answer)).toEqual(['accepted', 'wrong_answer', 'step_limit', 'step_limit', 'accepted']);
  expect(answer.cases[1]).toMatchObject({
    name: 'wrong',
    output: 'ab',
    difference: { line: 1, column: 2, expected: 'ac', actual: 'ab' },
  });
});

test.each([
  [{ program: '<+' }, 'runtime_error'],
  [{ program: '-', machine: { cellOverflow: 'error' } }, 'runtime_error'],
  [{ program: '+[.]', limits: { outputBytes: 3 } }, 'output_limit'],
  [endless(20), 'time_limit'],
])('%j is %s', async (request, verdict) => {
  const answer = await judge({ ...request, cases: [echo('')] });
  expect(answer).toMatchObject({
    verdict,
    cases: [{ verdict, position: expect.any(Object), message: expect.any(String) }],
  });
});

test.each([
  [undefined, ['accepted', 'wrong_answer']],
  ['tokens', ['accepted', 'accepted']],
  ['exact', ['wrong_answer', 'wrong_answer']],
])('compare: %s', async (compare, expected) => {
  expect(
    verdicts(await judge({ program: ',[.,]', compare, cases: [echo('a \r\n\n', 'a'), echo('a\nb', 'a b')] })),
  ).toEqual(expected);
});

test('stopOnFailure skips the rest', async () => {
  const answer = await judge({ program: ',[.,]', stopOnFailure: true, cases: [echo('a'), echo('a', 'b'), echo('a')] });
  expect(verdicts(answer)).toEqual(['accepted', 'wrong_answer', 'skipped']);
});

test('a program that does not parse is a verdict, not a refusal', async () => {
  expect(await judge({ program: '+]', cases: [echo('')] })).toMatchObject({
    verdict: 'compile_error',
    passed: 0,
    position: { offset: 1 },
  });
});

test('cases that a total cuts off say so', async () => {
  const bounded = await serveForTest({ MAX_JUDGE_TIME_MS: '1000', MAX_JUDGE_OUTPUT_BYTES: '5' });
  const slow = await judge({ ...endless(5000), cases: [echo(''), echo('')] }, bounded);
  expect(slow.cases.map(({ verdict, message }) => [verdict, /total of 1000 ms/.test(message)])).toEqual([
    ['skipped', true],
    ['skipped', true],
  ]);

  const long = await judge({ program: ',[.,]', cases: [echo('abc'), echo('def'), echo('ghi')] }, bounded);
  expect(long.verdict).toBe('accepted');
  expect(long.cases.map(({ output, outputTruncated }) => [output, outputTruncated])).toEqual([
    ['abc', undefined],
    ['de', true],
    ['', true],
  ]);
});

test.each([
  [[], 400, 'cases'],
  [[echo(''), { input: '' }], 400, 'cases[1].expectedOutput'],
  [[{ ...echo(''), expected: '' }], 400, 'cases[0].expected'],
  [Array.from({ length: 1001 }, () => echo('')), 413, 'cases'],
])('bad cases are refused by name (%#)', async (cases, status, field) => {
  expect((await server.post('/v1/judge', { program: '', cases }).expect(status)).body.field).toBe(field);
});
