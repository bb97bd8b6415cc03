import { expect, test } from 'vitest';
import { RELATIVE_NAMES, SPELLING_NAMES, TITLES } from '../../src/core/language/names.js';
import { eventually } from '../support/server.js';
import { describeInBrowser, EXAMPLE_OUTPUTS, setupOf } from './support.js';

describeInBrowser('the languages', (open) => {
  test.each([
    ['spelling', SPELLING_NAMES],
    ['relative', RELATIVE_NAMES],
  ])('each %s offers an example that runs and steps back, and a reference', async (_, languages) => {
    const { page, press, shows, click, fromMenu, downloaded } = await open(setupOf('', { language: 'aura' }));
    for (const language of languages) {
      await page.getByLabel('Language').selectOption({ label: TITLES[language] });
      await click('Load it');
      await shows('#status').toMatch(/^Ready/);
      await press('F8');
      await shows('#status').toMatch(/^Finished/);
      expect((await downloaded(() => fromMenu('Save the output')))[1]).toBe(EXAMPLE_OUTPUTS[language]);
      await press('F9');
      await shows('#status').toMatch(/^Paused/);
      await fromMenu('Commands and keys');
      await shows('#command-heads').toContain(TITLES[language]);
      await click('Close');
    }
  });

  test('a file sets the language by its ending', async () => {
    const { page, press, shows, screen, click } = await open();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click('Open')]);
    await chooser.setFiles({ name: 'three.thr', mimeType: 'text/plain', buffer: Buffer.from(';:::;;;;;;:') });
    await shows('#language :checked, #source .token-add, #source .token-io').toBe('THRAT|:::|:');
    await press('F8');
    await screen().toBe('3');
  });

  test.each(['\n', '\r\n'])('the mark keeps its column down short rows of a grid that end in %j', async (end) => {
    const program = ['$\t=\\', 'a', '', 'abc', 'abc+'].join(end);
    const { page, press, shows } = await open(setupOf(program, { language: 'path', progress: { step: 3, typed: [] } }));
    const boxes = [];
    for (const line of [1, 2, 3, 4, 5]) {
      await shows('#status').toMatch(`line ${line}, column 4.`);
      boxes.push(await page.locator('.current').boundingBox());
      await press('F10');
    }
    expect(boxes.filter(({ x, width }) => Math.abs(x - boxes[0].x) > 1 || width < 5)).toEqual([]);
    expect(new Set(boxes.map(({ y }) => y)).size).toBe(5);
  });

  test('a wide grid does not wrap, and scrolls to its place on a phone', async () => {
    const setup = setupOf(`$${'='.repeat(200)}+`, { language: 'snusp-core', progress: { step: 201, typed: [] } });
    const { page, shows } = await open(setup, { viewport: { width: 340, height: 700 } });
    await shows('.current').toBe('+');
    await eventually(async () => (await page.locator('.current').boundingBox()).x).toBeLessThan(340);
    expect((await page.locator('#source .cm-line').boundingBox()).height).toBeLessThan(30);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });

  test('Doublefuck shows both tapes, and steps over a loop of the second', async () => {
    const setup = setupOf('+v//{\\}', { language: 'doublefuck', progress: { step: 4, typed: [] } });
    const { page, press, shows } = await open(setup);
    await shows('.current, #tape-note, .cell.pointer b').toBe('{|Pointer at 0 · second at 1|1|2');
    await press('F7');
    await shows('#status').toMatch(/^Finished after 9 steps/);
    await shows('#second-tape .cell.changed small').toBe('1');
    await page.getByLabel('Language').selectOption('brainfuck');
    await eventually(() => page.locator('#second-tape').isVisible()).toBe(false);
  });

  test('Bloated SNUSP shows the row that the run is on', async () => {
    const { page, press, shows } = await open(setupOf('+:++', { language: 'snusp-bloated' }));
    await press('F8');
    await shows('#tape-note, .cell.pointer b').toBe('Row -1 · Pointer at 0|2');
    expect(await page.locator('#changes').isVisible()).toBe(false);
    for (let count = 0; count < 3; count++) await press('F9');
    await shows('.current, #tape-note, .cell.pointer b').toBe(':|Row 0 · Pointer at 0|1');
  });

  test('l33t shows its memory, and says when it runs beyond the text', async () => {
    const { press, shows } = await open(setupOf('g0t7 l9', { language: 'l33t' }));
    await press('F10');
    await shows('#tape-title, .cell:not(.zero) b').toBe('Memory|7|9|10');
    await shows('#status, .current').toBe('Paused after 1 step. The next command is at an address beyond the text.');
    await press('F9');
    await shows('.current').toBe('g0t7');
  });

  test.each([
    ['brainfork', '+[Y+]', 'Y|Too many threads. At line 1, column 3.'],
    ['l33t', 'and 3nd', '3nd|Memory fault. At line 1, column 5.'],
  ])('a fault of %s is named and marked', async (language, program, expected) => {
    const { press, shows } = await open(setupOf(program, { language }));
    await press('F8');
    await shows('.fault, #status').toContain(expected);
  });

  test('L00P asks for a number, and its cases are judged', async () => {
    const cases = [{ input: '4', expectedOutput: '8' }];
    const { page, press, shows, screen, click } = await open(setupOf(';*:&', { language: 'l00p', cases }));
    await press('F8');
    await shows('#status').toMatch(/^Waiting/);
    await page.keyboard.type('-21\n');
    await screen().toBe('-21\n-42');
    await page.getByRole('radio', { name: 'Tests' }).check();
    await click('Run tests');
    await shows('#tests-note').toBe('1 of 1 passed');
  });

  test('what a language lacks is hidden, or refused by name', async () => {
    const { page, press, shows, fromMenu } = await open(setupOf('+#+'));
    const areShown = () => Promise.all(['#heat', '#marks', '#over-on'].map((id) => page.locator(id).isVisible()));
    await page.getByLabel('Heat map').check();
    await shows('#status').toMatch(/^Breakpoint/);
    await eventually(areShown).toEqual([true, true, true]);
    await page.getByLabel('Language').selectOption('snusp-core');
    await eventually(areShown).toEqual([false, false, false]);
    await press('F2');
    await shows('#status').toMatch(/Core SNUSP has no loops to step out of.$/);
    await press('F8');
    await shows('#status').toMatch(/^Finished after 3 steps/);
    await fromMenu('Translate');
    await shows('#translation-note').toMatch(/^Core SNUSP cannot be translated/);
    expect(await page.locator('#download-translation').isVisible()).toBe(false);
  });

  test('the translations are those that are text', async () => {
    const { page, shows, click, fromMenu, downloaded } = await open(setupOf(',.'));
    await fromMenu('Translate');
    await shows('#target label').toBe(' C| Python| Brainfuck| Ook!| Spoon| F*ckF*ck');
    await page.locator('#target').getByRole('radio', { name: 'F*ckF*ck' }).check();
    await shows('#translation .cm-line').toMatch(/^kerb/);
    expect(await downloaded(() => click('Download'))).toEqual(['program.ff', 'kerb cook\n']);
  });
});
