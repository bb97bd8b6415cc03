import { describe, expect, test } from 'vitest';
import { compare } from '../../src/core/judge/compare.js';
import { uploadSource } from '../../src/problem-packages/files/upload.js';
import { readPackage } from '../../src/problem-packages/read-package.js';
import { messagesOf, namesOf, pairs, read, refusalOf, scored, textsOf } from './support.js';

const WRONG = 'wrong_answer';
const accepts = ({ plan }, output, answer) => !compare(Buffer.from(output), Buffer.from(answer), plan.compare);

describe('CMS', () => {
  const task = (yaml, files = {}) => ({
    'task.yaml': `name: a\ninfile: ""\noutfile: ""\n${yaml}`,
    ...Object.fromEntries(
      [0, 1, 2].flatMap((at) => ['input', 'output'].map((role) => [`${role}/${role}${at}.txt`, `${at}\n`])),
    ),
    ...files,
  });

  test('the tests share the total, and lines are compared by their tokens', async () => {
    const problem = await read(task('n_input: 2\ntimeout: 0.5', { 'input.txt': '' }));
    expect(problem).toMatchObject({ format: 'cms', limits: { timeMs: 500 } });
    expect(scored(problem, { '001': WRONG })).toMatchObject({ score: 50, maxScore: 100 });
    expect([accepts(problem, ' 1  2\n\n', '1 2\n'), accepts(problem, '1\n2', '1 2\n')]).toEqual([true, false]);
    expect(messagesOf(problem)).toContain('input.txt is ignored.');
  });

  test.each([
    ['', { 'gen/GEN': '# a note\n# ST: 20\n#COPY: a\n\n#ST: 80\n2 # two\n3' }, 20],
    ['n_input: 3\nscore_type: GroupMin\nscore_type_parameters: [[30, 2], [70, 1]]', { 'gen/GEN': '1' }, 30],
    ['n_input: 3\nscore_type: GroupMul\nscore_type_parameters: [[40, "00[01]"], [60, ".*"]]', {}, 40],
    ['n_input: 3\nscore_type: Sum\nscore_type_parameters: 5', {}, 10],
  ])('%j with %j scores %d without the last test', async (yaml, files, score) => {
    expect(scored(await read(task(yaml, files)), { '002': WRONG }).score).toBe(score);
  });

  test.each([
    [{ 'task.yaml': 'nome_breve: a\nn_input: 1' }, /^unsupported_problem: task\.yaml: .*the file input\.txt/],
    [{ 'check/manager.cpp': '' }, /^unsupported_problem: check\/manager\.cpp: .*`compare`/],
    [{ 'cor/correttore': '' }, /^unsupported_problem: cor\/correttore: .*`compare`/],
    [{ 'check/mine.cpp': '' }, /^unsupported_problem: check\/mine\.cpp: .*`compare`/],
    [{ 'sol/grader.cpp': '' }, /^unsupported_problem: sol\/grader\.cpp: .*`compare`/],
    [{ 'gen/GEN': '1\n2' }, /^invalid_request: gen\/GEN: lists 2 tests, and n_input is 3/],
  ])('%j is refused', async (files, refusal) => expect(await refusalOf(task('n_input: 3', files))).toMatch(refusal));
});

