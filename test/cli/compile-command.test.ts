import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { translate } from '../../src/index.js';
import { describeIf, runsExecutables } from '../support/needs.js';
import { runTapehead } from '../support/processes.js';
import { scratchDirectory, serveForTest } from '../support/server.js';

function files(program, name = 'a.b') {
  const directory = scratchDirectory();
  writeFileSync(join(directory, name), program);
  return [join(directory, name), join(directory, 'out')];
}

describeIf(runsExecutables, 'this is not Linux on x86-64', 'tapehead compile', () => {
  test("writes an executable, in a file's language and on the machine of the flags, also over an old file", () => {
    const [source, out] = files('kerb cook kerb cook song bulb', 'a.ff');
    writeFileSync(out, 'old', { mode: 0o600 });
    expect(runTapehead(['compile', source, '-o', out, '--dialect', 'codewars'])).toMatchObject({
      status: 0,
      stdout: '',
    });
    const { status, stdout, stderr } = spawnSync(out, { input: 'a', timeout: 10_000 });
    expect([status, [...stdout], String(stderr)]).toEqual([1, [97, 255], 'tape_error: used a cell off the tape\n']);
  });
});

test('the command, the service and the library write the same bytes', async () => {
  const program = ',[.,]'.repeat(300);
  const [source, out] = files(program);
  const { executable } = translate(program, { to: 'elf' });
  const { body } = await (await serveForTest()).post('/v1/translate', { program, to: 'elf' }).expect(200);
  runTapehead(['compile', source, '-o', out]);
  const base64 = Buffer.from(executable).toString('base64');
  expect([
    body,
    readFileSync(out, 'base64'),
    runTapehead(['compile', source, '-o', '-']).bytes.toString('base64'),
  ]).toEqual([{ executableBase64: base64 }, base64, base64]);
});

test.each([
  ['[', [], 3, /a\.b:1:1: syntax_error/],
  ['', ['--newline', 'crlf'], 2, /--newline: cannot be honoured/],
  ['', ['--dialect', 'pibfi'], 2, /--dialect: has a --cell-max that cannot/],
  ['', ['--language', 'path'], 2, /--language: PATH has no translation/],
  ['', ['--steps', '5'], 2, /unknown option '--steps'/],
])('%j with %j exits with %i, and writes nothing', (program, flags, status, message) => {
  const [source, out] = files(program);
  expect(runTapehead(['compile', source, '-o', out, ...flags])).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(out)).toBe(false);
});

test('it says why it cannot write, and never replaces the program', () => {
  const [source, out] = files('+.');
  for (const [target, reason] of [
    [source, 'the program itself'],
    [join(out, 'deeper'), 'ENOENT'],
  ])
    expect(runTapehead(['compile', source, '-o', target])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
  expect(readFileSync(source, 'utf8')).toBe('+.');
});
