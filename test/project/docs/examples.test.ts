import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeIf, findCommand } from '../../support/needs.js';
import { CLI } from '../../support/processes.js';
import { ECHO, scratchDirectory, serveForSuite, serveForTest } from '../../support/server.js';
import { zipOf } from '../../support/zip.js';
import { addressedTo, blocksOf, isGuide, outputOf, PAGES, root } from './support.js';

const server = serveForSuite();
const blocks = PAGES.flatMap((page) => blocksOf(page).map((block) => ({ page, ...block })));
const commandThatStarts = (start) => blocks.find(({ code }) => code.startsWith(start)).code;

describeIf(findCommand('curl') && findCommand('sh'), 'curl or sh is not on the PATH', 'curl examples', () => {
  // Outside the guides, each example stands alone and shows its whole answer.
  const examples = blocks.filter(({ page, code, answer }) => answer && code.startsWith('curl') && !isGuide(page));
  const answerTo = async (code, cwd) => JSON.parse(await outputOf('sh', ['-c', addressedTo(server.url, code)], cwd));
  const withoutTimes = (answer) =>
    JSON.parse(JSON.stringify(answer), (key, value) => (['timeMs', 'id'].includes(key) ? typeof value : value));

  test('the README has one', () => expect(examples[0].page).toBe('README.md'));

  test.each(examples)('$page: $code', async ({ code, answer }) => {
    expect(withoutTimes(await answerTo(code))).toEqual(withoutTimes(answer));
  });

  test('a bare zip is stored as a problem', async () => {
    const cwd = scratchDirectory();
    const files = { 'sum/1.in': '1 2\r\n', 'sum/1.out': '3\r\n', 'sum/2.in': '4 5', 'sum/2.out': '9' };
    writeFileSync(join(cwd, 'tests.zip'), zipOf(files));
    expect(await answerTo(commandThatStarts('curl -T'), cwd)).toMatchObject({ id: 'sum', tests: 2 });
    const judged = await server.post('/v1/judge', { problem: 'sum', program: `,>,,[-<+>]<${'-'.repeat(48)}.` });
    expect(judged.body).toMatchObject({ verdict: 'accepted', score: 2 });
  });
});

describeIf(findCommand('sh'), 'sh is not on the PATH', 'the backup command', () => {
  test('copies a store that is in use', async () => {
    const cwd = scratchDirectory();
    const { post } = await serveForTest({ DATA_DIR: join(cwd, 'data') });
    const { id } = (await post('/v1/submissions', { run: ECHO })).body;
    const command = commandThatStarts('tapehead store copy').replace('tapehead', `'${process.execPath}' '${CLI}'`);
    await outputOf('sh', ['-c', command], cwd);
    const { http } = await serveForTest({ DATA_DIR: join(cwd, 'backup') });
    expect((await http.get(`/v1/submissions/${id}?waitMs=20000`)).body.result.output).toBe('hi');
  });
});

const modules = blocks.filter(({ language, code }) => language === 'js' && code.startsWith('import'));

test.each(modules)('a module in $page prints what its comments say', async ({ code }) => {
  const project = scratchDirectory();
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules/tapehead'), 'junction');
  symlinkSync(new URL('node_modules/piston-client', root), join(project, 'node_modules/piston-client'), 'junction');
  writeFileSync(join(project, 'example.mjs'), addressedTo(server.url, code));
  const claimed = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(await outputOf(process.execPath, ['example.mjs'], project)).toBe(claimed.join('') || 'something');
});
