import { expect, test } from 'vitest';
import { describeInBrowser } from '../playground/support.js';
import { CAT, echoes, serveContest, slowly } from '../support/contest.js';
import { describeWithRedis, redisForTest } from '../support/processes.js';
import { ECHO, eventually } from '../support/server.js';

const KEY = 'the-key-of-the-judge';
const MARKUP = '<img src=x onerror="document.title=1">';
const textOf = (page, selector) => eventually(() => page.locator(selector).innerText());
const rowsOf = (page) => eventually(() => page.locator('#submissions tr').allInnerTexts());
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

async function signIn(page, key) {
  await page.getByLabel('API key').fill(key);
  await page.keyboard.press('Enter');
}

describeInBrowser('the status page', (open, keyless) => {
  const openStatus = (on, options) => open(undefined, { on, path: 'status', ...options });

  test('it asks for the key, and keeps it for the tab and out of every URL', async () => {
    const page = await openStatus(await serveContest({ API_KEYS: KEY }));
    const urls = [];
    page.on('request', (request) => urls.push(request.url()));
    for (const wrong of ['wrong', 'ключ']) {
      await signIn(page, wrong);
      await textOf(page, '#key-fault').toMatch(/does not know/);
    }
    await signIn(page, KEY);
    await textOf(page, '#processes').toMatch(/Server.*Alive/s);
    await page.reload();
    await textOf(page, '#counts').toBe('No submission matches');
    expect([...urls, page.url(), await page.evaluate(() => JSON.stringify(localStorage))].join()).not.toContain(KEY);
    await page.getByRole('button', { name: 'Forget the key' }).click();
    await page.getByLabel('API key').waitFor();
  });

  test('without keys it shows the load, and says what the list needs', async () => {
    const page = await openStatus(keyless, { path: 'status/' });
    await textOf(page, '#counts').toMatch(/Set API_KEYS/);
    await textOf(page, '#bounds').toMatch(/0 of 10,000.*Memory.*Budget for work/s);
  });

  test("it shows the load, and filters and opens the key's own submissions, as text and on a phone", async () => {
    const server = await serveContest();
    const { a, b } = server;
    await a.putProblem('long', { cases: echoes(...'x'.repeat(500)) });
    await Promise.all(Array.from({ length: 24 }, () => a.submit({ run: ECHO }, { waitMs: 30_000 })));
    const cases = [{ name: MARKUP, input: MARKUP, expectedOutput: 'no' }];
    await a.submit({ judge: { program: CAT, cases }, labels: { [MARKUP]: MARKUP.repeat(5) } }, { waitMs: 30_000 });
    await b.submit({ run: ECHO, labels: { of: 'the-other-key' } }, { waitMs: 30_000 });
    await a.submit({ judge: { problem: 'long', ...slowly(100) }, priority: 'low' });

    const page = await openStatus(server, { viewport: { width: 360, height: 740 } });
    await signIn(page, 'a');
    await textOf(page, '#submissions tr:first-child').toMatch(/long.*Low.*Running.*\d+ of 500 tests/s);
    await textOf(page, '#backlog').toMatch(/Low\s+1\s+–\s+1/);
    await textOf(page, '#rates').toMatch(/All.*26 in all.*Runs.*25 in all.*Wrong answer.*1 in all/s);
    await textOf(page, '#counts').toBe('1 running, 25 done');
    expect(await page.content()).not.toContain('the-other-key');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await page.getByRole('button', { name: 'Older' }).click();
    await rowsOf(page).toEqual(matching(/OK\s+8 steps/));
    await page.getByLabel('State').selectOption('running');
    await rowsOf(page).toEqual(matching(/Running/));
    await page.getByLabel('State').selectOption('');
    await page.getByTitle('Filter by this label').click();
    await rowsOf(page).toEqual(matching(/Wrong answer.*<img src=x/s));

    await page.locator('#submissions .link').click();
    await page.locator('#detail summary').click();
    await textOf(page, '#detail .test').toMatch(/<img.*Wrong answer.*expected "no".*<img/s);
    expect(await page.locator('main img, dialog img').count()).toBe(0);
    await page.keyboard.press('Escape');
    await page.getByLabel('Problem').fill('no such id');
    await page.keyboard.press('Enter');
    await textOf(page, '#counts').toMatch(/^problem: must be/);
  });

  describeWithRedis('with the store down', () => {
    test('it says so over the last figures, and recovers by itself', async () => {
      const redis = await redisForTest();
      const server = await serveContest({ REDIS_URL: redis.url });
      const page = await openStatus(server);
      await signIn(page, 'a');
      await textOf(page, '#freshness').toMatch(/^Live/);
      await redis.kill();
      await textOf(page, '#alarm').toMatch(/store .* is not available\. These figures are from/);
      expect([await page.title(), await page.locator('main').isVisible()]).toEqual(['(!) Tapehead status', true]);
      await redis.start();
      await page.locator('#alarm').waitFor({ state: 'hidden' });
      await server.close();
      await textOf(page, '#alarm').toMatch(/^The service does not answer/);
    });
  });
});
