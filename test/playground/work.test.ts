import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LOCAL_SERVICE, toCurl } from '../../src/playground/work/curl.js';
import { fromFragment, toFragment } from '../../src/playground/work/link.js';
import { scratchDirectory } from '../support/server.js';
import { describeInBrowser, setupOf } from './support.js';

const FORMAT_1 =
  'eyJwcm9ncmFtIjoiKyIsImlucHV0Ijoiw6kiLCJsYW5ndWFnZSI6ImJyYWluZnVjayIsImRpYWxlY3QiOiJ0aW8iLCJzZXR0aW5ncyI6eyJzdGVwcyI6IjUifX0';
const FORMAT_2 =
  'eJxFj1FqxDAQQ--i72EphX7Ud2h7gGw-Js6sa-LYxjOGlJAD9Ry9WEkXtn9CCOlpR20lNF7hQNc8XGgEIebaDQ4_3yAkzqFzEDhMjWO-db-AMEdO4s-UxQKCilnMQeF2qElVOLw84SDcYpJ3Xs8C8Z_lMoHAuiictS6EGHJpom_c_r2pCS-1xGwKNzyPBM8qp94fdAyCbFW8yfzR7W5OOM5wWSu3v8WNvYHuN0UfeHCvBPuqMsMN2K4ZlHtK43H8Ai7GW-w';
const FULL = setupOf(',\n[.,]', {
  input: 'é',
  dialect: 'tio',
  settings: { steps: '50' },
  fileName: 'echo.b',
  asks: true,
  ignoresMarks: true,
  breakpoints: [2],
  cases: [{ input: 'a', expectedOutput: 'b' }],
  compare: 'exact',
  progress: { step: 9, typed: ['x\n', null] },
});

test('links of formats 1 and 2 open, and one of a later format does not', async () => {
  expect(await fromFragment(`#1.${FORMAT_1}`)).toEqual(
    setupOf('+', { input: 'é', dialect: 'tio', settings: { steps: '5' } }),
  );
  expect(await fromFragment(`#2.${FORMAT_2}`)).toEqual(FULL);
  for (const link of [`#2.${FORMAT_1}`, `#3.${FORMAT_2}`]) expect(await fromFragment(link)).toBeUndefined();
});

test('in a link of format 1, an empty input still has an end', async () => {
  const link = Buffer.from(JSON.stringify(setupOf(','))).toString('base64url');
  expect(await fromFragment(`#1.${link}`)).toEqual(setupOf(',', { asks: false }));
});

test('a link that is cut short, ill-shaped or a bomb does not open', async () => {
  const bomb = deflateSync(JSON.stringify(setupOf('+'.repeat(2 ** 25)))).toString('base64url');
  const illShaped = await toFragment(setupOf('+', { progress: { step: -1, typed: [] } }));
  for (const link of [`#2.${FORMAT_2.slice(0, -8)}`, illShaped, `#2.${bomb}`, '#2', '#'])
    expect(await fromFragment(link)).toBeUndefined();
});

test('curl asks for the time that the run has needed, and says when the service will not give it', () => {
  const state = { status: 'ok', steps: 9, outputLength: 0, timeMs: 4000 };
  expect(toCurl(setupOf('+'), state, LOCAL_SERVICE)).toMatchObject({
    command: expect.stringContaining('"timeMs":60000'),
    remark: '',
  });
  expect(toCurl(setupOf('+'), { ...state, timeMs: 70_000 }, LOCAL_SERVICE).remark).toMatch(
    /allows limits.timeMs of 60000/,
  );
});

describeInBrowser('the work', (open) => {
  test('a share link holds everything, and markup stays text', async () => {
    const input = `<img src=x onerror="window.hacked=1">'\r\n`;
    const setup = setupOf(',[.,] </script>', { input, dialect: 'tio', settings: { cellBits: '16' } });
    const { page, press, screen, click, copied, fromMenu } = await open(setup);
    await press('Control+Enter');
    await screen().toContain('<img src=x');
    expect(await page.locator('main img:not(.cm-widgetBuffer), main script').count()).toBe(0);

    const link = await copied(() => click('Share link'));
    expect(await fromFragment(new URL(link).hash)).toEqual({ ...setup, progress: { step: 124, typed: [] } });
    const quoted = / -d '(.*)'$/.exec(await copied(() => fromMenu('Copy as curl')))[1];
    expect(JSON.parse(quoted.replaceAll("'\\''", "'"))).toEqual({
      program: setup.program,
      input,
      dialect: 'tio',
      machine: { cellBits: 16 },
    });
  });

  test('a link opens at its step, and a reload keeps all of it', async () => {
    const { page, shows, screen, click, copied } = await open(FULL);
    await shows('#status').toMatch(/^Paused after 9 steps/);
    await page.reload();
    await shows('#status').toMatch(/^Paused after 9 steps/);
    await screen().toBe('éx\nx');
    expect(await fromFragment(new URL(await copied(() => click('Share link'))).hash)).toEqual(FULL);
  });

  test('curl gives what the page shows, with typed input and for a program too long for an argument', async () => {
    const { page, press, shows, copied, fromMenu } = await open(setupOf(`,[.,]${"it's $HOME\n".repeat(20_000)}`));
    await press('F8');
    await shows('#status').toMatch(/^Waiting/);
    await page.keyboard.type('é\\n\n');
    await shows('#status').toBe('Waiting for input after 15 steps.');
    const script = join(scratchDirectory(), 'copied.sh');
    writeFileSync(script, await copied(() => fromMenu('Copy as curl')));
    const { stdout } = await promisify(execFile)('sh', [script]);
    expect(JSON.parse(stdout)).toMatchObject({ output: 'é\\n\n', steps: 15 });
  });

  test('a link that is too long to work says so, and so does one that cannot be read', async () => {
    const { page, shows, click, drop } = await open();
    await drop('noise.b', randomBytes(800_000).toString('base64').replaceAll('+', '\n'));
    await shows('#toast').toMatch(/^Opened/);
    await click('Share link');
    await shows('#toast').toMatch(/too long for a link/);
    await page.evaluate(() => location.assign('#2.abc'));
    await shows('#toast').toMatch(/cannot be read/);
  });

  test('a dropped file replaces the text, which can be undone', async () => {
    const { page, shows, click, drop } = await open(setupOf('old'));
    await drop('a.ook', 'Ook. Ook.');
    await shows('#source .cm-line, #language :checked').toBe('Ook!|Ook. Ook.');
    await click('Undo');
    await shows('#source .cm-line, #language :checked').toBe('Brainfuck|old');
    await drop('b.b', 'new');
    await shows('#source .cm-line').toBe('new');
    await page.getByRole('textbox', { name: 'Source' }).press('Control+z');
    await shows('#source .cm-line').toBe('old');
  });

  test("Open reads any usual encoding and leaves an example's input behind, and Save writes the text", async () => {
    const { page, shows, click, downloaded } = await open();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Open')]);
    await chooser.setFiles({
      name: 'wide.bf',
      mimeType: 'text/plain',
      buffer: Buffer.from('\ufeff+. é\r\n', 'utf16le'),
    });
    await shows('#input-note').toBe('0 bytes');
    expect(await downloaded(() => page.keyboard.press('Control+s'))).toEqual(['wide.bf', '+. é\r\n']);
  });
});