describe('UOJ', () => {
  const USUAL =
    'use_builtin_judger on use_builtin_checker wcmp n_tests 3 input_pre a input_suf in output_pre a output_suf out';
  const uoj = (conf) => ({ 'problem.conf': `${USUAL}\n${conf}`, ...pairs('out', 'a1', 'a2', 'a3', 'ex_a1') });

  test('tests earn a third rounded down, all of them 100, and a failed extra test costs 3', async () => {
    const problem = await read(uoj('n_ex_tests 1 time_limit 2'));
    expect(problem).toMatchObject({ format: 'uoj', limits: { timeMs: 2000 } });
    expect(scored(problem)).toMatchObject({ verdict: 'accepted', score: 100, maxScore: 100 });
    expect(scored(problem, { 2: WRONG })).toMatchObject({ verdict: WRONG, cases: 'awas', score: 66 });
    expect(scored(problem, { ex_1: WRONG })).toMatchObject({ verdict: WRONG, score: 97 });
  });

  const TWO = 'n_subtasks 2 subtask_end_1 2 subtask_end_2 3 subtask_score_1 30 subtask_score_2 70';
  test.each([
    [TWO, 'wsa', 70],
    [`${TWO} subtask_dependence_2 many subtask_dependence_2_1 1`, 'wss', 0],
    [`${TWO} subtask_type_1 min subtask_type_2 min subtask_dependence_2 1`, 'waa', 0],
    ['n_subtasks 1', 'wss', 0],
  ])('%s, with the first test failed, gives %s and %d', async (conf, cases, score) => {
    expect(scored(await read(uoj(conf)), { 1: WRONG })).toMatchObject({ cases, score, maxScore: 100 });
  });

  test.each([
    ['with_implementer on', /^unsupported_problem: .*grader.*`compare`/],
    ['submit_answer on', /^unsupported_problem: .*submit_answer/],
    ['use_builtin_judger off', /^unsupported_problem: .*own judger/],
    ['n_tests 4', /^invalid_request: a4\.in: is missing/],
    ['n_tests many', /^invalid_request: problem\.conf: n_tests is many/],
  ])('%s is refused', async (conf, refusal) => expect(await refusalOf(uoj(conf))).toMatch(refusal));
});

