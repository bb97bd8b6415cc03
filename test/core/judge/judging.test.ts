import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildPlan } from '../../../src/core/jobs/plan-schema.js';
import { judgeRun } from '../../../src/core/judge/case-result.js';
import { outputTrimmer, withFeedback } from '../../../src/core/judge/feedback.js';
import { Judging } from '../../../src/core/judge/judging.js';
import { findLateDependency } from '../../../src/core/judge/plan.js';
import { fullScores } from '../../../src/core/judge/scoreboard.js';
import { scaled } from '../../support/properties.js';

const VERDICTS = { a: 'accepted', w: 'wrong_answer', t: 'time_limit', r: 'runtime_error', s: 'skipped' };
const outcomesOf = (letters) => [...letters].map((letter) => ({ verdict: VERDICTS[letter] }));

function inOrder(plan, outcomes) {
  const judging = new Judging(plan, (result) => result);
  for (let index = judging.next(); index !== undefined; index = judging.next()) judging.record(index, outcomes[index]);
  return judging.answer();
}

const subtasks = buildPlan({
  cases: [{ sample: true }, { group: 'a' }, { group: 'a' }, { group: 'b', points: 3 }, { group: 'b' }],
  groups: [
    { name: 'a', points: 40, stopOnFailure: true },
    { name: 'b', points: 60, scoring: 'sum', dependsOn: ['a'] },
  ],
});

test.each([
  ['aaaaa', 'aaaaa', 'accepted', 100],
  ['waaaa', 'waaaa', 'wrong_answer', 100],
  ['aaaat', 'aaaat', 'time_limit', 85],
  ['araaa', 'arsss', 'runtime_error', 0],
  ['asaaa', 'asass', 'skipped', 0],
])('the outcomes %s count as %s', (given, counted, verdict, score) => {
  const answer = inOrder(subtasks, outcomesOf(given));
  expect(answer).toMatchObject({ verdict, score, maxScore: 100, cases: outcomesOf(counted) });
});

test('without groups, each case is a point and the first that is not accepted gives the verdict', () => {
  const cases = [{}, {}, {}, {}];
  expect(inOrder(buildPlan({ cases }), outcomesOf('atwa'))).toEqual({
    ...{ verdict: 'time_limit', passed: 2, total: 4, score: 2, maxScore: 4 },
    cases: outcomesOf('atwa'),
  });
  expect(inOrder(buildPlan({ cases, stopOnFailure: true }), outcomesOf('saww'))).toMatchObject({
    verdict: 'skipped',
    cases: [...outcomesOf('saw'), { name: '4', message: 'Not run: an earlier case failed, and stopOnFailure is set.' }],
  });
});

test('a group that accepts any member does not hide a cut-off', () => {
  const plan = { tests: [{ group: 'g' }, { group: 'g' }], groups: [{ name: 'g', accepts: 'any' }] };
  expect(['aw', 'as'].map((given) => inOrder(plan, outcomesOf(given)).verdict)).toEqual(['accepted', 'skipped']);
});

test('cases are handed out once certain, and an early failure rules out the rest of its group at once', () => {
  const settled = [];
  const judging = new Judging(subtasks, (_, index) => settled.push(index));
  expect([judging.next(), judging.next()]).toEqual([0, 1]);
  judging.record(1, { verdict: 'wrong_answer' });
  expect([settled, judging.needs(2), judging.next()]).toEqual([[], false, 3]);
  judging.record(0, { verdict: 'accepted' });
  expect([settled, judging.needs(3), judging.next(), judging.isDone]).toEqual([
    [0, 1, 2, 3, 4],
    false,
    undefined,
    true,
  ]);
});

test('a compile error skips every case, and the full scores are known without judging', () => {
  expect(new Judging(subtasks, ({ verdict }) => verdict).compileError({ message: 'Unmatched' })).toMatchObject({
    ...{ verdict: 'compile_error', message: 'Unmatched', passed: 0, score: 0, maxScore: 100 },
    cases: Array(5).fill('skipped'),
  });
  expect(fullScores(subtasks)).toEqual({
    maxScore: 100,
    groups: [
      { name: 'a', maxScore: 40 },
      { name: 'b', maxScore: 60 },
    ],
  });
});

