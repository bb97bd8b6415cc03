import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromFragment } from '../../src/playground/work/link.js';
import { eventually } from '../support/server.js';
import { describeInBrowser, settled, setupOf, storedIn } from './support.js';

// Each fixture is what the page of that format left in a browser.
const fixture = (format) => JSON.parse(readFileSync(new URL(`formats/format-${format}.json`, import.meta.url), 'utf8'));

/** Leaves the page, puts the fixture in place of all that the browser has stored, and comes back. */
async function restore(page, stored) {
  const url = page.url();
  await page.goto(`${url}healthz`);
  await page.evaluate(async ({ indexedDB: stores, ...rest }) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    for (const name of ['localStorage', 'sessionStorage']) {
      window[name].clear();
      Object.assign(window[name], rest[name]);
    }
    await result(indexedDB.deleteDatabase('tapehead'));
    if (!stores) return;
    const request = indexedDB.open('tapehead', rest.version);
    request.onupgradeneeded = () => {
      for (const [name, records] of Object.entries(stores)) {
        const store = request.result.createObjectStore(name);
        for (const [key, value] of Object.entries(records)) store.put(value, key);
      }
    };
    (await result(request)).close();
  }, stored);
  await page.goto(url);
  await settled(page);
}

/** The setup of each program in the list, as its share link has it. */
async function sharedOf({ page, click, copied, shows }, names) {
  const setups = [];
  for (const name of names) {
    await click('Programs');
    await page.locator('#program-list strong').getByText(name, { exact: true }).click();
    await shows('title').toBe(`${name} · Tapehead`);
    await page.locator('#controls[aria-busy="false"]').waitFor();
    setups.push(await fromFragment(new URL(await copied(() => click('Share link'))).hash));
  }
  return setups;
}

test('a plain link has its values percent-encoded, and a plus stays a plus', async () => {
  const [program, input] = ['+[>&=#% é]\n', 'a&b=c+'];
  const link = `#program=${encodeURIComponent(program)}&input=${encodeURIComponent(input)}`;
  expect(await fromFragment(link)).toEqual(setupOf(program, { input }));
  expect(await fromFragment('#input=%00%ff&program=+.%&dialect=tio&language=ook')).toEqual(
    setupOf('+.%', { input: '00 ff', isInputHex: true, dialect: 'tio', language: 'ook' }),
  );
  for (const other of ['#program=+&language=basic', '#top']) expect(await fromFragment(other)).toBeUndefined();
});

describeInBrowser('what earlier pages stored', (open) => {
  test('the drafts of format 1 are taken over whole and once, and the tab keeps its own', async () => {
    const stored = fixture(1);
    const drafts = Object.values(stored.localStorage).map((text) => JSON.parse(text));
    const unreadable = { 'tapehead-draft-1:cut': '{"savedAtMs":1,"set' };
    const tab = await open();
    await restore(tab.page, { ...stored, localStorage: { ...stored.localStorage, ...unreadable } });
    await tab.shows('title').toBe('echo.ook · Tapehead');
    await eventually(() => tab.page.evaluate(() => ({ ...localStorage }))).toEqual(unreadable);
    await tab.reload();
    const names = await tab.listed();
    expect(names).toEqual(['Untitled', 'echo.ook', 'Shifts each byte é😀']);
    const latestFirst = drafts.sort((one, other) => other.savedAtMs - one.savedAtMs).map(({ setup }) => setup);
    expect(await sharedOf(tab, names)).toEqual(latestFirst);
  });

  test('the programs of format 2 open whole, with the change that a closing page left', async () => {
    const stored = fixture(2);
    const tab = await open();
    await restore(tab.page, stored);
    expect(await tab.listed()).toEqual(Object.keys(stored.programs));
    expect(await sharedOf(tab, Object.keys(stored.programs))).toEqual(Object.values(stored.programs));
    expect(Object.keys(await storedIn(tab.page))).toEqual(Object.keys(stored.indexedDB));
  });

  test('links of format 1, of format 2 and plain ones open in the page', async () => {
    const { page, shows, press, screen } = await open();
    const go = (fragment) => page.evaluate((fragment) => location.assign(fragment), fragment);
    await go(`#1.${Buffer.from(JSON.stringify(setupOf(',.', { input: '1' }))).toString('base64url')}`);
    await shows('main .cm-line').toBe(',.|1');
    await go(fixture(1).link);
    await shows('#status').toMatch(/after 8 steps/);
    await go('#program=,%5B.,%5D&input=a+b%26c');
    await shows('main .cm-line').toBe(',[.,]|a+b&c');
    await press('F8');
    await screen().toBe('a+b&c');
  });
});
