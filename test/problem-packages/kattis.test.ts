import { expect, test } from 'vitest';
import { messagesOf, namesOf, pairs, read, refusalOf, scored, textsOf } from './support.js';

const cases = (...names) => pairs('ans', ...names.map((name) => `data/${name}`));
const simple = (yaml, files = {}) => ({
  'problem.yaml': yaml,
  ...cases('sample/1', 'secret/2', 'secret/10'),
  ...files,
});
const grouped = cases('sample/1', 'secret/a/1', 'secret/a/2', 'secret/b/1', 'secret/b/2');
const MODERN = 'problem_format_version: 2025-09\n';
const SCORING = `${MODERN}type: [scoring]\n`;

test.each(['', MODERN])(
  'a pass-fail problem with %j ends at its first failure, and is worth one point',
  async (yaml) => {
    const files = Object.entries(simple(yaml, { 'statement/a.tex': '', ...cases('invalid_input/1') }));
    const problem = await read(files.map(([path, content]) => [`sum/${path}`, content]));
    expect(problem).toMatchObject({ format: 'kattis', plan: { compare: { by: 'tokens', ignoreCase: true } } });
    expect(namesOf(problem)).toEqual(['sample/1', 'secret/10', 'secret/2']);
    expect(problem.plan.tests.map(({ isSample }) => isSample)).toEqual([true, undefined, undefined]);
    expect(messagesOf(problem)).toEqual([
      'sum/data/invalid_input/ is ignored (2 files).',
      'sum/statement/a.tex is ignored.',
    ]);
    expect(scored(problem)).toEqual({ verdict: 'accepted', passed: 3, total: 3, score: 1, maxScore: 1, cases: 'aaa' });
    expect(scored(problem, { 'secret/10': 'step_limit' })).toMatchObject({
      verdict: 'step_limit',
      score: 0,
      cases: 'ass',
    });
  },
);

test('flags come from the problem, the group and the case', async () => {
  const { plan } = await read(
    simple('validator_flags: float_tolerance 1e-6', {
      'data/secret/testdata.yaml': 'output_validator_flags: case_sensitive float_relative_tolerance -1',
      'data/secret/2.yaml': 'output_validator_args: [space_change_sensitive, float_absolute_tolerance, 0.5]',
    }),
  );
  expect([plan.compare, plan.tests[1].compare, plan.tests[2].compare]).toEqual([
    { by: 'tokens', ignoreCase: true, absoluteTolerance: 1e-6, relativeTolerance: 1e-6 },
    { by: 'tokens', absoluteTolerance: 1e-6 },
    { by: 'exact', ignoreCase: true, absoluteTolerance: 0.5, relativeTolerance: 1e-6 },
  ]);
});

test.each([
  [simple('limits: {time_limit: 1.5, output: 2}'), { timeMs: 1500, outputBytes: 2 << 20 }],
  [simple('', { '.timelimit': '2\n' }), { timeMs: 2000 }],
  [{ 'domjudge-problem.ini': "timelimit='0.5'\r\n", ...cases('secret/1') }, { timeMs: 500 }],
])('limits %# are taken', async (files, limits) => {
  expect((await read(files)).limits).toEqual(limits);
});

test('legacy groups follow the default grader, whatever version is declared', async () => {
  const files = {
    ...grouped,
    'problem.yaml': SCORING,
    'data/testdata.yaml': 'on_reject: continue\ngrader_flags: ignore_sample',
    'data/secret/testdata.yaml': 'grader_flags: sum',
    'data/secret/a/testdata.yaml': 'on_reject: break\naccept_score: 30\ngrader_flags: min',
    'data/secret/b/testdata.yaml': 'accept_score: 70\ngrader_flags: avg',
  };
  const problem = await read(files);
  expect(scored(problem, { 'sample/1': 'wrong_answer' })).toMatchObject({ verdict: 'accepted', score: 100 });
  expect(scored(problem, { 'secret/a/1': 'wrong_answer', 'secret/b/2': 'runtime_error' })).toMatchObject({
    verdict: 'runtime_error',
    cases: 'awsar',
    groups: [
      { name: 'sample', verdict: 'accepted', score: 0, maxScore: 0 },
      { name: 'secret/a', verdict: 'wrong_answer', score: 0, maxScore: 30 },
      { name: 'secret/b', verdict: 'runtime_error', score: 35, maxScore: 70 },
    ],
  });
  const lenient = await read({ ...files, 'data/secret/testdata.yaml': 'grader_flags: accept_if_any_accepted' });
  expect(scored(lenient, { 'secret/b/1': 'time_limit' })).toMatchObject({ verdict: 'accepted', score: 65 });
});

