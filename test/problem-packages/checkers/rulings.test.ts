import { expect, test } from 'vitest';
import { CONVENTIONS } from '../../../src/problem-packages/checkers/conventions.js';
import { withWideLongs } from '../../../src/problem-packages/toolchains/long-type.js';
import { pairs, read, refusalOf, scored } from '../support.js';

const [A, W, E] = ['accepted', 'wrong_answer', 'judge_error'];

test.each([
  ['kattis', 42, {}, A],
  ['kattis', 43, {}, W],
  ['kattis', 0, {}, E],
  ['kattis-score', 42, { 'feedback/score.txt': '2.5\n' }, A, 0.25],
  ['kattis-fixed-scores', 42, {}, A],
  ['kattis-fixed-scores', 42, { 'feedback/score.txt': '1' }, E],
  ['kattis-score', 42, {}, E],
  ['kattis-scoring', 42, { 'feedback/score_multiplier.txt': '0.5' }, A, 0.5],
  ['kattis-scoring', 42, { 'feedback/score.txt': '11' }, E],
  ['testlib', 2, {}, W],
  ['testlib', 3, {}, E],
  ['testlib', 7, { stderr: 'points 0.25 so far' }, W, 0.25],
  ['testlib', 0, { stderr: 'partially correct (0) ' }, W],
  ['testlib-polygon', 7, { stderr: 'points 4' }, W, 0.4],
  ['testlib-hydro', 7, { stderr: 'points 55' }, W, 0.5],
  ['testlib-uoj', 7, { stderr: 'points 1.0' }, A],
  ['cms', 0, { stdout: '0.5\n' }, W, 0.5],
  ['cms', 0, { stdout: '' }, E],
  ['cms', 1, { stdout: '0.0' }, E],
  ['dmoj', 1, {}, W],
  ['dmoj', 2, {}, E],
  ['dmoj-testlib', 7, { stderr: 'points 3' }, A, 0.3],
  ['dmoj-coci', 7, { stderr: 'partial 1/4' }, A, 0.25],
  ['dmoj-peg', 1, { stdout: '1\n2\n' }, A, 0.5],
  ['syzoj', 0, { stdout: '100' }, A],
  ['hustoj', 5, {}, W],
  ['lemon', 0, { score: '7' }, W, 0.7],
])('%s with the status %d and %j, on a test of 10 points, is %s', (name, exitCode, left, verdict, credit) => {
  const ruling = CONVENTIONS[name].rule({
    exitCode,
    stdout: '',
    stderr: '',
    ...left,
    file: (path) => left[path],
    points: 10,
  });
  expect([ruling.verdict, ruling.credit]).toEqual([verdict, credit]);
});

const kattis = (yaml, files = {}) => ({
  'problem.yaml': yaml,
  'output_validators/v/a.py': '',
  ...pairs('ans', 'data/secret/1', 'data/secret/2'),
  ...files,
});
const WITH_PROGRAMS = { runsPrograms: true };

test("a checker's failure is the verdict, whatever else happens and however lenient the group", async () => {
  const groups = { 'data/testdata.yaml': 'on_reject: continue\ngrader_flags: always_accept' };
  const problem = await read(kattis('validation: custom', groups), WITH_PROGRAMS);
  expect(scored(problem, { 'secret/1': 'runtime_error', 'secret/2': E }).verdict).toBe(E);
});

test('where the validator scores, the range is what a test and its group can earn', async () => {
  const files = kattis('type: scoring\nvalidation: custom score');
  expect(await refusalOf(files, WITH_PROGRAMS)).toMatch(/no `range`/);
  expect(scored(await read({ ...files, 'data/testdata.yaml': 'range: 0 30' }, WITH_PROGRAMS)).maxScore).toBe(30);
});

test('a program is its sources and what they include, with the constants written in', async () => {
  const { programs } = await read(
    {
      'problem.yaml': 'problem_format_version: 2025-09\nconstants: {limit: 1.0}',
      'output_validator/a.cpp': '#include "../lib/b.h"\n{{limit}} {{other}}',
      'lib/b.h': '',
      'lib/unused.h': '',
      ...pairs('ans', 'data/secret/1'),
    },
    WITH_PROGRAMS,
  );
  expect(Object.keys(programs.checker.files)).toEqual(['output_validator/a.cpp', 'lib/b.h']);
  expect(String(programs.checker.files['output_validator/a.cpp'])).toMatch(/1\.0 \{\{other\}\}$/);
});

test.each([
  [{ 'output_validators/v/a.py': '#!/usr/bin/env python2' }, /is in Python 2/],
  [{ 'output_validators/v/build': '' }, /no protocol that is known/],
  [{ 'output_validators/v/b.py': '' }, /is not one program/],
  [{ 'output_validators/Second.java': '' }, /no protocol that is known/],
  [{ 'output_validators/second.v2/a.py': '' }, /no protocol that is known/],
])('a validator with %j is refused', async (files, reason) => {
  expect(await refusalOf(kattis('validation: custom', files), WITH_PROGRAMS)).toMatch(reason);
});

test('a loose file in no language is not a second validator', async () => {
  const loose = { 'output_validators/validate.ctd.template': '', 'output_validators/notes.pdf': '' };
  const { programs } = await read(kattis('validation: custom', loose), WITH_PROGRAMS);
  expect(programs.checker.mains).toEqual(['output_validators/v/a.py']);
});

test("DMOJ's checker is refused if it would also judge a run that has failed", async () => {
  const files = {
    'init.yml': 'checker: a.py\ntest_cases: [{in: a, out: a, points: 1}]',
    a: '',
    'a.py': 'check.run_on_error = True',
  };
  expect(await refusalOf(files, WITH_PROGRAMS)).toMatch(/run_on_error/);
});

test.each([
  ['long a = 1L << 40; unsigned long int b = 0xfUL;', 'long long a = 1LL << 40; unsigned long long int b = 0xfULL;'],
  ['scanf("%ld %lf %%ld %lld long", atol(s), LONG_MAX)', 'scanf("%lld %lf %%ld %lld long", atoll(s), LLONG_MAX)'],
  ['long long a = 1LL; long double along = 1.0L; // long', undefined],
])('%s is widened to %s', (source, widened = source) => {
  expect(String(withWideLongs({ 'a.c': Buffer.from(source) })['a.c'])).toBe(widened);
});
