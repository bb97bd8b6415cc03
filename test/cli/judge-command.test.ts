import { expect, test } from 'vitest';
import { runTapehead } from '../support/processes.js';
import { ENDLESS, scratchDirectory } from '../support/server.js';
import { MESSAGE, validatedPackage } from '../support/wasm.js';
import { writeFolder, zipOf } from '../support/zip.js';

const ECHO = ',[.,]';
const TESTS = { 'tests/1.in': 'hi\r\n', 'tests/1.out': 'hi', 'tests/2.in': 'Ho\n', 'tests/2.out': 'ho\n' };
const IGNORE_CASE = ['--compare', '{"by": "tokens", "ignoreCase": true}'];

function judge(program, flags = [], files = TESTS, tests = 'tests') {
  const cwd = writeFolder(scratchDirectory(), { 'a.b': program, 'echo.b': ECHO, ...files });
  return runTapehead(['judge', 'a.b', tests, ...flags], { cwd });
}

test('prints a line for each test, the first difference and the score', () => {
  const { status, stdout, stderr } = judge(ECHO, [], { ...TESTS, 'tests/notes': '' });
  expect([status, stderr]).toEqual([1, 'tapehead: notes is ignored.\n']);
  expect(stdout.replace(/ +[\d.]+ ms/g, '')).toBe(`1  accepted                 11 steps
2  wrong_answer             11 steps
  The output differs at line 1, column 1:
  expected "ho"
  actual   "Ho"

wrong_answer: 1 of 2 tests passed, score 1 of 2
`);
});

test.each([
  ['accepts', ',..', {}, 0, `sample/1 +accepted .*\n  ${MESSAGE}\n`],
  ['talks to the program', ',.', { isInteractor: true }, 0, 'accepted: 3 of 3'],
  ['fails on the output', ',-----.', {}, 2, 'judge_error .*\n  The checker trapped'],
  ['fails on an answer', ',.', { answers: 'yty' }, 2, 'test secret/1.*Give --compare'],
])("a package's own program %s", (_, program, kind, code, said) => {
  const { status, stdout, stderr } = judge(program, [], { 't.zip': zipOf(validatedPackage(kind)) }, 't.zip');
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(said)]);
});

test('--json gives the answer of the API, here for a zip with groups', () => {
  const init = 'test_cases: [{points: 7, batched: [{in: tests/1.in, out: tests/1.out}]}]';
  const { status, stdout } = judge(ECHO, ['--json'], { 't.zip': zipOf({ ...TESTS, 'init.yml': init }) }, 't.zip');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    {
      ...{ verdict: 'accepted', passed: 1, total: 1, score: 7, maxScore: 7 },
      groups: [{ name: 'batch 1', verdict: 'accepted', score: 7, maxScore: 7 }],
      cases: [{ name: 'tests/1', verdict: 'accepted', steps: 11, output: 'hi\n' }],
    },
  ]);
});

test.each([
  [ECHO, IGNORE_CASE, 0, /accepted: 2 of 2/],
  [ECHO, ['--compare', 'exact', '--binary'], 1, /0 of 2/],
  [
    '<+',
    ['--stop-on-failure'],
    1,
    /runtime_error.*\n {2}a\.b:1:2: .*--start-cell.*\n +<\+\n +\^\n2 +skipped .*--stop-on-failure/,
  ],
  ['\n[', [], 3, /^a\.b:2:1: compile_error: Unmatched/],
  ['[', ['--json'], 3, /"verdict":"compile_error".*"maxScore":2/],
  [ENDLESS, ['--reference', 'echo.b', ...IGNORE_CASE], 1, /step limit is 55:.*\n1 +step_limit +55 steps/],
  [`+-${ECHO}`, ['--reference', 'echo.b', '--step-factor', '1.1', ...IGNORE_CASE], 0, /step limit is 13:/],
  [ECHO, ['--reference', 'echo.b'], 2, /The reference echo\.b is not accepted: wrong_answer on test 2/],
  [ECHO, ['--reference', 'echo.b', '--steps', '5'], 2, /cannot be used with/],
  [ECHO, ['--step-factor', '2'], 2, /needs --reference/],
  [ECHO, ['--compare', 'words'], 2, /--compare: must be one of lines, tokens/],
])('%j with %j exits with %i', (program, flags, status, message) => {
  const result = judge(program, flags);
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringMatching(message)]);
});

test("the package's limits hold, unless a flag replaces them", () => {
  const files = {
    'tests/problem.yaml': 'limits: {time_limit: 0.05}',
    'tests/data/secret/1.in': '',
    'tests/data/secret/1.ans': '',
  };
  expect(judge(ENDLESS, [], files).stdout).toContain('time limit of 50 ms');
  expect(judge(ENDLESS, ['--time-ms', '20'], files).stdout).toContain('time limit of 20 ms');
});

test.each([
  ['none', /Cannot read none/],
  ['a.b', /a\.b: is not a zip/],
  ['tests', /own checker.*Give --compare/],
])('the tests %s are refused', (tests, message) => {
  expect(judge(ECHO, [], { ...TESTS, 'tests/check.cpp': '' }, tests)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('the advice to give --compare can be followed', () => {
  const files = { ...TESTS, 'tests/check.cpp': '' };
  const [, flags] = /as with (--.*)$/m.exec(judge(ECHO, [], files).stderr);
  expect(judge(ECHO, flags.split(' '), files).stdout).toContain('1 of 2 tests passed');
});

test.each(['tests', 't.zip'])('swapped arguments with %s are put in order', (tests) => {
  const cwd = writeFolder(scratchDirectory(), { 'a.b': ECHO, 't.zip': zipOf(TESTS), ...TESTS });
  const { status, stderr } = runTapehead(['judge', tests, 'a.b'], { cwd });
  const [, meant] = /comes before the tests: tapehead (.*)/.exec(stderr);
  expect([status, runTapehead(meant.split(' '), { cwd }).stdout]).toEqual([2, expect.stringContaining('1 of 2')]);
});