test.each([
  ['test_group.yaml', 'max_score: 40', 'max_score: 60\nscore_aggregation: sum\nrequire_pass: secret/a'],
  [
    'testdata.yaml',
    'scoring: {score: 40, aggregation: min}',
    'scoring: {score: 60, aggregation: sum, require_pass: [secret/a]}',
  ],
])('groups in %s have scores and dependencies', async (file, a, b) => {
  const problem = await read({
    ...grouped,
    'problem.yaml': SCORING,
    [`data/secret/a/${file}`]: a,
    [`data/secret/b/${file}`]: b,
  });
  expect(scored(problem, { 'secret/b/1': 'wrong_answer' })).toMatchObject({ cases: 'aaawa', score: 70, maxScore: 100 });
  expect(scored(problem, { 'secret/a/1': 'wrong_answer' })).toMatchObject({ cases: 'awsss', score: 0 });
});

test('without groups, the secret cases share 100 points', async () => {
  const problem = await read({
    ...grouped,
    'problem.yaml': SCORING,
    'data/secret/test_group.yaml': 'require_pass: sample',
  });
  expect(scored(problem, { 'secret/a/1': 'wrong_answer' })).toMatchObject({ score: 75, maxScore: 100 });
  expect(scored(problem, { 'sample/1': 'wrong_answer' })).toMatchObject({ score: 0, cases: 'wssss' });
});

test('a link is followed, also where it was stored as a file with its target', async () => {
  const links = { 'data/secret/1.in': { link: '../sample/1.in' }, 'data/secret/1.ans': '../sample/1.ans' };
  const [sample, secret] = await textsOf(await read({ 'problem.yaml': '', ...cases('sample/1'), ...links }));
  expect(secret).toEqual(sample);
});

test.each([
  [simple('validation: custom'), /^unsupported_problem: problem\.yaml: .*own output validator/],
  [simple(MODERN, { 'output_validator/v.py': '' }), /^unsupported_problem: output_validator: /],
  [simple('validator_flags: unordered'), /^unsupported_problem: problem\.yaml: unordered is not a flag/],
])('only compare lets %# be judged', async (files, refusal) => {
  expect(await refusalOf(files)).toMatch(refusal);
  expect((await read(files, { compare: 'exact' })).plan.compare).toBe('exact');
});

test.each([
  [simple('validation: custom interactive'), /^unsupported_problem: .*interactive/],
  [simple(`${MODERN}type: [scoring, multi-pass]`), /^unsupported_problem: .*multi-pass/],
  [simple('', { 'data/testdata.yaml': 'grading: custom' }), /^unsupported_problem: data\/testdata\.yaml: .*grader/],
  [simple(MODERN, { 'data/secret/2.yaml': 'args: [x]' }), /^unsupported_problem: data\/secret\/2\.yaml: .*arguments/],
  [simple(MODERN, { 'data/secret/2.files/a': '' }), /^unsupported_problem: .*has no files/],
  [
    { ...simple(SCORING), 'data/secret/test_group.yaml': 'max_score: unbounded' },
    /^unsupported_problem: .*no max_score/,
  ],
  [simple(SCORING, { 'data/secret/test_group.yaml': 'require_pass: x' }), /^invalid_request: .*not an earlier group/],
  [simple('', { 'data/secret/3.in': '' }), /^invalid_request: data\/secret\/3\.in: /],
  [simple('', { 'data/secret/more': { link: '../../..' } }), /^invalid_request: data\/secret\/more: is a link/],
  [
    simple('', { 'data/testdata.yaml': 'on_reject: no' }),
    /^invalid_request: data\/testdata\.yaml: on_reject: must be one/,
  ],
  [simple('- a'), /^invalid_request: problem\.yaml: its content: must be of type object/],
  [{ 'problem.yaml': '' }, /^invalid_request: data\/secret: has no tests/],
])('%# is refused even with compare', async (files, refusal) => {
  expect(await refusalOf(files, { compare: 'lines' })).toMatch(refusal);
});

test('the keys under `grading` replace those of every group, as in problemtools', async () => {
  const problem = await read({
    'problem.yaml': 'type: scoring\ngrading: {accept_score: 5, on_reject: grade}',
    'data/secret/testdata.yaml': 'accept_score: 1\non_reject: break',
    ...pairs('ans', 'data/secret/1', 'data/secret/2', 'data/secret/3'),
  });
  expect(scored(problem, { 'secret/1': 'wrong_answer' })).toMatchObject({ cases: 'waa', score: 10, maxScore: 15 });
});
