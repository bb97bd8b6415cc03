import { expect, test } from 'vitest';
import { describeWithToolchains, judgeFor, printing } from './support.js';

const kattis = (validation, source) => ({
  'problem.yaml': `validation: ${validation}\nvalidator_flags: strict`,
  'output_validators/check.py': source,
  'data/secret/1.in': '7\n',
  'data/secret/1.ans': 'yes\n',
});
const ECHO_LINE = ',.,.';

describeWithToolchains('checkers in Python', () => {
  test('a checker sees its files, and nothing of the machine', async () => {
    const judge = await judgeFor(
      kattis(
        'custom',
        `import os, sys, time
seen = [sys.argv[4:], open(sys.argv[1]).read(), input(), dict(os.environ), time.time() < 1, os.path.exists('/etc'), os.listdir('/..') == os.listdir('/')]
for attempt in [lambda: open(sys.argv[2], 'w'), lambda: os.remove(sys.argv[2]), lambda: __import__('_socket').socket()]:
    try: attempt()
    except OSError: seen.append('refused')
print(*seen, '\\x1b', file=open(sys.argv[3] + 'judgemessage.txt', 'w'))
exit(43)`,
      ),
    );
    expect(await judge(printing('no'))).toMatchObject({
      verdict: 'wrong_answer',
      message: "['strict'] 7\n no {} True False True refused refused refused \ufffd",
    });
  });

  test('an exception is a failure of the checker, and a program that has failed is not checked', async () => {
    const judge = await judgeFor(kattis('custom', 'int(input())\nexit(42)'));
    expect(await judge(printing('x'))).toMatchObject({
      verdict: 'judge_error',
      message: expect.stringMatching(/ValueError.*line 1/),
    });
    expect((await judge('+[]')).verdict).toBe('step_limit');
  });

  test('a checker that does not parse is refused', async () => {
    await expect(judgeFor(kattis('custom', 'print "a"'))).rejects.toThrow(/check\.py: .*SyntaxError/);
  });

  test("DMOJ's function gets its arguments and the source, and gives points", async () => {
    const judge = await judgeFor({
      'init.yml': 'checker: {name: golf.py, args: {par: 2}}\ntest_cases: [{in: a, out: a, points: 10}]',
      a: 'x',
      'golf.py': `from dmoj.result import CheckerResult
def check(output, answer, par, point_value, submission_source, result, **rest):
    return result.proc_output == answer and CheckerResult(True, point_value * par / len(submission_source), 'long')`,
    });
    expect(await judge(ECHO_LINE)).toMatchObject({ verdict: 'accepted', credit: 0.5, message: 'long' });
    expect((await judge('.')).verdict).toBe('wrong_answer');
  });

  test('an interactor takes turns with the program', async () => {
    const source = `import sys
for word in 'ab':
    print(word)
    if sys.stdin.readline() != word + '\\n': exit(43)
exit(42)`;
    const judge = await judgeFor(kattis('custom interactive', source));
    expect(await judge(',[.,]')).toMatchObject({ verdict: 'accepted', steps: 14 });
    const verdicts = [];
    for (const program of [ECHO_LINE, `${printing('no\n')}+[]`, '+[]', `${ECHO_LINE}${ECHO_LINE},+[]`, ',,,'])
      verdicts.push((await judge(program)).verdict);
    expect(verdicts).toEqual(['wrong_answer', 'wrong_answer', 'step_limit', 'step_limit', 'time_limit']);
  });

  test("Polygon's checker reads what the interactor has written", async () => {
    const judge = await judgeFor({
      'problem.xml': `<problem><judging><testset name="tests"><test-count>1</test-count></testset></judging>
<assets><checker name="std::wcmp.cpp"/><interactor><source path="i.py"/></interactor></assets></problem>`,
      'i.py': "import sys\nprint(open(sys.argv[1]).read(), end='')\nprint('got', input(), file=open(sys.argv[2], 'w'))",
      'tests/01': 'a',
      'tests/01.a': 'got a',
    });
    expect([(await judge(ECHO_LINE)).verdict, (await judge(printing('b\n'))).verdict]).toEqual([
      'accepted',
      'wrong_answer',
    ]);
  });
});
