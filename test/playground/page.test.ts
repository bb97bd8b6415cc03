import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { run } from '../../src/index.js';
import { EXAMPLES } from '../../src/playground/examples.js';
import { fromFragment, toFragment, toRequest } from '../../src/playground/setup.js';
import { describeIf, findCommand } from '../support/needs.js';
import { ENDLESS, eventually, serveForSuite, serveForTest } from '../support/server.js';

const executablePath = process.env.CHROMIUM ?? findCommand('chromium', 'chromium-browser', 'google-chrome');
const setupOf = (program, rest = {}) => ({
  program,
  input: '',
  language: 'brainfuck',
  dialect: 'classic',
  settings: {},
  ...rest,
});

test('the examples do what they say', () => {
  const outcomes = EXAMPLES.map((example) => {
    const { program, ...options } = toRequest(example);
    const { status, output } = run(program, { ...options, limits: { steps: 1e6 } });
    return status === 'ok' ? output.slice(0, 12) : status;
  });
  expect(outcomes).toEqual(['Hello World!', 'desserts', '42', '*\n**\n***\n***', 'step_limit', 'Oook?']);
});

test('a link of format 1 opens, and one of a later format does not', () => {
  const link =
    'eyJwcm9ncmFtIjoiKyIsImlucHV0Ijoiw6kiLCJsYW5ndWFnZSI6ImJyYWluZnVjayIsImRpYWxlY3QiOiJ0aW8iLCJzZXR0aW5ncyI6eyJzdGVwcyI6IjUifX0';
  expect(fromFragment(`#1.${link}`)).toEqual(setupOf('+', { input: 'é', dialect: 'tio', settings: { steps: '5' } }));
  expect(fromFragment(`#2.${link}`)).toBeUndefined();
});

