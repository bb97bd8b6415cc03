import { expect, test } from 'vitest';
import { namesOf, read, refusalOf, scored, textsOf } from './support.js';

const checker = (name) => `<checker name="std::${name}.cpp"><testset><test-count>0</test-count></testset></checker>`;

function polygon({
  tests = ['sample="true"'],
  groups = '',
  assets = checker('wcmp'),
  judging = '',
  answer = '1\r\n',
} = {}) {
  const files = tests.flatMap((_, at) => [
    [`tests/0${at + 1}`, `${at + 1}\r\n`],
    [`tests/0${at + 1}.a`, answer],
  ]);
  const xml = `<?xml version="1.0" encoding="utf-8"?>
<problem><judging ${judging}><testset name="tests">
  <time-limit>2000</time-limit><test-count>${tests.length}</test-count>
  <input-path-pattern>tests/%02d</input-path-pattern><answer-path-pattern>tests/%02d.a</answer-path-pattern>
  <tests>${tests.map((attributes) => `<test ${attributes}/>`).join('')}</tests><groups>${groups}</groups>
</testset></judging><assets>${assets}</assets></problem>`;
  return { 'problem.xml': xml, ...Object.fromEntries(files) };
}

const group = (name, attributes, needs) =>
  `<group name="${name}" ${attributes}>${needs ? `<dependencies><dependency group="${needs}"/></dependencies>` : ''}</group>`;

test('tests, samples, the checker and the time limit are read', async () => {
  const problem = await read(polygon({ tests: ['sample="true"', ''], assets: checker('rcmp4') }));
  expect(problem).toMatchObject({ format: 'polygon', limits: { timeMs: 2000 }, warnings: [] });
  expect(problem.plan).toEqual({
    tests: [{ name: '1', isSample: true }, { name: '2' }],
    compare: { by: 'tokens', absoluteTolerance: 1e-4, relativeTolerance: 1e-4, style: 'testlib' },
  });
  expect(await textsOf(problem)).toEqual([
    ['1\n', '1\n'],
    ['2\n', '1\n'],
  ]);
});

test('groups pay by their policy, after those that they depend on', async () => {
  const problem = await read(
    polygon({
      tests: ['group="b" points="0.1"', 'group="a"', 'group="a"', 'group="b" points="0.2"', 'group="c" points="5"'],
      groups:
        group('a', 'points="40" points-policy="complete-group" feedback-policy="icpc"') +
        group('b', 'points-policy="each-test"', 'a') +
        group('c', 'points-policy="complete-group"'),
    }),
  );
  expect(namesOf(problem)).toEqual(['2', '3', '5', '1', '4']);
  expect(scored(problem)).toMatchObject({ score: 45.3, maxScore: 45.3 });
  expect(scored(problem, { 1: 'wrong_answer' })).toMatchObject({ cases: 'aaawa', score: 45.2 });
  expect(scored(problem, { 2: 'wrong_answer' })).toMatchObject({ cases: 'wsass', score: 5 });
});

test("compare stands in for the author's checker", async () => {
  expect((await read(polygon({ assets: '<checker type="testlib"/>' }), { compare: 'lines' })).plan.compare).toBe(
    'lines',
  );
});

const { 'tests/01.a': _, ...standardPackage } = polygon();

test.each([
  [polygon({ assets: '<checker type="testlib"/>' }), /^unsupported_problem: problem\.xml: .*own checker/],
  [polygon({ assets: checker('pointscmp') }), /^unsupported_problem: .*std::pointscmp/],
  [polygon({ assets: `${checker('wcmp')}<interactor/>` }), /^unsupported_problem: .*interactive/],
  [polygon({ judging: 'input-file="input.txt"' }), /^unsupported_problem: .*input\.txt/],
  [standardPackage, /^invalid_request: tests\/01\.a: is missing.*full package/],
  [polygon({ assets: checker('ncmp'), answer: '1 01' }), /^invalid_request: tests\/01\.a: token 2 is not an integer/],
  [polygon({ assets: checker('icmp'), answer: '2147483648' }), /^invalid_request: .*32 bits/],
  [polygon({ assets: checker('yesno'), answer: 'yes no' }), /^invalid_request: .*has 2 tokens/],
  [polygon({ tests: ['group="a"'], groups: group('a', '', 'a') }), /^invalid_request: .*depends on itself/],
  [polygon({ tests: ['group="a"'], groups: group('a', '', 'z') }), /^invalid_request: .*"z", which is no group/],
  [polygon({ tests: ['points="many"'] }), /^invalid_request: problem\.xml: .*points: must be/],
  [{ 'problem.xml': '<problem>' }, /^invalid_request: problem\.xml: is not valid XML/],
  [{ 'problem.xml': '<problem/>' }, /^invalid_request: problem\.xml: problem\.judging: is required/],
  [{ 'problem.xml': '<!DOCTYPE p [<!ENTITY a "b">]><problem/>' }, /^invalid_request: .*DOCTYPE/],
  [{ 'problem.xml': `${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}` }, /^invalid_request: problem\.xml: /],
  [{ 'problem.xml': `<problem a${' '.repeat(400_000)}=/>` }, /^invalid_request: problem\.xml: /],
  [{ 'problem.xml': `<problem a="1"${' '.repeat(400_000)}=/>` }, /^invalid_request: problem\.xml: /],
])('%# is refused', async (files, refusal) => {
  expect(await refusalOf(files)).toMatch(refusal);
});
