import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, serveForTest } from '../support/server.js';
import { describeInBrowser, printing, setupOf, staticHost, storedIn } from './support.js';

const [, RELEASE] = /data-release="(\w+)"/.exec(
  readFileSync(new URL('../../dist/playground/index.html', import.meta.url), 'utf8'),
);

async function listen(handler) {
  const host = createServer(handler);
  await new Promise((resolve) => host.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void host.close().closeAllConnections());
  return { host, url: `http://127.0.0.1:${host.address().port}` };
}

/** A proxy that counts every byte that it sends, with the headers. */
async function metered(server, encodings) {
  const { host, url } = await listen((asked, answer) => {
    const headers = { ...asked.headers, 'accept-encoding': encodings };
    request(server.url + asked.url, { headers }, (got) =>
      got.pipe(answer.writeHead(got.statusCode, got.headers)),
    ).end();
  });
  const sockets = [];
  host.on('connection', (socket) => sockets.push(socket));
  return { url, sentBytes: () => sockets.reduce((sum, { bytesWritten }) => sum + bytesWritten, 0) };
}

const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');

describeInBrowser('the delivery of the page', (open, server) => {
  // Over plain HTTP, browsers ask only for gzip.
  test.each(['gzip, br', 'gzip'])(
    'with %s, the load and first run take under 350 kB, and a reload little',
    async (encodings) => {
      const proxy = await metered(server, encodings);
      const { page, press, screen, reload } = await open(undefined, { on: proxy, serviceWorkers: 'allow' });
      await press('F8');
      await screen().toBe('Hello World!');
      await isKept(page);
      const first = proxy.sentBytes();
      expect(first).toBeLessThan(350_000);
      await reload();
      await screen().toBe('Hello World!');
      expect(proxy.sentBytes() - first).toBeLessThan(15_000);
    },
  );

  test('only an address that names its content is cached for good', async () => {
    const cachingOf = async (path) => (await server.http.get(path)).headers['cache-control'];
    expect(await cachingOf(`/playground/main.js?v=${RELEASE}`)).toMatch(/immutable/);
    for (const path of ['/', '/playground/main.js', '/playground/main.js?v=old', '/playground/service-worker.js'])
      expect(await cachingOf(path)).toBe('no-cache');
  });

  test.each(['allow', 'block'])(
    'it works when the server has gone, with service workers on %s',
    async (serviceWorkers) => {
      const own = await serveForTest();
      const setup = { ...printing('hi'), cases: [{ input: 'a', expectedOutput: 'a' }] };
      const { page, press, click, fromMenu, shows, screen, reload, follow } = await open(undefined, {
        on: own,
        serviceWorkers,
      });
      await (serviceWorkers === 'allow' ? isKept(page) : page.waitForLoadState('networkidle'));
      await own.close();
      if (serviceWorkers === 'allow') await reload();
      await follow(setup);
      await shows('#tests-note').toBe('1 of 1 passed');
      await press('F8');
      await screen().toBe('hi');
      await fromMenu('Translate');
      await shows('#translation .cm-line').toContain('#include');
      await click('Close');
    },
  );

  test('it picks up a new release, keeps the work, and then has that release without the server', async () => {
    const site = await staticHost();
    const { page, type, shows, click, reload, press, screen } = await open(printing('hi'), {
      on: site,
      serviceWorkers: 'allow',
    });
    await isKept(page);
    await type('mine');
    site.edit = (text) => text.replaceAll(RELEASE, 'next');
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    await shows('#toast').toMatch(/^There is a new release/);
    await Promise.all([page.waitForEvent('load'), click('Reload')]);
    expect(await page.locator('html').getAttribute('data-release')).toBe('next');
    site.stop();
    await reload();
    await shows('[data-release="next"] #source .cm-line').toBe(',[.,]mine');
    await press('F8');
    await screen().toBe('hi');
    await eventually(() => page.evaluate(() => caches.keys())).toEqual([expect.stringMatching(/ next$/)]);
  });

  test('only the compact view may be framed', async () => {
    const framingOf = async (path) => {
      const { headers } = await server.http.get(path);
      return [headers['x-frame-options'], /frame-ancestors.*/.exec(headers['content-security-policy'])?.[0]];
    };
    expect(await framingOf('/playground/embed.html')).toEqual([undefined, undefined]);
    for (const path of ['/', '/playground/main.js', '/playground/icon.svg'])
      expect(await framingOf(path)).toEqual(['SAMEORIGIN', "frame-ancestors 'none'"]);
  });

  test('Embed gives an iframe that runs in a lesson, and neither reads nor changes the saved programs', async () => {
    let code;
    const lesson = await listen((_, answer) => answer.setHeader('content-type', 'text/html').end(code));
    const { page, type, shows, fromMenu } = await open(setupOf(',[.,]', { input: 'hi' }), { elsewhere: lesson.url });
    await type('mine');
    await shows('#saved').toBe('Saved');
    await fromMenu('Embed');
    code = await page.getByRole('textbox', { name: 'HTML to paste' }).inputValue();
    const before = await storedIn(page);

    const reader = await page.context().newPage();
    await reader.addInitScript(() => {
      for (const name of ['indexedDB', 'localStorage', 'sessionStorage', 'BroadcastChannel'])
        Object.defineProperty(window, name, { get: () => Object.assign(window, { used: name }) });
    });
    await reader.goto(lesson.url);
    const frame = reader.frameLocator('iframe');
    await frame.getByText('mine').waitFor();
    await frame.getByRole('textbox', { name: 'Source' }).pressSequentially('+');
    await frame.getByRole('button', { name: 'Run', exact: true }).click();
    await eventually(() => frame.locator('.xterm-rows').textContent()).toMatch(/^hi/);
    expect(await frame.locator('#programs').isVisible()).toBe(false);
    expect(await reader.frames()[1].evaluate(() => window.used)).toBeUndefined();
    expect(await storedIn(page)).toEqual(before);
  });
});