describeIf(
  executablePath,
  'Chromium is not on the PATH, and CHROMIUM is not set',
  'the playground in a browser',
  () => {
    const server = serveForSuite({ RATE_LIMIT: '1200' });
    let browser;
    beforeAll(async () => {
      const args = [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--disable-quic',
        '--no-first-run',
      ];
      browser = await chromium.launch({ executablePath, args });
    });
    afterAll(() => browser.close());

    /** Every test also fails on a script error, a breach of the content policy, or a request to elsewhere. */
    async function open(setup, { on = server, ...options } = {}) {
      const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
      const page = await context.newPage();
      const faults = [];
      const statuses = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on(
        'console',
        (message) => /Content Security Policy|CodeMirror/.test(message.text()) && faults.push(message.text()),
      );
      page.on('request', (request) => request.url().startsWith(on.url) || faults.push(request.url()));
      page.on('response', (response) => response.url().endsWith('/v1/run') && statuses.push(response.status()));
      onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
      });
      await page.goto(`${on.url}/${setup ? toFragment(setup) : ''}`);
      const shows = (selector) =>
        eventually(() =>
          page
            .locator(selector)
            .allTextContents()
            .then((texts) => texts.join('|')),
        );
      return { page, statuses, shows, press: (key) => page.keyboard.press(key) };
    }

    test('a newcomer runs the first example with Ctrl+Enter', async () => {
      const { press, shows } = await open();
      await press('Control+Enter');
      await shows('#output .cm-line').toBe('Hello World!');
      await shows('#status').toMatch(/^Finished after 324 steps/);
    });

    test('stepping goes both ways, and marks the command, the input and the cells', async () => {
      const { page, press, shows } = await open(setupOf('😀,>,.', { input: 'ab' }));
      for (let count = 0; count < 3; count++) await press('F10');
      await shows('#status').toMatch(/^Paused after 3 steps/);
      await shows('.current, .read, .cell.pointer b').toBe('.|ab|98');
      await page.getByRole('button', { name: 'Step back' }).click();
      await shows('.current, .read, .cell.changed small').toBe(',|a|1');
      await page.getByRole('radio', { name: 'Character' }).check();
      await shows('.cell:not(.zero) b').toBe('a');
      await page.locator('#tape-format').getByRole('radio', { name: 'Hex' }).check();
      await shows('.cell:not(.zero) b').toBe('61');
    });

    test('breakpoints and the slider move through the run, and an edit forgets it', async () => {
      const { page, press, shows } = await open(setupOf('+++[-.#]'));
      await press('F8');
      await shows('#status').toMatch(/^Breakpoint 1 of 3 after 6 steps/);
      await press('F8');
      await press('F8');
      await press('Shift+F8');
      await shows('#status').toMatch(/^Breakpoint 2 of 3/);
      await page.locator('#slider').fill('2');
      await shows('.cell.pointer b, #output-note').toBe('0 bytes|2');
      await page.getByRole('textbox', { name: 'Source' }).press('+');
      await shows('#status, .current').toMatch(/^Ready[^|]*$/);
    });

    test('a held key stays under the rate limit, and ends on the last step asked for', async () => {
      const { page, shows, statuses } = await open(setupOf(ENDLESS), { on: await serveForTest({ RATE_LIMIT: '40' }) });
      for (let count = 0; count < 150; count++) {
        await page.keyboard.down('F10');
        await page.waitForTimeout(10);
      }
      await shows('#status').toMatch(/^Paused after 150 steps/);
      expect(new Set(statuses)).toEqual(new Set([200]));
    });

    test('a late answer is never shown over a newer one', async () => {
      const { page, press, shows } = await open(setupOf('+'.repeat(9)));
      await press('Control+Enter');
      await shows('#status').toMatch(/^Finished/);
      const late = new Promise((resolve) => page.route('**/v1/run', resolve, { times: 1 }));
      await page.locator('#slider').fill('2');
      const held = await late;
      await page.waitForTimeout(400);
      await page.locator('#slider').fill('7');
      await shows('.cell.pointer b').toBe('7');
      await held.continue().catch(() => {});
      await page.waitForTimeout(200);
      await shows('.cell.pointer b').toBe('7');
    });

    test('a long run shows that it is running, and Stop frees the worker', async () => {
      const { page, press, shows } = await open(setupOf(ENDLESS, { settings: { timeMs: '50000', steps: '9e15' } }));
      await press('Control+Enter');
      await shows('#status').toMatch(/^Running… \d+ s/);
      await page.getByRole('button', { name: 'Stop' }).click();
      await shows('#status').toMatch(/^Stopped/);
      await eventually(() => server.metric('tasks_running')).toBe(0);
    });

    test('errors are marked in place, and refusals are put in words', async () => {
      const { page, press, shows } = await open(setupOf('Ook. Ook.\nOok? Ook!', { language: 'ook' }));
      await shows('.fault').toBe('Ook? Ook!');
      await press('Control+Enter');
      await shows('#status').toMatch(/does not parse.*line 2, column 1/);
      await page.getByRole('button', { name: 'Machine and limits' }).click();
      await page.getByLabel('Time limit').fill('999999');
      await press('Control+Enter');
      await shows('#status').toBe('Not run. “time limit”: must be at most 60000');
    });

    test('brackets match, and the heat map shows where the steps went', async () => {
      const { page, shows } = await open(setupOf('++[>++++++++[-]<-]'));
      await page.getByRole('textbox', { name: 'Source' }).press('End');
      await shows('.cm-matchingBracket').toBe('[|]');
      await page.getByLabel('Heat map').check();
      await shows('#hot-loops button').toBe('55.7% at 1:13|41.0% at 1:3');
      await shows('.heat[style*="1.00"]').toBe('[-]');
    });

    test('a share link holds everything, and markup stays text', async () => {
      const input = `<img src=x onerror="window.hacked=1">'\r\n`;
      const setup = setupOf(',[.,] </script>', { input, dialect: 'tio', settings: { cellBits: '16' } });
      const { page, press, shows } = await open(setup);
      await press('Control+Enter');
      await shows('#output .cm-line').toContain('<img src=x');
      expect(await page.locator('main img:not(.cm-widgetBuffer), main script').count()).toBe(0);

      const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
      const copied = async (name, start) => {
        await page.getByRole('button', { name }).click();
        await eventually(clipboard).toMatch(start);
        return clipboard();
      };
      expect(fromFragment(new URL(await copied('Share link', /^http/)).hash)).toEqual(setup);
      const quoted = / -d '(.*)'$/.exec(await copied('Copy as curl', /^curl/))[1];
      expect(JSON.parse(quoted.replaceAll("'\\''", "'"))).toEqual({
        program: setup.program,
        input,
        dialect: 'tio',
        machine: { cellBits: 16 },
      });
    });

    test('a full tape and a mebibyte of output are drawn only as far as they are in sight', async () => {
      const { page, press, shows } = await open(setupOf(`${'+>'.repeat(29_999)}${'+'.repeat(65)}[.]`));
      await press('Control+Enter');
      await shows('#output-note, .cell.pointer small').toBe('1,048,576 bytes|29999');
      await page.locator('#output-format').getByRole('radio', { name: 'Hex' }).check();
      await shows('.hex-row:first-child').toMatch(/^000000 {2}41 41/);
      expect(await page.locator('.cell, .hex-row').count()).toBeLessThan(200);
    });

    test('it asks for a key when the server needs one', async () => {
      const { page, press, shows } = await open(undefined, { on: await serveForTest({ API_KEYS: 'sesame' }) });
      for (const [key, status] of [
        ['wrong', /does not accept/],
        ['sesame', /^Ready/],
      ]) {
        await page.getByLabel('API key').fill(key);
        await press('Enter');
        await shows('#status').toMatch(status);
      }
      await press('Control+Enter');
      await shows('#output .cm-line').toBe('Hello World!');
    });

    test('it fits a phone, follows the colour scheme, and Tab reaches every view', async () => {
      const { page, press } = await open(undefined, { viewport: { width: 340, height: 700 }, colorScheme: 'dark' });
      expect(
        await page.evaluate(() => [
          document.documentElement.scrollWidth,
          getComputedStyle(document.body).backgroundColor,
        ]),
      ).toEqual([340, 'rgb(20, 21, 23)']);
      const reached = [];
      for (let count = 0; count < 24; count++) {
        await press('Tab');
        reached.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id));
      }
      expect(reached).toEqual(expect.arrayContaining(['Source', 'run', 'Step back', 'Input', 'Output', 'Cells']));
    });
  },
);
