import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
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
    ['[-]]+]', ['--unmatched', 'fault'], 1, /a\.b:1:6: bracket_error/],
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

describe('without a command', () => {
  const shell = (command, cwd) =>
    spawnSync('sh', ['-c', command], { cwd, env: { PATH: `${cwd}:${process.env.PATH}` }, encoding: 'latin1' });

  test('it runs a file or -e with no limits, where run has its own unless they are none', () => {
    const input = Buffer.alloc(3_000_000, 'x');
    expect(runTapehead([saved(',[.,]')], { input })).toMatchObject({ status: 0, stdout: String(input) });
    const written = (...flags) => runTapehead([...flags, '-e', ',[.,]'], { input }).bytes.length;
    expect([written(), written('--output-bytes=7'), written('run'), written('run', '--output-bytes', 'none')]).toEqual([
      3e6,
      7,
      2 ** 20,
      3e6,
    ]);
    expect(written('run', '--output-bytes', 'none', '--time-ms', 'none', '--steps', 'none', '--profile')).toBe(3e6);
    expect(runTapehead(['-e', '-.!', '--input-separator', '!']).bytes).toEqual(Buffer.from([255]));
  });

  test.skipIf(process.platform === 'win32')(
    'a script names it in its first line, and an error starts a line of its own',
    () => {
      const script = saved('#!/usr/bin/env tapehead\n++++++++[>++++++++<-]>+.\n\tand <<+ so on\n', 'script');
      symlinkSync(CLI, join(dirname(script), 'tapehead'));
      chmodSync(script, 0o755);
      expect(shell('./script 2>&1', dirname(script)).stdout).toMatch(
        /^A\n\.\/script:3:8: tape_error: .*\n {3}and <<\+ so on\n {9}\^\n$/,
      );
      expect(shell('tapehead -e "+[.]" | head -c 3', dirname(script))).toMatchObject({
        stdout: '\x01\x01\x01',
        stderr: '',
      });
    },
  );

  test.each([
    [
      ['-e', `${'+'.repeat(500)}]${'\x1b[2J'.repeat(20)}`],
      3,
      /^-e:1:501: syntax_error: .*\n {2}\.\.\.\+{60}\] \[2J.*\.\.\.\n {65}\^\n$/,
    ],
    [['-e', '日本]'], 3, /\n {2}日本\]\n {6}\^\n$/],
    [['-e', 'Ook. Ook! Ook! Ook.'], 0, /^-e: warning: This looks like Ook!.*--language ook/],
    [['a.b', '-e', ''], 2, /either a file or -e/],
    [['serv'], 2, /Cannot read serv.*--help/],
    [['-e', '', '--tape-size', '1', '--start-cell', '1'], 2, /--start-cell: is 1/],
    [['-e', '', '--tape-size', '0'], 2, /--tape-size: must be at least 1/],
    [[], 2, /^Usage/],
  ])('%j exits with %i, and says why', (words, status, message) => {
    expect(runTapehead(words)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  test.each(['--profile', '--breakpoints', '--json'])('%s reads only what the program asks for', async (flag) => {
    const child = spawn(process.execPath, [CLI, '-e', '+#.,.', flag]);
    onTestFinished(() => child.kill());
    const exited = once(child, 'exit');
    if (flag !== '--json') expect([...(await once(child.stdout, 'data'))[0]]).toEqual([1]);
    child.stdin.write('a');
    expect([String((await once(child.stdout, 'data'))[0]), (await exited)[0]]).toEqual([
      expect.stringMatching(/^a$|u0001a"/),
      0,
    ]);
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
