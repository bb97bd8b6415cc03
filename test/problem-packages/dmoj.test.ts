import { expect, test } from 'vitest';
import { zipOf } from '../support/zip.js';
import { messagesOf, namesOf, pairs, read, refusalOf, scored, textsOf } from './support.js';

const withInit = (yaml, files = pairs('out', 'a', 'b', 'c', 'd')) => ({ 'init.yml': yaml, ...files });
const at = (name, more = '') => `{in: ${name}.in, out: ${name}.out${more}}`;
const ONE = `test_cases: [${at('a')}]`;

test('batches are all or nothing, stop early and have dependencies, and the worst verdict counts', async () => {
  const problem = await read(
    withInit(`test_cases:
- {points: 30, batched: [${at('a')}, ${at('b')}]}
- ${at('c', ', points: 20')}
- {points: 50, dependencies: [1], batched: [${at('d')}]}`),
  );
  expect(problem.format).toBe('dmoj');
  expect(scored(problem)).toMatchObject({ verdict: 'accepted', score: 100, maxScore: 100 });
  expect(scored(problem, { a: 'wrong_answer' })).toMatchObject({
    cases: 'wsas',
    score: 20,
    groups: [
      { name: 'batch 1', verdict: 'wrong_answer', score: 0, maxScore: 30 },
      { name: 'batch 2', verdict: 'skipped', score: 0, maxScore: 50 },
    ],
  });
  expect(scored(problem, { b: 'wrong_answer', c: 'time_limit' }).verdict).toBe('time_limit');
});

test('a failed pretest, or case without points, ends the judging', async () => {
  const problem = await read(
    withInit(`pretest_test_cases: [${at('a')}]\ntest_cases: [${at('b', ', points: 0')}, ${at('c')}]`),
  );
  expect(scored(problem, { a: 'wrong_answer' })).toMatchObject({ cases: 'wss', maxScore: 1 });
  expect(scored(problem, { b: 'wrong_answer' }).cases).toBe('aws');
});

test('a case inherits its keys, and a file beside init.yml wins over one in the archive', async () => {
  const yaml = `archive: t.zip\nout: a.out\noutput_limit_length: 99\nhints: [x]
test_cases: [{in: a.in}, {binary_data: yes, batched: [{in: b.in}, {}]}]`;
  const problem = await read(withInit(yaml, { 't.zip': zipOf(pairs('out', 'a', 'b')), 'b.in': 'own\r' }));
  expect(await textsOf(problem)).toEqual([
    ['a?\n', 'a!\n'],
    ['own\r', 'a!\n'],
    ['', 'a!\n'],
  ]);
  expect(problem.limits).toEqual({ outputBytes: 99 });
  expect(messagesOf(problem)).toEqual([
    'init.yml: hints is ignored.',
    't.zip/b.in is ignored.',
    't.zip/b.out is ignored.',
  ]);
});

test('without a list, cases and batches come from the names in the archive', async () => {
  const archive = zipOf({ ...pairs('out', 'p.2-10', 'p.2-3', 'p10', 'p1_1', 'sample'), '__MACOSX/._1.in': '' });
  const problem = await read(withInit('archive: t.zip\ntest_cases: {case_points: [1, 20, 300]}', { 't.zip': archive }));
  expect(namesOf(problem)).toEqual(['p1_1', 'p.2-3', 'p.2-10', 'p10']);
  expect(scored(problem, { 'p.2-10': 'wrong_answer' })).toMatchObject({ score: 301, maxScore: 321 });
});

test('patterns are read as Python writes them', async () => {
  const yaml = String.raw`test_cases: {input_format: 'q(?P<case>\w)\Z', output_format: 'r(?P<case>\w)'}`;
  expect(await textsOf(await read(withInit(yaml, { q1: 'c', R1: 'd', qx: 'a', rx: 'b', xq2: '' })))).toEqual([
    ['a\n', 'b\n'],
    ['c\n', 'd\n'],
  ]);
});

test.each([
  ['standard', { by: 'line-tokens', style: 'dmoj' }],
  ['identical', 'exact'],
  ['{name: rstripped, args: {filter_new_line: True}}', { by: 'lines', ignoreEmptyLines: true, style: 'dmoj' }],
  ['floats', { by: 'line-tokens', absoluteTolerance: 1e-6, relativeTolerance: 1e-6, style: 'dmoj' }],
  ['{name: floatsrel, args: {precision: 2}}', { by: 'line-tokens', relativeTolerance: 0.01, style: 'dmoj' }],
  ['{name: sorted, args: {split_on: whitespace}}', { by: 'tokens', ignoreOrder: true }],
  ['easy', { by: 'characters', ignoreCase: true }],
  ['linecount', { by: 'line-count' }],
  ['linematches', { by: 'line-matches', weights: [1] }],
])('the checker %s', async (checker, compare) => {
  expect((await read(withInit(`${ONE}\nchecker: ${checker}`))).plan.compare).toEqual(compare);
});

test('compare stands in for a Python checker', async () => {
  expect((await read(withInit(`${ONE}\nchecker: own.py`), { compare: 'tokens' })).plan.compare).toBe('tokens');
});

test.each([
  [`${ONE}\nchecker: own.py`, /^unsupported_problem: init\.yml: .*own checker \(own\.py\)/],
  [`${ONE}\nchecker: {name: bridged}`, /^unsupported_problem: .*bridged/],
  [`${ONE}\ninteractive: {files: i.cpp}`, /^unsupported_problem: .*interactive/],
  [`${ONE}\ncustom_judge: g.py`, /^unsupported_problem: .*grader/],
  [`${ONE}\npoints+: 1 + 1`, /^unsupported_problem: .*Python/],
  ['generator: g.cpp\ntest_cases: [{points: 1}]', /^unsupported_problem: .*generator/],
  ['test_cases: {input_format: "(?#"}', /^unsupported_problem: .*input_format is not a pattern/],
  ['test_cases: {input_format: "(.*.*.*.*)*!"}', /^unsupported_problem: .*takes too long/],
  [`test_cases: [${at('x')}]`, /^invalid_request: x\.in: is missing/],
  [`${ONE}\narchive: t.zip`, /^invalid_request: t\.zip: is missing/],
  [`${ONE}\narchive: a.in`, /^invalid_request: a\.in: is not a zip/],
  ['test_cases: [{points: many}]', /^invalid_request: init\.yml: test_cases\[0\]\.points: must be of type number/],
  ['test_cases: [{batched: [{}], dependencies: [1]}]', /^invalid_request: .*not an earlier batch/],
  [`${ONE}\nchecker: {name: linematches, args: {point_distribution: [1, 2]}}`, /^invalid_request: a\.out: has 1 lines/],
])('%j is refused', async (yaml, refusal) => {
  expect(await refusalOf(withInit(yaml, pairs('out', 'a', 'a-name-that-is-long-enough')))).toMatch(refusal);
});
