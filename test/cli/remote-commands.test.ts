import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { CAT, serveContest } from '../support/contest.js';
import { freePort } from '../support/databases.js';
import { describeIf, findCommand } from '../support/needs.js';
import { CLI } from '../support/processes.js';
import { ENDLESS, eventually, scratchDirectory } from '../support/server.js';
import { writeFolder, zipOf } from '../support/zip.js';

const LONG = randomBytes(300_000).toString('base64');
const TESTS = { '1.in': 'a\n', '1.out': { link: '1.in' }, '2.in': LONG, '2.out': LONG, '.git/HEAD': '' };
const SLOWLY = `--steps ${Number.MAX_SAFE_INTEGER} --time-ms`;
const withoutTimes = ({ stdout, ...rest }) => ({ ...rest, stdout: stdout.replace(/ +[\d.]+ ms/g, '') });

async function start(files = {}) {
  const server = await serveContest();
  const programs = { 'cat.b': CAT, 'wrong.b': '+.', 'broken.b': '+]', 'endless.b': ENDLESS };
  const cwd = writeFolder(scratchDirectory(), { ...programs, ...files, 'tests.zip': zipOf(TESTS) });
  writeFolder(`${cwd}/tests`, TESTS);
  const execute = (file, args, environment) =>
    new Promise((resolve) => {
      const env = { PATH: process.env.PATH, TAPEHEAD_URL: server.url, TAPEHEAD_KEY: 'a', ...environment };
      execFile(file, args, { cwd, env, maxBuffer: 1e7 }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  const tapehead = (line, environment) => execute(process.execPath, [CLI, ...line.split(' ')], environment);
  return { ...server, execute, tapehead };
}

test('a folder is uploaded as its zip is, and submit prints and exits as judge does', async () => {
  const { a, tapehead } = await start();
  const [folder, zip] = await Promise.all([
    tapehead('upload p tests --reference cat.b'),
    tapehead('upload q tests.zip --reference cat.b --json'),
  ]);
  expect(folder).toMatchObject({ status: 0, stderr: expect.stringContaining('--feedback') });
  expect(folder.stdout).toMatch(new RegExp(`^Stored p: 2 tests.*${JSON.parse(zip.stdout).version.slice(0, 12)}`, 's'));

  const statuses = ['cat.b', 'wrong.b', 'broken.b'].map(async (file) => {
    const submitted = await tapehead(`submit ${file} --problem p --label file:${file} --label by:a:b --priority low`);
    const { status, stdout } = withoutTimes(await tapehead(`judge ${file} tests`));
    expect(withoutTimes(submitted)).toEqual({ status, stdout, stderr: '' });
    return status;
  });
  expect(await Promise.all(statuses)).toEqual([0, 1, 3]);
  expect((await a.page({ labels: { file: 'cat.b' } })).submissions).toMatchObject([
    { priority: 'low', labels: { by: 'a:b' } },
  ]);
});

test('without a verdict, they say why and exit with 2', async () => {
  const { a, tapehead } = await start();
  await a.putProblem('p', zipOf(TESTS));
  const failures = [
    ['upload p missing', /Cannot read missing/],
    ['upload p tests --reference wrong.b', /reference: must be accepted/],
    ['submit cat.b --problem q', /^tapehead: problem: There is no such problem/],
    ['submit cat.b --problem p --time-ms none', /^tapehead: --time-ms: must be at most/],
    ['submit cat.b --problem p', /Set TAPEHEAD_KEY/, { TAPEHEAD_KEY: 'c' }],
    ['submit cat.b --problem p', /TAPEHEAD_URL must be like/, { TAPEHEAD_URL: 'localhost' }],
    ['upload p tests', /ECONNREFUSED.*TAPEHEAD_URL/, { TAPEHEAD_URL: `http://127.0.0.1:${await freePort()}` }],
  ].map(async ([line, cause, environment]) =>
    expect(await tapehead(line, environment)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(cause) }),
  );
  await Promise.all(failures);

  const waiting = tapehead(`submit endless.b --problem p ${SLOWLY} 20000`);
  await eventually(() => a.cancel({ problem: 'p' })).toEqual({ cancelled: 1 });
  expect(await waiting).toMatchObject({ status: 2, stderr: expect.stringContaining('was cancelled') });
});

describeIf(
  findCommand('python3') && process.platform !== 'win32',
  'python3 is not on the PATH',
  'on a terminal',
  () => {
    test('they show their progress, and clear it away', async () => {
      const { execute } = await start();
      const onTerminal = async (line) => {
        const python = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:], stdin_read=lambda _: b"")'];
        return (await execute('python3', [...python, process.execPath, CLI, ...line.split(' ')])).stdout;
      };
      expect(await onTerminal('upload p tests')).toMatch(/Packing \[.*Uploading \d+ KiB/s);
      const screen = await onTerminal(`submit endless.b --problem p ${SLOWLY} 1000`);
      expect(screen).toMatch(/Judging \[[#.]{20}\] [01] of 2 tests/);
      expect(screen.split('\r\x1b[K').at(-1)).toMatch(/^1 +time_limit/);
    });
  },
);

test("the advice on a refused upload is in the command's terms, and cures", async () => {
  const { tapehead } = await start({ 'own.zip': zipOf({ '1.in': '', '1.out': '', 'checker.java': '' }) });
  const [, flags] = /Give --compare to judge without it, as with (.*)$/m.exec(
    (await tapehead('upload p own.zip')).stderr,
  );
  expect((await tapehead(`upload p own.zip ${flags}`)).stdout).toMatch(/^Stored p/);
});
