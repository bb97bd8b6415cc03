import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { eventually } from '../support/server.js';
import { describeInBrowser, setupOf } from './support.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const CASES = [
  { input: 'a', expectedOutput: 'a' },
  { input: 'b', expectedOutput: '' },
];
const PHONE = { isMobile: true, hasTouch: true };

const focusOf = (page) =>
  eventually(() => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.id));

/** Whether nothing hides it, and it needs no scrolling to. */
const isInView = (page, selector) =>
  page.locator(selector).evaluate((target) => {
    const { left, right, top, bottom } = target.getBoundingClientRect();
    const isAt = (y) => target.contains(document.elementFromPoint((left + right) / 2, y));
    return isAt(top + 2) && isAt(bottom - 2);
  });

describeInBrowser('the page on a phone', (open) => {
  test('the marked command, the tape, Step, Run and Input are in view together, in both positions', async () => {
    const program = `${'+>\n'.repeat(60)}.`;
    const setup = setupOf(program, { input: 'a', progress: { step: 100, typed: [] } });
    const { page, shows } = await open(setup, { ...PHONE, viewport: { width: 390, height: 844 } });
    let step = 100;
    for (const [width, height] of [
      [390, 844],
      [844, 390],
      [390, 664],
      [667, 375],
    ]) {
      await page.setViewportSize({ width, height });
      await page.locator('#step-on').tap();
      await shows('#status').toMatch(`Paused after ${++step} steps`);
      for (const selector of ['.current', '.cell.pointer', '#step-on', '#run', '#input-tabs'])
        await eventually(async () => [selector, width, await isInView(page, selector)]).toEqual([
          selector,
          width,
          true,
        ]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });

  test('the tape shows the pointer of a link that opens in the middle of a run', async () => {
    const { follow, shows } = await open(setupOf(''), { ...PHONE, viewport: { width: 390, height: 844 } });
    await shows('.cell.pointer small').toBe('0');
    await follow(setupOf('+>'.repeat(200), { progress: { step: 300, typed: [] } }));
    await shows('#tape-note, .cell.pointer small').toBe('Pointer at 150|150');
  });

  test('a row of keys types the commands, and smart punctuation is undone', async () => {
    const { page, shows } = await open(setupOf(''), { ...PHONE, viewport: { width: 390, height: 844 } });
    for (const key of await page.locator('#keys button').all()) await key.tap();
    await page.keyboard.insertText('—');
    await shows('#source .cm-line').toBe('><+-.,[]--');
    for (const field of ['#source .cm-content', '#input .cm-content', '#typed']) {
      const values = ['autocorrect', 'autocapitalize', 'spellcheck'].map((name) =>
        page.locator(field).getAttribute(name),
      );
      expect(await Promise.all(values)).toEqual(['off', 'off', 'false']);
    }
  });
});

describeInBrowser('the page by keyboard and screen reader', (open) => {
  test('arrow keys move through Examples and the cells, and only Enter acts', async () => {
    const { page, press, shows } = await open(setupOf('+>++>', { progress: { step: 5, typed: [] } }));
    await shows('#status').toMatch(/^Finished/);
    const tape = page.getByRole('listbox', { name: 'Cells', exact: true });
    await tape.press('ArrowLeft');
    await eventually(() => tape.getByRole('option', { selected: true }).getAttribute('aria-label')).toBe(
      'Cell 1: 2, was 0',
    );
    await press('Enter');
    await shows('#status').toMatch(/changes cell 1/);

    await page.locator('#examples').press('ArrowDown');
    await press('ArrowDown');
    await shows('#examples-menu :focus, #source .cm-line').toBe('Reverse the input|+>++>');
    await press('Enter');
    await shows('#source .cm-line').toMatch(/^>,\[>,\]/);
    await focusOf(page).toBe('examples');
  });

  test('the focus is kept after Ctrl+D, and after a case is removed', async () => {
    const { page, press, click } = await open(setupOf(',[.,]', { cases: CASES }));
    await click('Remove case 2');
    await focusOf(page).toBe('Remove case 1');
    await press('Enter');
    await focusOf(page).toBe('add-case');
    await press('F8');
    await focusOf(page).toBe('Input for the program');
    await press('Control+d');
    await focusOf(page).toBe('Output');
  });

  test.each([
    ['light', 1280, 800],
    ['dark', 1280, 800],
    ['dark', 390, 844],
  ])('axe-core finds nothing in the %s theme at %i by %i', async (colorScheme, width, height) => {
    const setup = setupOf('A comment\n+++—,[.,]+[>+<]', { cases: CASES, settings: { steps: '9999' } });
    const { page, press, click, shows, type, fromMenu } = await open(setup, {
      colorScheme,
      viewport: { width, height },
    });
    await page.evaluate(AXE);
    const check = async () => {
      const { violations } = await page.evaluate(() => axe.run({ resultTypes: ['violations'], preload: false }));
      expect(
        violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
        ),
      ).toEqual([]);
    };
    await type(' ');
    await click('Run tests');
    await shows('#tests-note').toMatch(/passed/);
    await page.getByLabel('Heat map').check();
    await shows('#status').toMatch(/^Waiting/);
    await page.keyboard.type('hi\n');
    await check();
    await press('Control+d');
    await shows('#status').toMatch(/^Endless loop/);
    await page.getByRole('radio', { name: 'Input' }).check();
    await click('Examples');
    await check();
    await press('Escape');
    for (const show of [
      () => click('Programs'),
      () => click('Help'),
      () => fromMenu('Embed'),
      () => fromMenu('Translate'),
    ]) {
      await show();
      await page.locator('dialog[open]').waitFor();
      await check();
      await click('Close');
    }
    // axe-core does not look at these.
    const colours = await page
      .locator('#typed')
      .evaluate((field) => [getComputedStyle(field, '::placeholder').color, getComputedStyle(field).backgroundColor]);
    const contrast = await page.evaluate((pair) => {
      const { Color, getContrast } = axe.commons.color;
      return getContrast(...pair.reverse().map((text) => new Color().parseString(text)));
    }, colours);
    expect(contrast).toBeGreaterThan(4.5);
  });
});
