import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { freePort } from '../../support/databases.js';
import { describeIf, findCommand } from '../../support/needs.js';
import { CLI } from '../../support/processes.js';
import { scratchDirectory, serveForSuite, serveForTest } from '../../support/server.js';
import { addressedTo, blocksOf, isGuide, outputOf, PAGES, projectWith } from './support.js';

const DEPLOY = 'docs/guides/deploy.md';
const CONTEST = 'docs/guides/run-a-contest.md';
const END_OF_STEP = '-- end of step --';
const stepsOf = (page) => blocksOf(page).filter(({ language }) => language === 'sh');

/** Types the steps into one shell, as a reader would. A guide shows only the part of an answer that matters. */
async function follow(steps, url, cwd) {
  const script = steps.map(({ code }) => `${addressedTo(url, code)}echo '${END_OF_STEP}'\n`).join('');
  const outputs = (await outputOf('sh', ['-ec', script], cwd)).split(END_OF_STEP);
  expect(steps.some(({ answer }) => answer)).toBe(true);
  for (const [index, { code, answer }] of steps.entries()) {
    if (answer) expect(JSON.parse(outputs[index]), code).toMatchObject(answer);
  }
}

const hasTools = ['sh', 'curl', 'python3', 'openssl'].every((name) => findCommand(name));

// The guides' modules run with the other examples, and the playground's guide has its own suite.
describeIf(hasTools, 'sh, curl, python3 or openssl is not on the PATH', 'following a guide', () => {
  const server = serveForSuite();
  const guides = PAGES.filter((page) => isGuide(page) && ![DEPLOY, CONTEST].includes(page) && stepsOf(page).length > 0);

  test.each(guides)('%s', (page) => follow(stepsOf(page), server.url, scratchDirectory()));

  test(`${DEPLOY}, with a plain server in place of the container`, async () => {
    const cwd = scratchDirectory();
    const [configure, start, ...checks] = stepsOf(DEPLOY);
    expect(start.code).toMatch(/^docker compose up/);
    const key = await outputOf('sh', ['-ec', `${configure.code}printf %s "$KEY"`], cwd);
    const { url } = await serveForTest(parseEnv(readFileSync(join(cwd, '.env'), 'utf8')));
    await follow([{ code: `KEY=${key}\n` }, ...checks], url, cwd);
  });

  test(`${CONTEST}, with the test's own server, and its packages linked`, async () => {
    const cwd = projectWith('standardwebhooks');
    const port = await freePort();
    const blocks = blocksOf(CONTEST).map((block) => ({ ...block, code: block.code.replaceAll('4000', port) }));
    for (const { code } of blocks.filter(({ language }) => language === 'js'))
      writeFileSync(join(cwd, /^\/\/ (.*)/.exec(code)[1]), code);
    const [configure, start, ...steps] = blocks.filter(({ language }) => language === 'sh');
    const [, settings] = /^(.*) npx tapehead serve/m.exec(start.code);
    const environment = parseEnv(await outputOf('sh', ['-ec', `${configure.code}${settings} env`], cwd));
    const { API_KEYS, CALLBACK_HOSTS, CALLBACK_SECRET, RATE_LIMIT } = environment;
    const { url } = await serveForTest({ API_KEYS, CALLBACK_HOSTS, CALLBACK_SECRET, RATE_LIMIT });
    const prelude = [
      configure.code.replace(/\$\(openssl.*hex.*\)/, API_KEYS).replace(/whsec_.*/, CALLBACK_SECRET),
      `npx() { shift; '${process.execPath}' '${CLI}' "$@"; }`,
      `trap 'kill $!' EXIT\n`,
    ];
    await follow([{ code: prelude.join('\n') }, ...steps], url, cwd);
  });
});
