import { expect, test } from 'vitest';
import { messagesOf, namesOf, pairs, read, refusalOf, scored, textsOf } from './support.js';

test.each([
  ['1.in', '1.out', '1'],
  ['name.3.in', 'name.3.ans', 'name.3'],
  ['2-3.in', '2-3.out', '2-3'],
  ['input1.txt', 'output1.txt', '1'],
  ['input/input0.txt', 'output/output0.txt', '0'],
  ['set/in/1.txt', 'set/out/1.txt', '1'],
  ['tests/01', 'tests/01.a', '01'],
  ['name.in1', 'name.ou1', 'name.1'],
  ['name.in.1', 'name.out.1', 'name.1'],
  ['1.in.txt', '1.out.txt', '1'],
  ['A.IN', 'a.OUT', 'A'],
  ['1.in', '1.sol', '1'],
  ['sum.in3', 'sum.ok3', 'sum.3'],
  ['01.inp', '01.out', '01'],
  ['1_input.txt', '1_expected.txt', '1'],
  ['input.txt', 'output.txt', '1'],
  ['out/way-out.in', 'out/way-out.out', 'way-out'],
  ['set\\größe.in', './set/größe.out', 'größe'],
])('%s pairs with %s', async (input, answer, name) => {
  const problem = await read({ [answer]: 'b\n', [input]: 'a\n' });
  expect(problem).toMatchObject({ format: 'plain', plan: { tests: [{ name }], compare: 'lines' }, warnings: [] });
  expect(await textsOf(problem)).toEqual([['a\n', 'b\n']]);
});

test('tests are in the order of their numbers, each worth a point, and samples are known by name', async () => {
  const problem = await read(pairs('out', 't/10', 't/2', 't/0', 't/sample1', 't/2-1'));
  expect(namesOf(problem)).toEqual(['0', '2', '2-1', '10', 'sample1']);
  expect(problem.plan.tests.filter(({ isSample }) => isSample)).toEqual([{ name: 'sample1', isSample: true }]);
  expect(scored(problem, { 2: 'wrong_answer' })).toMatchObject({ cases: 'awaaa', score: 4, maxScore: 5 });
});

test('what is no test is listed as ignored', async () => {
  const others = { '__MACOSX/._1.in': 'x', '__MACOSX/._1.out': 'x', '.DS_Store': 'x', 'input.py': 'x', '2.out': 'x' };
  const problem = await read({ ...pairs('ans', '1'), '1.out': 'x', 'folder/': '', ...others });
  expect(await textsOf(problem)).toEqual([['1?\n', '1!\n']]);
  expect(messagesOf(problem)).toEqual([
    '.DS_Store is ignored.',
    '1.out is ignored.',
    '2.out is ignored.',
    '__MACOSX/ is ignored (2 files).',
    'input.py is ignored.',
  ]);
});

test('warnings are bounded, and have no control characters', async () => {
  const others = Array.from({ length: 500 }, (_, at) => [`\x1b[2J${at}${'x'.repeat(380)}`, '']);
  const { warnings } = await read({ ...pairs('out', '1'), ...Object.fromEntries(others) });
  expect([warnings.length, warnings[0].message.length, warnings[0].message[0]]).toEqual([50, 300, '\ufffd']);
  expect(warnings[49]).toEqual({ code: 'more_warnings', message: '451 more things are ignored.' });
});

test.each([
  ['a\r\nb\rc', 'a\nb\nc\n'],
  ['\ufeffa\r\r\n', 'a\n\n'],
  ['\ufeff', ''],
  ['', ''],
  [Buffer.from('\ufeffé\r\n', 'utf16le'), 'é\n'],
  [Buffer.from('\ufeffé', 'utf16le').swap16(), 'é\n'],
])('%j is read as %j, unless it is binary', async (content, text) => {
  const files = { '1.in': content, '1.out': { content, method: 0 } };
  const problem = await read(files);
  expect([...(await textsOf(problem)), ...(await textsOf(problem))].flat()).toEqual([text, text, text, text]);
  const bytes = Buffer.from(content);
  expect(await (await read(files, { binary: true })).readTest(0)).toEqual({ input: bytes, expected: bytes });
});

test('the output limit leaves room for a long answer', async () => {
  expect((await read(pairs('out', '1'))).limits).toEqual({});
  expect((await read({ '1.in': '', '1.out': 'x'.repeat(2e6) })).limits).toEqual({ outputBytes: 4e6 });
});

test.each([
  [{ '2.in': '' }, /^invalid_request: 2\.in: is an input without an answer/],
  [{ '1.inp': '' }, /^invalid_request: 1\.in: and 1\.inp are both the input/],
  [{ 'output1.txt': '' }, /^invalid_request: 1\.out: and output1\.txt are both the answer/],
  [{ 'checker.cpp': '' }, /^unsupported_problem: checker\.cpp: .*own checker/],
  [{ 'interactor.cc': '' }, /^unsupported_problem: .*interactive/],
  [{ 'testdata.yaml': '' }, /^invalid_request: testdata\.yaml: .*problem\.yaml is missing/],
  [{ 'a/init.yml': '', 'b/init.yml': '' }, /^invalid_request: b\/init\.yml: is of another problem/],
])('%j is refused', async (files, refusal) => {
  expect(await refusalOf({ ...pairs('out', '1'), ...files })).toMatch(refusal);
});

test('compare stands in for a checker', async () => {
  const { plan, warnings } = await read({ ...pairs('out', '1'), 'chk.cpp': '' }, { compare: 'tokens' });
  expect([plan.compare, warnings[0].code]).toEqual(['tokens', 'ignored_checker']);
});

test.each([
  ['settings.json', '{}'],
  ['config.yaml', 'points: [1]'],
  ['task.yaml', 'code: a'],
  ['subtasks.txt', '1 100'],
  ['scripts/checker/main.c', ''],
  ['outputChecker.py', ''],
  ['check', '\x7fELF'],
  ['sol/grader.cpp', ''],
  ['interactive_lib.cpp', ''],
  ['manager.pas', ''],
  ['validator.cpp', 'fopen(argv[2], "r")'],
  ['a.cpp', 'registerTestlibCmd(argc, argv);'],
])('%s may change the judging, so it is refused unless compare is given', async (path, content) => {
  const files = { ...pairs('out', '1'), [path]: content };
  expect(await refusalOf(files)).toMatch(new RegExp(`^unsupported_problem: ${path}: .*Give \`compare\``));
  expect(await read(files, { compare: 'exact' })).toMatchObject({ format: 'plain', plan: { compare: 'exact' } });
});

test.each(['input.txt', 'scratch/big.in', 'validator.cpp', 'gen.py', 'solutions/check_pairs.cpp', '1.sol'])(
  '%s beside complete tests is ignored',
  async (path) => {
    const problem = await read({ ...pairs('out', '1'), [path]: 'atoi(argv[2])' });
    expect([await textsOf(problem), messagesOf(problem)]).toEqual([[['1?\n', '1!\n']], [`${path} is ignored.`]]);
  },
);