const maybe = (...values) => fc.constantFrom(undefined, ...values);
const groupRules = fc.record({
  scoring: maybe('all-or-nothing', 'min', 'max', 'average'),
  points: maybe(0, 10),
  stopOnFailure: maybe(true),
  accepts: maybe(undefined, 'any', 'always'),
  isIgnored: maybe(undefined, undefined, true),
});
const testRules = fc.record({
  group: maybe('a', 'b', 'c'),
  points: maybe(0, 2),
  stopOnFailure: maybe(undefined, undefined, true),
});
const plans = fc
  .record({
    tests: fc.array(testRules, { minLength: 1, maxLength: 9 }),
    rules: fc.array(groupRules, { minLength: 4, maxLength: 4 }),
    parents: fc.array(maybe('outer'), { minLength: 3, maxLength: 3 }),
    stopOnFailure: maybe(undefined, true),
    severity: maybe(['runtime_error', 'time_limit', 'wrong_answer']),
  })
  .map(({ rules, parents, ...plan }) => {
    const names = [...new Set(plan.tests.flatMap(({ group }) => group ?? []))];
    const groups = names.map((name, at) => ({
      ...{ name, group: parents[at], ...rules[at] },
      dependsOn: names.filter((other) => !findLateDependency(plan.tests, [{ name, dependsOn: [other] }])),
    }));
    const outer = groups.some(({ group }) => group) ? [{ name: 'outer', ...rules[3] }] : [];
    return { ...plan, groups: [...outer, ...groups] };
  });

test('the answer is the same in whatever order tests start and end', () => {
  const letters = fc.string({ unit: fc.constantFrom(...'aaawtrs'), minLength: 9, maxLength: 9 });
  const property = fc.property(plans, letters, fc.infiniteStream(fc.nat(20)), (plan, given, choices) => {
    const outcomes = outcomesOf(given);
    const judging = new Judging(plan, (result) => result);
    const running = [];
    while (!judging.isDone) {
      const choice = choices.next().value;
      const index = choice % 3 > 0 || running.length === 0 ? judging.next() : undefined;
      const [ended] = index === undefined ? running.splice(choice % running.length, 1) : [];
      if (index !== undefined) running.push(index);
      else if (ended !== undefined) judging.record(ended, outcomes[ended]);
      else return false;
    }
    for (const late of running) judging.record(late, outcomes[late]);
    const answer = judging.answer();
    expect(answer).toEqual(inOrder(plan, outcomes));
    return answer.score >= 0 && answer.score <= answer.maxScore && answer.maxScore === fullScores(plan).maxScore;
  });
  fc.assert(property, { seed: 1, numRuns: scaled(5000) });
});

const ran = (output, status = 'ok') => ({ status, output: Buffer.from(output), steps: 1, timeMs: 0 });

test('line-count pays for what a stopped run had printed', () => {
  const result = judgeRun('1', ran('a\n', 'tape_error'), Buffer.from('a\nb\n'), { by: 'line-count' });
  expect(inOrder(buildPlan({ cases: [{ points: 8 }] }), [result])).toMatchObject({
    verdict: 'runtime_error',
    score: 4,
  });
});

test.each([
  ['full', false, true],
  ['samples', true, true],
  ['samples', false, false],
  ['none', true, false],
])('feedback %s on a sample (%s) shows the data: %s', (feedback, isSample, isShown) => {
  const result = { ...judgeRun('1', ran('a'), Buffer.from('b'), 'lines'), outputBase64: 'YQ==' };
  const hidden = { name: '1', verdict: 'wrong_answer', steps: 1, timeMs: 0 };
  expect(withFeedback(result, feedback, isSample)).toEqual(isShown ? result : hidden);
});

test('outputs are cut to their total', () => {
  const results = ['ab', 'cd', ''].map((output) => ran(output)).map(outputTrimmer(3));
  expect(results.map(({ output, outputTruncated }) => [output.length, outputTruncated])).toEqual([
    [2, undefined],
    [1, true],
    [0, undefined],
  ]);
});

test.each([
  [[{ group: 'x' }], [], 'judge.cases[0].group: "x" is not in judge.groups'],
  [[{}], [{ name: 'a' }], 'judge.groups[0]: no case'],
  [[{ group: 'a' }], [{ name: 'a' }, { name: 'a' }], 'judge.groups[1].name'],
  [[{ group: 'a' }], [{ name: 'a', dependsOn: ['x'] }], 'judge.groups[0].dependsOn[0]: "x" is not in'],
  [[{ group: 'a' }], [{ name: 'a', dependsOn: ['a'] }], 'judge.groups[0].dependsOn[0]: must name a group whose cases'],
])('the cases %j with the groups %j are refused', (cases, groups, message) => {
  expect(() => buildPlan({ cases, groups }, 'judge.')).toThrow(message);
});
