import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { variablesSchema } from '../../src/config/variables.js';
import { describeIf, findCommand } from '../support/needs.js';
import { serveForSuite } from '../support/server.js';

const root = new URL('../../', import.meta.url);
const read = (file) => readFileSync(new URL(file, root), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(new URL('docs', root)).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const run = async (command, ...args) => (await promisify(execFile)(command, args, { cwd: root })).stdout;

describeIf(findCommand('curl') && findCommand('sh'), 'curl or sh is not on the PATH', 'examples in the docs', () => {
  const server = serveForSuite();
  // A curl command that is directly followed by a block of JSON claims that answer.
  const examples = pages.flatMap((page) =>
    [...read(page).matchAll(/```sh\n(curl [^`]+)```\s+```json\n([^`]+)```/g)].map(([, command, answer]) => ({
      page,
      command,
      answer,
    })),
  );
  const withoutTimes = (json) =>
    JSON.parse(json, (key, value) =>
      ['timeMs', 'time', 'wall_time', 'token', 'id'].includes(key) ? typeof value : value,
    );

  test('the README has one', () => expect(examples[0].page).toBe('README.md'));

  test.each(examples)('$page: $command', async ({ command, answer }) => {
    expect(withoutTimes(await run('sh', '-c', command.replace('localhost:3000', server.url)))).toEqual(
      withoutTimes(answer),
    );
  });
});

test("the README's library example prints what it says", async () => {
  const [, code] = /```js\n([^`]+)```/.exec(read('README.md'));
  expect((await run(process.execPath, '--input-type=module', '-e', code)).trim()).toBe(/\/\/ (.*)/.exec(code)[1]);
});

test('the configuration page lists exactly the variables that there are', () => {
  const rows = read('docs/configuration.md').match(/^\| `[^|]+/gm);
  expect(rows.flatMap((row) => row.match(/[A-Z][A-Z0-9_]+/g)).sort()).toEqual(
    Object.keys(variablesSchema.shape).sort(),
  );
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+\.\w+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(new URL(target, new URL(page, root))))).toEqual([]);
});
