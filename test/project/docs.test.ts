import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { variablesSchema } from '../../src/service/config/variables.js';
import { describeIf, findCommand } from '../support/needs.js';
import { ECHO, scratchDirectory, serveForSuite, serveForTest } from '../support/server.js';
import { zipOf } from '../support/zip.js';

const root = new URL('../../', import.meta.url);
const read = (file) => readFileSync(new URL(file, root), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(new URL('docs', root), { recursive: true }).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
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

  test('the two calls that open the page on judging judge a problem, and so does the upload with a reference', async () => {
    const cwd = scratchDirectory();
    writeFileSync(
      join(cwd, 'tests.zip'),
      zipOf({ 'sum/1.in': '1 2\r\n', 'sum/1.out': '3\r\n', 'sum/2.in': '4 5', 'sum/2.out': '9' }),
    );
    writeFileSync(join(cwd, 'a.b'), `,>,,[-<+>]<${'-'.repeat(48)}.`);
    const [opening, withReference] = [...read('docs/reference/judging.md').matchAll(/```sh\n([^`]+)```/g)].map(
      ([, block]) => block.trim(),
    );
    const answers = [];
    for (const command of [...opening.split('\n'), withReference])
      answers.push(
        JSON.parse(
          (await promisify(execFile)('sh', ['-c', command.replace('localhost:3000', server.url)], { cwd })).stdout,
        ),
      );
    expect(answers).toMatchObject([
      { id: 'sum', tests: 2 },
      { verdict: 'accepted', score: 2 },
      { limits: { steps: 5 * 320 } },
    ]);
  });
});

describeIf(findCommand('sqlite3'), 'sqlite3 is not on the PATH', 'the backup command', () => {
  test('copies a store that is in use', async () => {
    const { directory, post } = await serveForTest();
    const { id } = (await post('/v1/submissions', { run: ECHO })).body;
    await promisify(execFile)('sh', ['-c', /^sqlite3 .*/m.exec(read('docs/reference/operations.md'))[0]], {
      cwd: directory,
    });
    const DATA_DIR = scratchDirectory();
    copyFileSync(join(directory, 'copy.db'), join(DATA_DIR, 'submissions.db'));
    const { http } = await serveForTest({ DATA_DIR });
    expect((await http.get(`/v1/submissions/${id}?waitMs=20000`)).body.result.output).toBe('hi');
  });
});

test('the compose file passes on every variable that the image does not set', () => {
  const { environment } = parse(read('docker-compose.yml'))['x-tapehead'];
  const names = Object.keys(variablesSchema.shape).filter((name) => !['PORT', 'HOST', 'DATA_DIR'].includes(name));
  expect(environment).toEqual(Object.fromEntries(names.map((name) => [name, `\${${name}:-}`])));
});

const libraryExamples = ['README.md', 'docs/reference/library.md'].flatMap((page) =>
  [...read(page).matchAll(/```js\n([^`]+)```/g)].map(([, code]) => ({ page, code })),
);

test.each(libraryExamples)('a library example in $page prints what its comments say', async ({ code }) => {
  const claimed = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(await run(process.execPath, '--input-type=module', '-e', code)).toBe(claimed.join('') || 'something');
});

test('the configuration page lists exactly the variables that there are', () => {
  const rows = read('docs/reference/configuration.md').match(/^\| `[^|]+/gm);
  expect(rows.flatMap((row) => row.match(/[A-Z][A-Z0-9_]+/g)).sort()).toEqual(
    Object.keys(variablesSchema.shape).sort(),
  );
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+\.\w+)[^)]*\)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(new URL(target, new URL(page, root))))).toEqual([]);
});
