import { expect, test } from 'vitest';
import { COMPILER_BOUNDS, compile } from '../../../src/problem-packages/toolchains/clang.js';
import { pairs } from '../support.js';
import { describeWithToolchains, judgeFor, printing } from './support.js';

const COMPILE_MS = 300_000;

const MANAGER = String.raw`#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
FILE *from;
int main(int count, char **args, char **environment) {
  from = fopen(args[1], "r");
  FILE *to = fopen(args[2], "w");
  fputc(getchar(), to), fflush(to);
  int said = fgetc(from);
  static char block[1 << 16];
  while (said == 'w') fwrite(block, 1, sizeof block, stderr);
  long big = 1L << 40;
  srand(1);
  fprintf(stderr, "%ld %lu %d %d\n", big, sizeof block, 7LL, rand());
  puts(said == '7' ? "1" : "0.5");
}`;

const CHECKER = `#include "testlib.h"
int depth(int left) { volatile int kept = left; return left ? depth(left - 1) + kept - left + 1 : 0; }
int main(int count, char **args) {
  registerTestlibCmd(count, args);
  std::string word = ouf.readToken("[a-z0-9]{1,7}");
  if (word == "throw") throw 1;
  try { quitf(_ok, "%lld %s", depth(std::stoi(word)), "deep"); } catch (std::invalid_argument &) { quitp(0.5, "caught"); }
}`;

describeWithToolchains('compiled checkers', () => {
  test(
    'a manager in C talks through its pipes, as it would on Linux, and what it writes is bounded',
    async () => {
      const files = { 'input/input0.txt': '7', 'output/output0.txt': '', 'check/manager.c': MANAGER };
      const judge = await judgeFor({ 'task.yaml': 'name: a\nn_input: 1', ...files });
      expect(await judge(',.')).toMatchObject({ verdict: 'accepted', message: '1099511627776 65536 7 1804289383' });
      expect(await judge(printing('x'))).toMatchObject({ verdict: 'wrong_answer', credit: 0.5 });
      expect(await judge(printing('w'))).toMatchObject({
        verdict: 'judge_error',
        message: expect.stringMatching(/limit of output/),
      });
    },
    COMPILE_MS,
  );

  test(
    "a checker in C++ has exceptions, a deep stack, and testlib's interface",
    async () => {
      const judge = await judgeFor({ ...pairs('out', '1'), 'checker.cpp': CHECKER });
      const rulings = [];
      for (const output of ['500000', 'abc', '1 2', 'ABC', 'throw']) {
        const { verdict, message } = await judge(printing(output));
        rulings.push(`${verdict}: ${message}`);
      }
      expect(rulings).toEqual([
        'accepted: ok 500000 deep',
        'wrong_answer: points 0.5 caught',
        'wrong_answer: wrong output format The output goes on after the answer',
        expect.stringMatching(/^wrong_answer: .*does not match/),
        'judge_error: The checker trapped: an exception was not caught.',
      ]);
    },
    COMPILE_MS,
  );

  const sourcesOf = (text) => ({ language: 'c', mains: ['a.c'], files: { 'a.c': Buffer.from(text) }, defines: [] });
  /** It expands to 10 to the 9th tokens. */
  const BOMB = `${[...'abcdefghi'].map((name, at) => `#define ${name} ${`${'1abcdefgh'[at]},`.repeat(9)}${'1abcdefgh'[at]}\n`).join('')}int x[] = {i};`;

  test.each([
    ['files', `#include "${process.execPath}"`, {}, /file not found/],
    ['time', BOMB, { timeMs: 200 }, /limit of time/],
    ['memory', BOMB, { growthBytes: 8 * 1024 * 1024 }, /limit of memory/],
    ['stack', `int x = ${'~'.repeat(1_000_000)}1;`, {}, /limit of stack|compiler failed/],
    ['output', 'char x[100000] = {[99999] = 1};', { writtenBytes: 10_000 }, /limit of output/],
  ])(
    'the compiler is bounded in %s',
    async (_, text, bounds, reason) => {
      expect(await compile(sourcesOf(text), undefined, { ...COMPILER_BOUNDS, ...bounds })).toMatch(reason);
    },
    COMPILE_MS,
  );

  test(
    'the compiler has no real clock, and its error names the place',
    async () => {
      expect(await compile(sourcesOf('\n_Static_assert(0, __DATE__);'))).toMatch(/^a\.c:2:.*1970/);
    },
    COMPILE_MS,
  );

  test('the compiler stops when its work is cancelled', async () => {
    expect(await compile(sourcesOf(BOMB), () => true)).toMatch(/was stopped/);
  });
});
