import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { Program } from '../../../src/core/engine/program.js';
import { toObject } from '../../../src/core/translate/elf/elf.js';
import { DEFAULT_TUNING } from '../../../src/core/translate/elf/tuning.js';
import { runSettings } from '../../support/engine.js';
import { describeIf, findCommand, runsExecutables } from '../../support/needs.js';
import { runTapehead } from '../../support/processes.js';
import { machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { scratchDirectory } from '../../support/server.js';

const gcc = runsExecutables && findCommand('gcc');

function workbench() {
  const cwd = scratchDirectory();
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  const link = (...args) =>
    expect(spawnSync(gcc, args, { cwd, encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
  const call = (input) => spawnSync(join(cwd, 'main'), { cwd, input, encoding: 'latin1', timeout: 30_000 });
  return { cwd, write, link, call };
}

describeIf(gcc, 'this is not Linux on x86-64 with gcc', 'object files', () => {
  const MAIN = `#include <stdio.h>
int one_line(void), fault(void);
int main(void) {
  int first = one_line(), second = one_line(), third = fault();
  printf("%d %d %d %c", first, second, third, getchar());
}`;

  test.each([
    ['a position-independent executable', [['-O2', '-fPIE', '-pie', 'main.c', 'one-line.o', 'b.o', '-o', 'main']]],
    ['a static executable', [['-O2', '-static', 'main.c', 'one-line.o', 'b.o', '-o', 'main']]],
    [
      'a shared library',
      [
        ['-shared', '-Wl,-z,text', 'one-line.o', 'b.o', '-o', 'libboth.so'],
        ['-O2', 'main.c', '-L.', '-lboth', '-Wl,-rpath,$ORIGIN', '-o', 'main'],
      ],
    ],
  ])('link into %s, where each call has a fresh tape and leaves the rest of the input', (_, commands) => {
    const { cwd, write, link, call } = workbench();
    write('one-line.b', '>+.<,----------[++++++++++.,----------]');
    write('b.b', '+++.<+');
    write('main.c', MAIN);
    const compile = (file, ...flags) => runTapehead(['compile', join(cwd, file), '--object', ...flags]).status;
    expect(compile('one-line.b', '-o', join(cwd, 'one-line.o'))).toBe(0);
    expect(compile('b.b', '-o', join(cwd, 'b.o'), '--symbol', 'fault')).toBe(0);
    for (const args of commands) link(...args);
    expect(call('ab\ncd\ne')).toMatchObject({
      status: 0,
      stdout: '\x01ab\x01cd\x030 0 1 e',
      stderr: 'tape_error: used a cell off the tape\n',
    });
  });

  test('equal the engine', { timeout }, () => {
    const { write, link, call } = workbench();
    const samples = fc.sample(fc.tuple(programs, machines, fc.constantFrom(10, 1)), { seed, numRuns: numRuns / 2 });
    const ended = samples.flatMap(([text, machine, registers], index) => {
      const program = new Program(text);
      const settings = runSettings({ machine, limits: { steps: 1e6, outputBytes: 1000 } });
      const { status, output } = runToEnd(program, settings);
      if (status.endsWith('_limit')) return [];
      write(`f${index}.o`, toObject(program.source, settings.machine, `f${index}`, { ...DEFAULT_TUNING, registers }));
      return { name: `f${index}`, printed: `${Buffer.from(output).toString('latin1')}=${Number(status !== 'ok')}` };
    });
    const calls = ended.map(({ name }) => `int ${name}(void); dprintf(1, "=%d", ${name}());`);
    write('main.c', `#include <stdio.h>\nint main(void) {\n${calls.join('\n')}\n}`);
    link('main.c', ...ended.map(({ name }) => `${name}.o`), '-o', 'main');
    expect(ended.length).toBeGreaterThan(numRuns / 8);
    expect(call('').stdout).toBe(ended.map(({ printed }) => printed).join(''));
  });
});

test.each([
  [['--symbol', 'f'], /--symbol: needs --object/],
  [['--object', '--symbol', 'a-b'], /--symbol: must be letters/],
  [['--object'], /--symbol: is needed for standard input/],
])('compile - %j is refused', (flags, message) => {
  expect(runTapehead(['compile', '-', ...flags])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
