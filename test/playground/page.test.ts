import { expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { EXAMPLES } from '../../src/playground/examples.js';
import { toRequest } from '../../src/playground/setup.js';
import { eventually, serveForTest } from '../support/server.js';
import { describeInBrowser, setupOf, staticHost } from './support.js';

test('the examples do what they say', () => {
  const outcomes = EXAMPLES.map(({ setup }) => {
    const { program, ...options } = toRequest(setup);
    const { status, output } = run(program, { ...options, input: setup.input || 'HAL\n', limits: { steps: 1e6 } });
    return status === 'ok' ? output.slice(0, 12) : status;
  });
  expect(outcomes).toEqual(['Hello World!', 'desserts', 'IBM\n', '42', '*\n**\n***\n***', 'step_limit', 'Oook?']);
});

/** Puts a script ahead of the worker's own. */
const spying = (spy) => (context) =>
  context.route(/\/worker\.js/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ contentType: 'text/javascript', body: spy + (await response.text()) });
  });

describeInBrowser('the playground', (open, server) => {
  test('a newcomer runs the first example with Ctrl+Enter', async () => {
    const { press, shows, screen } = await open();
    await press('Control+Enter');
    await screen().toBe('Hello World!');
    await shows('#status').toMatch(/^Finished after 324 steps/);
  });

  test('it works from a static host, and brings its content policy along', async () => {
    const { page, press, screen, copied, fromMenu } = await open(undefined, { on: await staticHost() });
    await press('Control+Enter');
    await screen().toBe('Hello World!');
    expect(await copied(() => fromMenu('Copy as curl'))).toMatch(/^curl 'http:\/\/localhost:3000\/v1\/run' -d/);
    const own = await page.locator('meta[http-equiv]').getAttribute('content');
    expect(own.match(/'\w*-?unsafe[^']*'/g)).toEqual(["'wasm-unsafe-eval'"]);
    const { headers } = await server.http.get('/playground/worker.js');
    expect(headers['content-security-policy']).toBe(`${own.replaceAll('; ', ';')};frame-ancestors 'none'`);
  });

  test('the worker never tries to make code from a string', async () => {
    const spy = 'self.tries = 0; self.Function = new Proxy(Function, { construct: () => { self.tries++; } });';
    const { page, press, screen } = await open(undefined, { prepare: spying(spy) });
    await press('Control+Enter');
    await screen().toBe('Hello World!');
    expect(await page.workers()[0].evaluate(() => self.tries)).toBe(0);
  });

  test('a run takes only the memory that it needs', async () => {
    const spy = `WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
      construct: (Memory, [size]) => ((self.mebibytes = size.maximum / 16), new Memory(size)),
    });`;
    const { page, press, shows, click } = await open(setupOf('+'), { prepare: spying(spy) });
    const taken = async () => {
      await press('F8');
      await shows('#status').toMatch(/^Finished/);
      await eventually(() => page.workers().length).toBe(1);
      return Math.floor(await page.workers()[0].evaluate(() => self.mebibytes));
    };
    expect(await taken()).toBe(4);
    await click('Machine and limits');
    await page.getByLabel('Tape size').fill('60,000,000');
    await shows('#status').toMatch(/^Ready/);
    expect(await taken()).toBe(67);
  });

  test.each([
    ['ook', 'ook. a book! OOK! ook! ook.', 'ook. a book! OOK!'],
    ['ook', '. ! !.', '. !'],
    ['spoon', '001 0110 1', '001 0110'],
  ])('the whole of a command is marked in %s: %s', async (language, program, first) => {
    const { press, shows } = await open(setupOf(program, { language, input: 'A' }));
    await press('F9');
    await shows('.current').toBe(first);
  });

  test('a server that needs a key runs nothing for the page, and curl is told of the key', async () => {
    const { press, screen, copied, fromMenu } = await open(undefined, {
      on: await serveForTest({ API_KEYS: 'sesame' }),
    });
    await press('Control+Enter');
    await screen().toBe('Hello World!');
    expect(await copied(() => fromMenu('Copy as curl'))).toContain('-H "Authorization: Bearer $TAPEHEAD_KEY"');
  });

  test('errors are marked in place, and refusals are put in words', async () => {
    const { page, press, shows, click } = await open(setupOf('Ook. Ook.\nOok? Ook!', { language: 'ook' }));
    await shows('.fault').toBe('Ook? Ook!');
    await press('Control+Enter');
    await shows('#status').toMatch(/does not parse.*line 2, column 1/);
    await click('Machine and limits');
    await page.getByLabel('Tape size').fill('1e9');
    await press('Control+Enter');
    await shows('#status').toBe('Not run. “tape size”: must be at most 67108864');
  });

  test('brackets match, and the heat map shows where the steps went', async () => {
    const { page, shows } = await open(setupOf('++[>++++++++[-]<-]'));
    await page.getByRole('textbox', { name: 'Source' }).press('End');
    await shows('.cm-matchingBracket').toBe('[|]');
    await page.getByLabel('Heat map').check();
    await shows('#hot-loops button').toBe('55.7% at 1:13|41.0% at 1:3');
    await shows('.heat[style*="1.00"]').toBe('[-]');
  });

  test('a text in another language gets a warning, and one click switches', async () => {
    const { press, shows, click, screen, page } = await open(setupOf('Ook. Ook! Ook! Ook.', { input: 'A' }));
    await shows('#warning-text').toBe('This looks like Ook!, but was read as Brainfuck.');
    await click('Switch to Ook!');
    await press('Control+Enter');
    await screen().toBe('A');
    expect(await page.locator('#warning').isVisible()).toBe(false);
  });

  test('cases get verdicts, and a failed one opens at its first wrong byte', async () => {
    const cases = [
      { input: 'ab', expectedOutput: 'ab' },
      { input: 'a\nbéc', expectedOutput: 'a\nbèc' },
    ];
    const { page, shows, click } = await open(setupOf(',[.,]', { cases }));
    await page.getByRole('radio', { name: 'Tests' }).check();
    await click('Add a case');
    await page.getByLabel('Expected output').last().fill('x');
    await click('Run tests');
    await shows('#tests-note, .case strong').toBe('1 of 3 passed|Accepted|Wrong answer|Wrong answer');
    await page.getByRole('button', { name: 'Debug' }).first().click();
    await shows('#status').toMatch(/^Paused after 14 steps.*writes byte 5 of/);
    await shows('.current, .cell.pointer b').toBe('.|169');
    await page.getByRole('button', { name: 'Debug' }).last().click();
    await shows('#status').toMatch(/^Finished.*ends too early/);
    await page.getByRole('textbox', { name: 'Source' }).press('+');
    await shows('#tests-note, .case strong').toBe('3 cases|||');
  });

  test('a translation is shown and downloaded', async () => {
    const { page, shows, click, fromMenu, downloaded } = await open(setupOf(',.', { fileName: 'echo.b' }));
    await fromMenu('Translate');
    await shows('#translation .cm-line').toContain('#include');
    await page.locator('#target').getByRole('radio', { name: 'Ook!' }).check();
    await shows('#translation .cm-line').toMatch(/^Ook/);
    expect(await downloaded(() => click('Download'))).toEqual(['echo.ook', 'Ook. Ook! Ook! Ook.\n']);
  });

  test('search finds commands, and the reference lists them', async () => {
    const { page, shows, fromMenu } = await open(setupOf('+[-]>[-]'));
    await fromMenu('Find and replace');
    await page.keyboard.type('[-]');
    await eventually(async () => (await page.locator('.cm-searchMatch').allTextContents()).join('')).toBe('[-][-]');
    await fromMenu('Commands and keys');
    await shows('#commands tr:nth-child(3) td').toBe('+|Add 1 to the cell|Ook. Ook.|1');
  });

  test('it fits a phone, follows the colour scheme, and Tab reaches every view', async () => {
    const { page, press, click, screen } = await open(undefined, {
      viewport: { width: 340, height: 700 },
      colorScheme: 'dark',
    });
    const look = () =>
      page.evaluate(() => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor]);
    expect(await look()).toEqual([340, 'rgb(20, 21, 23)']);
    const reached = [];
    for (let count = 0; count < 48; count++) {
      await press('Tab');
      reached.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id));
    }
    expect(reached).toEqual(expect.arrayContaining(['Source', 'run', 'Step back', 'Input', 'Output', 'Cells']));

    await page.evaluate(() => scrollTo(0, 0));
    await click('Run');
    await screen().toBe('Hello World!');
    const { y, height } = await page.locator('#output').boundingBox();
    expect([y > 0, y + height <= 700, (await look())[0]]).toEqual([true, true, 340]);
  });
});
