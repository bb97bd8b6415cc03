import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PROGRAM_FORMS } from '../support/encodings.js';
import { CLI, runTapehead } from '../support/processes.js';
import { ENDLESS, scratchDirectory, serveForTest } from '../support/server.js';

function saved(program, name = 'a.b') {
  const file = join(scratchDirectory(), name);
  writeFileSync(file, program);
  return file;
}

const run = (program, flags = [], input = '') => runTapehead(['run', saved(program), ...flags], { input });

describe('run', () => {
  test('passes bytes from standard input to standard output', () => {
    const input = Buffer.concat([Buffer.from([0xff, 0x0d, 0x0a]), Buffer.alloc(200_000, 'x')]);
    const { status, bytes, stderr } = run(',[.,]', [], input);
    expect([status, bytes.equals(input), stderr]).toEqual([0, true, '']);
  });

  test('prompts before it reads, and ends without waiting for the end of input', async () => {
    const child = spawn(process.execPath, [CLI, 'run', saved('+.,.')]);
    onTestFinished(() => child.kill());
    const exited = once(child, 'exit');
    expect([...(await once(child.stdout, 'data'))[0]]).toEqual([1]);
    child.stdin.write('a');
    expect([String((await once(child.stdout, 'data'))[0]), (await exited)[0]]).toEqual(['a', 0]);
  });

  test.each([
    ['<+', [], 1, /a\.b:1:2: tape_error: .*--start-cell.*--tape-edge/],
    ['-', ['--cell-overflow', 'error'], 1, /cell_error/],
    ['', ['--cell-bits', '7'], 2, /--cell-bits: must be one of 8, 16, 32/],
    ['', ['--steps', 'many'], 2, /--steps.*whole number/],
    ['', ['--nope'], 2, /unknown option/],
    ['\n[', [], 3, /Unmatched '\[' at line 2, column 1/],
    ['+++', ['--steps', '2'], 4, /step_limit/],
    [ENDLESS, ['--time-ms', '120'], 5, /time limit of 120 ms/],
    ['...', ['--output-bytes', '2'], 6, /output_limit/],
  ])('%j with %j exits with %i', (program, flags, status, message) => {
    expect(run(program, flags)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  test.each(Object.entries(PROGRAM_FORMS))('reads a file saved as %s', (_name, save) => {
    expect(run(save('+++ café\n.\nça <+'))).toMatchObject({
      stdout: '\x03',
      stderr: expect.stringContaining(':3:5: tape_error'),
    });
  });

  test('--json gives the answer of the API', () => {
    const { stdout } = run(',.#', ['--json', '--breakpoints', '--dialect', 'codewars']);
    expect(JSON.parse(stdout)).toMatchObject({ outputBase64: '/w==', breakpoints: [{ steps: 2 }] });
  });

  test('breakpoints and the profile go to standard error', () => {
    const { stdout, stderr } = run(',[->+<]>#.', ['--breakpoints', '--profile', '--input', 'a']);
    expect(stdout).toBe('a');
    expect(stderr).toMatch(/# at 1:9, step 488, from cell 0: 0 \[97\][\s\S]*1:2 +486 +1 +97/);
  });

  test('a missing file is named', () => {
    expect(runTapehead(['run', 'nope.b'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Cannot read nope.b'),
    });
  });
});

test('translate writes what run reads', () => {
  const { stdout } = runTapehead(['translate', '-', '--to', 'ook'], { input: ',+.' });
  expect(runTapehead(['run', saved(stdout, 'a.ook')], { input: 'a' }).stdout).toBe('b');
});

test('--help lists the commands, and the exit codes of run', () => {
  expect(runTapehead(['--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/serve[\s\S]*worker[\s\S]*run[\s\S]*translate/),
  });
  expect(runTapehead(['run', '--help']).stdout).toContain('Exit codes');
});

test('serve and worker name what keeps them from starting', async () => {
  const { port } = new URL((await serveForTest()).url);
  for (const [command, env, message] of [
    ['serve', { WORKERS: 'two' }, /^tapehead: WORKERS must be a whole number/],
    ['serve', { PORT: port, DATA_DIR: scratchDirectory() }, /^tapehead: Cannot listen .*PORT/],
    ['serve', { PORT: '0', DATA_DIR: saved('') }, /^tapehead: DATA_DIR cannot be used/],
    ['worker', {}, /^tapehead: REDIS_URL must be set/],
  ]) {
    expect(runTapehead([command], { env })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
});