describe('Hydro', () => {
  const exported = (folder, config, ...names) => ({
    [`${folder}/problem.yaml`]: 'title: a',
    [`${folder}/testdata/config.yaml`]: config,
    ...pairs('out', ...names.map((name) => `${folder}/testdata/${name}`)),
  });

  test('unlisted tests share 100 in whole points, and names such as 2-1 make subtasks', async () => {
    const flat = await read(exported('P1', 'time: 1500ms', '1', '2', '10'));
    expect(flat).toMatchObject({ format: 'hydro', limits: { timeMs: 1500 } });
    expect(flat.plan.tests.map(({ name, points }) => `${name}:${points}`)).toEqual(['1:33', '2:33', '10:34']);
    const grouped = await read(exported('P1', '', 'a1-1', 'a1-2', 'a2-1'));
    expect(scored(grouped, { 'a1-1': WRONG })).toMatchObject({ cases: 'wsa', score: 50 });
  });

  test('a subtask runs after those that it needs, and 010 is ten', async () => {
    const config = `time: 2s\nsubtasks:
- {id: 1, if: [2], cases: [{input: a.in, output: a.out}]}
- {id: 2, score: 010, type: sum, cases: [{input: b.in, output: b.out}, {input: c.in, output: c.out}]}`;
    const problem = await read({ 'config.yaml': config, ...pairs('out', 'a', 'b', 'c') });
    expect([namesOf(problem), problem.limits.timeMs]).toEqual([['b', 'c', 'a'], 2000]);
    expect(scored(problem, { b: WRONG })).toMatchObject({ cases: 'was', score: 5, maxScore: 100 });
  });

  test('strict forgives only line ends, and a checker without a dot is a standard one', async () => {
    const strict = await read(exported('P1', 'checker_type: strict', '1'));
    expect(['a\r\n', 'a', 'a \n', 'a\n\n'].map((output) => accepts(strict, output, 'a\n'))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect((await read(exported('P1', 'checker_type: testlib\nchecker: wcmp', '1'))).plan.compare.by).toBe('tokens');
  });

  test('an export of several is refused with their names, and pick chooses', async () => {
    const files = { ...exported('set/P1', '', '1'), ...exported('set/P2', '', '1', '2') };
    expect(await refusalOf(files)).toMatch(/^invalid_request: .*`pick`: "set\/P1", "set\/P2"$/);
    expect(namesOf(await read(files, { pick: 'P2' }))).toEqual(['1', '2']);
    expect(await refusalOf(files, { pick: 'P3' })).toMatch(/has no problem P3/);
  });

  test.each(['filename: a', 'type: objective', 'type: interactive', 'checker_type: lemon\nchecker: a.cpp'])(
    '%j is refused',
    async (config) =>
      expect(await refusalOf(exported('P1', config, '1'))).toMatch(/^unsupported_problem: config\.yaml/),
  );
});

test('SYZOJ scores its subtasks, and compares as diff -Bb', async () => {
  const yaml = `inputFile: "a#.in"\noutputFile: "a#.out"\nsubtasks:
- {score: 40, type: sum, cases: [1, 2]}\n- {score: 60, type: mul, cases: [2, 3]}`;
  const problem = await read({ 'data.yml': yaml, ...pairs('out', 'a1', 'a2', 'a3') });
  expect([problem.format, scored(problem, { 2: WRONG })]).toMatchObject(['syzoj', { cases: 'awws', score: 20 }]);
  expect(['\n1  2 \n\n 3', ' 1 2\n 3', '1 2\n3'].map((output) => accepts(problem, output, '1 2\n\t3\n'))).toEqual([
    true,
    false,
    false,
  ]);
});

test('Luogu takes settings by either name of a test, and the others share what is left', async () => {
  const problem = await read({
    'config.yml': '1.in: {score: 30, timeLimit: 2000}\n2.out: {subtaskId: 1}',
    ...pairs('out', '1', '2', '3'),
  });
  expect(problem).toMatchObject({ format: 'luogu', limits: { timeMs: 2000 } });
  expect(scored(problem, { 3: WRONG })).toMatchObject({ score: 65, groups: [{ score: 30 }, { score: 35 }] });
});

describe('FPS', () => {
  const item = (title, more) =>
    `<item><title><![CDATA[${title}]]></title><time_limit unit="ms">500</time_limit>${more}</item>`;
  const fps = (...items) =>
    `<?xml version="1.0"?>\n<!DOCTYPE fps PUBLIC "a" "b">\n<fps version="1.5">${items.join('\n')}</fps>`;
  const TESTS = `<sample_input>s</sample_input><sample_output>S</sample_output><!-- <test_input> -->
<test_input name="b">&lt;&#233;&amp;lt;</test_input><test_input name="a"/>
<test_output name="a"><![CDATA[<a>]]]]><![CDATA[>]]></test_output><test_output name="b"><![CDATA[&amp;]]></test_output>`;

  test('tests pair by name, the sample is one of them, and the XML needs no zip', async () => {
    const bounds = { zipBytes: 1e6, unpackedBytes: 1e6, tests: 10, testBytes: 1e6 };
    const problem = await readPackage(uploadSource(Buffer.from(fps(item('A', TESTS)))), {}, bounds);
    expect(problem).toMatchObject({ format: 'fps', limits: { timeMs: 500 } });
    expect(await textsOf(problem)).toEqual([
      ['', '<a>]]>\n'],
      ['<é&lt;\n', '&amp;\n'],
      ['s\n', 'S\n'],
    ]);
  });

  test('one of several is picked by its title or its number', async () => {
    const files = {
      'a.xml': fps(item('A', TESTS), item('B', '<test_input>1</test_input><test_output>2</test_output>')),
    };
    expect(await refusalOf(files)).toMatch(/^invalid_request: a\.xml: has several problems.*"A", "B"$/);
    for (const pick of ['B', '2']) expect(namesOf(await read(files, { pick }))).toEqual(['test0']);
  });

  test.each([
    [`${TESTS}<spj language="C">int main;</spj>`, /^unsupported_problem: a\.xml: .*own checker.*`compare`/],
    [`${TESTS}<remote_oj>other</remote_oj>`, /^unsupported_problem: .*another judge/],
    ['<test_input>1</test_input>', /^invalid_request: .*test0 without its output/],
    ['<test_input>', /^invalid_request: a\.xml: is not valid XML/],
  ])('%#: is refused', async (more, refusal) =>
    expect(await refusalOf({ 'a.xml': fps(item('A', more)) })).toMatch(refusal),
  );
});
