import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { toFragment } from '../../src/playground/work/link.js';
import { describeIf, findCommand } from '../support/needs.js';
import { eventually, serveForSuite } from '../support/server.js';

const executablePath = process.env.CHROMIUM ?? findCommand('chromium', 'chromium-browser', 'google-chrome');
/** This list replaces Playwright's, so it repeats those that matter here. */
const DISABLED_FEATURES = [
  // These reach for the network.
  'AimEnabled,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,Translate',
  // These delay or drop input around a navigation.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding',
  // These start pages of Chromium's own for each window, which costs as much as the test does.
  'PreloadTopChromeWebUI,SpareRendererForSitePerProcess,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup',
  'InitialWebUI,WebUIReloadButton',
];
const ARGS = [
  `--disable-features=${DISABLED_FEATURES.join()}`,
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export const setupOf = (program, rest = {}) => ({
  program,
  input: '',
  language: 'brainfuck',
  dialect: 'classic',
  settings: {},
  ...rest,
});

/** A setup that prints the text. */
export const printing = (input) => setupOf(',[.,]', { input });

/**
 * `define` gets a function that opens the playground, or else the page at a `path`, and the service. `prepare` gets the
 * browser's context first, and `elsewhere` is another origin that the test visits.
 */
export function describeInBrowser(name, define) {
  describeIf(executablePath, 'Chromium is not on the PATH, and CHROMIUM is not set', name, () => {
    const server = serveForSuite();
    let browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ARGS });
    });
    afterAll(() => browser.close());

    /** Every test also fails on a script error, a breach of the content policy, or a request to elsewhere or to run. */
    async function open(setup, { on = server, path, prepare, elsewhere, ...options } = {}) {
      const context = await browser.newContext({
        permissions: ['clipboard-read', 'clipboard-write'],
        serviceWorkers: 'block',
        ...options,
      });
      const faults = [];
      context.on('weberror', (error) => faults.push(error.error().message));
      context.on('console', (message) => {
        if (/Content Security Policy|CodeMirror/.test(message.text())) faults.push(message.text());
      });
      context.on('request', (request) => {
        const { origin } = new URL(request.url());
        if (![new URL(on.url).origin, elsewhere].includes(origin) || request.method() !== 'GET')
          faults.push(request.url());
      });
      onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
      });
      await prepare?.(context);
      if (path) {
        const page = await context.newPage();
        await page.goto(`${on.url}/${path}`);
        return page;
      }
      return visit(context, `${on.url}/${setup ? await toFragment(setup) : ''}`);
    }
    define(open, server);
  });
}

/** Waits until the page shows its program. */
export const settled = (page) =>
  page.waitForFunction(
    () => !location.hash && document.getElementById('name')?.value && document.getElementById('status').textContent,
  );

export async function visit(context, url) {
  const page = await context.newPage();
  await page.goto(url);
  await settled(page);
  const textsOf = (selector) => page.locator(selector).allTextContents();
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  return {
    page,
    click,
    reload: async () => {
      await page.reload();
      await settled(page);
    },
    /** At the end of the source. */
    type: async (text) => {
      await page.getByRole('textbox', { name: 'Source' }).press('Control+End');
      await page.keyboard.insertText(text);
    },
    choose: async (example) => {
      await click('Examples');
      await click(example);
      await eventually(() => page.locator('#name').inputValue()).toBe(example);
    },
    /** As when a link is pasted into the address bar. */
    follow: async (setup) => {
      await page.evaluate((fragment) => location.assign(fragment), await toFragment(setup));
      await settled(page);
    },
    /** The names under Programs, the latest first. */
    listed: async () => {
      await page.evaluate(() => document.getElementById('programs').click());
      await page.waitForFunction(() => document.getElementById('programs-dialog').open);
      const names = await textsOf('#program-list strong');
      await page.evaluate(() => document.getElementById('programs-dialog').close());
      return names;
    },
    drop: async (name, content, selector = '#source .cm-content') => {
      const dataTransfer = await page.evaluateHandle(
        ([name, content]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Array.isArray(content) ? Uint8Array.from(content) : content], name));
          return transfer;
        },
        [name, content],
      );
      await page.dispatchEvent(selector, 'drop', { dataTransfer });
    },
    press: (key) => page.keyboard.press(key),
    shows: (selector) => eventually(async () => (await textsOf(selector)).join('|')),
    /** The terminal's rows. */
    screen: () =>
      eventually(async () =>
        (await textsOf('.xterm-rows > div'))
          .map((row) => row.replaceAll('\u00a0', ' ').trimEnd())
          .join('\n')
          .trimEnd(),
      ),
    fromMenu: async (name) => {
      await click('More');
      await click(name);
    },
    copied: async (action) => {
      await page.evaluate(() => navigator.clipboard.writeText(''));
      await action();
      await eventually(clipboard).not.toBe('');
      return clipboard();
    },
    downloaded: async (action) => {
      const [download] = await Promise.all([page.waitForEvent('download'), action()]);
      return [
        download.suggestedFilename(),
        Buffer.concat(await (await download.createReadStream()).toArray()).toString(),
      ];
    },
  };
}

/** All that IndexedDB holds, by store and key. */
export const storedIn = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('tapehead'));
    const names = [...database.objectStoreNames];
    const transaction = database.transaction(names);
    const stored = {};
    for (const name of names) {
      const store = transaction.objectStore(name);
      const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
      stored[name] = Object.fromEntries(keys.map((key, at) => [key, values[at]]));
    }
    database.close();
    return stored;
  });

/** Serves the built files below a path, with no header but their type. `edit` may change a file's text. */
export async function staticHost() {
  const types = { html: 'text/html', js: 'text/javascript', css: 'text/css', svg: 'image/svg+xml' };
  const host = createServer((request, response) => {
    const name = request.url.replace('/some/where/', '').split('?')[0] || 'index.html';
    response.setHeader('content-type', types[name.split('.').pop()]);
    response.end(site.edit(readFileSync(new URL(`../../dist/playground/${name}`, import.meta.url), 'utf8')));
  });
  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  const stop = () => void host.close().closeAllConnections();
  onTestFinished(stop);
  const site = { url: `http://127.0.0.1:${host.address().port}/some/where`, edit: (text) => text, stop };
  return site;
}

/** What the first example in each language writes. */
export const EXAMPLE_OUTPUTS = {
  brainfuck: 'Hello World!',
  ook: 'Oook?',
  spoon: 'HI',
  fuckfuck: 'OK',
  doublefuck: 'stars*****',
  brainfork: 'abcdefghijklmnopqrstuvwxyz',
  path: '0123456789',
  'snusp-core': 'Round and round',
  'snusp-modular': 'IBM',
  'snusp-bloated': '66',
  thrat: '54321',
  l00p: `${Array.from({ length: 15 }, (_, power) => `${2 ** power}\n`).join('')}-32768\n`,
  l33t: 'Hi',
  aura: 'Wow',
};
