import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveMachine } from '../../../src/core/engine/machine.js';
import { parse } from '../../../src/core/language/parse.js';
import { translate } from '../../../src/core/translate/translate.js';
import { runEngine } from '../../support/engine.js';
import { describeIf, findCommand } from '../../support/needs.js';
import { inputs, machines, programs } from '../../support/programs.js';
import { scaled } from '../../support/properties.js';
import { scratchDirectory } from '../../support/server.js';

const classic = resolveMachine();
const cc = findCommand('cc', 'gcc', 'clang');
const python = findCommand('python3');

/** Each ends by printing the cells around the pointer, so that the tape is compared too. */
const generated = fc
  .sample(fc.record({ text: programs.map((text) => `${text}.>.>.>.<<<<.`), machine: machines, input: inputs }), {
    seed: 5,
    numRuns: 400,
  })
  .filter(({ text, ...rest }) => runEngine(text, { ...rest, limits: { steps: 100_000 } }).status !== 'step_limit');

const none = new Uint8Array(0);
const chosen = [
  { text: '', machine: classic, input: none },
  { text: '[][[]]+.', machine: classic, input: none },
  { text: `+${'[>+'.repeat(300)}.${'[-]<[-]]'.repeat(300)}.`, machine: classic, input: none },
  { text: '+[<]', machine: classic, input: none },
  { text: '+++[->+<]>.', machine: { ...classic, tapeSize: 1, tapeEdge: 'wrap', cellOverflow: 'error' }, input: none },
  { text: ',+[.[-]]', machine: { ...classic, eof: 'minus-one', cellBits: 32 }, input: none },
].filter(({ text, ...rest }) => runEngine(text, { ...rest, limits: { steps: 100_000 } }).status !== 'step_limit');

function expectSameAsEngine(to, count, prepare) {
  const directory = scratchDirectory();
  const statuses = new Set();
  for (const { text, machine, input } of [...chosen, ...generated.slice(0, count)]) {
    const [command, ...args] = prepare(directory, translate(parse(text), to, machine));
    const { status, stdout, stderr } = spawnSync(command, args, { input, timeout: 20_000 });
    const expected = runEngine(text, { machine, input });
    const actual = { status: status === 0 ? 'ok' : stderr.toString().split(':')[0], output: [...stdout] };
    expect(actual, `${text} on ${JSON.stringify(machine)}`).toEqual({
      status: expected.status,
      output: [...expected.output],
    });
    statuses.add(expected.status);
  }
  expect([...statuses].sort()).toEqual(['cell_error', 'ok', 'tape_error']);
}

describeIf(cc, 'no C compiler is on the PATH', 'C', () => {
  test('compiles without warnings, and does what the engine does', { timeout: 120_000 }, () => {
    expectSameAsEngine('c', 20 + scaled(50), (directory, source) => {
      writeFileSync(join(directory, 'main.c'), source);
      execFileSync(cc, ['-std=c99', '-Wall', '-Wno-unused-function', '-pedantic', '-Werror', 'main.c', '-o', 'main'], {
        cwd: directory,
      });
      return [join(directory, 'main')];
    });
  });
});

describeIf(python, 'python3 is not on the PATH', 'Python', () => {
  test('does what the engine does', { timeout: 120_000 }, () => {
    const interpreter = execFileSync(python, ['-c', 'import sys; print(sys.executable)']).toString().trim();
    expectSameAsEngine('python', 20 + scaled(130), (directory, source) => {
      writeFileSync(join(directory, 'main.py'), source);
      return [interpreter, '-S', join(directory, 'main.py')];
    });
  });
});

test('runs, clears and multiplies are folded, and no comment gets through', () => {
  const source = parse('*/ """ +++>[-]++[->+++<]');
  expect(translate(source, 'c', classic)).toContain(
    'CELL(0) += 3;\n    CELL(1) = 2;\n    if (CELL(1)) {\n        CELL(2) += 3u * CELL(1);\n        CELL(1) = 0;\n    }',
  );
  expect(translate(source, 'python', classic)).toContain('tape[p + 2] = (tape[p + 2] + 3 * tape[p + 1]) & MAX');
  expect(translate(source, 'python', classic)).not.toContain('"""');
});

test('a translation that would be huge is refused', () => {
  expect(() => translate(parse('+>'.repeat(1_000_000)), 'python', classic)).toThrow(/larger than/);
});
