import { expect, test } from 'vitest';
import { eventually } from '../support/server.js';
import { describeInBrowser, printing, setupOf } from './support.js';

async function clickCell(page, column, row) {
  const rows = page.locator('.xterm-rows > div');
  const { x, y, width, height } = await rows.nth(row).boundingBox();
  // Short lines get a terminal of 160 columns.
  await page.mouse.click(x + ((column + 0.5) * width) / 160, y + height / 2);
}

describeInBrowser('the terminal', (open) => {
  test('it renders escapes, and a click goes to the command that wrote a character', async () => {
    const text = `${'old\n'.repeat(70)}\x1b[2J\x1b[Habc\x1b[3;2H\x1b[38;2;0;0;200mé漢z\x1b[0m\x1b[1;2HX`;
    const { page, press, shows, screen } = await open(printing(text));
    for (const [column, row, character] of [
      [1, 0, 'X'],
      [2, 0, 'c'],
      [3, 2, '漢'],
      [4, 2, 'z'],
    ]) {
      await press('F8');
      await screen().toMatch(/aXc\n\n é漢z$/);
      const top = await page
        .locator('.xterm-rows > div')
        .evaluateAll((rows) => rows.findIndex((each) => each.textContent.startsWith('aXc')));
      expect(
        await page
          .locator('.xterm-rows')
          .getByText('z')
          .evaluate((span) => getComputedStyle(span).color),
      ).toBe('rgb(0, 0, 200)');
      await clickCell(page, column, top + row);
      await shows('#status').toMatch(`writes byte ${Buffer.from(text).lastIndexOf(character) + 1} of`);
      await shows('.current').toBe('.');
    }
  });

  test('it wraps only when asked, and follows the end until it is scrolled', async () => {
    const lines = Array.from({ length: 300 }, (_, line) => `${line}\n`).join('');
    const { page, press, screen } = await open(printing(`${lines}${'x'.repeat(300)}`));
    await press('F8');
    await screen().toMatch(/\n299\nx{300}$/);
    await page.locator('#output').hover();
    await page.mouse.wheel(0, -100_000);
    await screen().toMatch(/^0\n1\n/);
    await page.getByRole('radio', { name: 'Wrap' }).check();
    await page.locator('#output').press('End');
    await screen().toMatch(/\n299\n(x{20,99}\n)+x+$/);
  });

  test('it asks for input, and going back replays what was typed', async () => {
    const { page, press, shows, screen, click } = await open(setupOf(',[+.,]'));
    await press('F8');
    await shows('#status').toMatch(/^Waiting for input/);
    await page.keyboard.type('HAL');
    await press('Shift+Enter');
    await screen().toBe('HALIBM');
    await page.keyboard.type('a');
    await press('Control+d');
    await shows('#status').toMatch(/^Finished/);
    await page.locator('#slider').fill('5');
    await screen().toBe('HALI');
    await press('F8');
    await screen().toBe('HALIBMab');

    await page.locator('#slider').fill('5');
    await click('Retype from here');
    await shows('#status').toMatch(/^Paused after 5 steps/);
    await press('F8');
    await shows('#status').toMatch(/^Waiting for input/);
    await screen().toBe('HALIBM');
  });

  test('a prepared input ends, unless the terminal is to ask for more', async () => {
    const { page, press, shows, screen } = await open(printing('a\n'));
    await press('F8');
    await shows('#status').toMatch(/^Finished/);
    await page.getByLabel('Then ask').check();
    await press('F8');
    await shows('#status').toMatch(/^Waiting for input/);
    await page.evaluate(() => navigator.clipboard.writeText('b\r\nc\nd'));
    await press('Control+v');
    await press('Enter');
    await screen().toBe('a\nb\nb\nc\nc\nd\nd');
  });

  test('output can do nothing outside its pane', async () => {
    const attempts = [
      '\x1b]0;title\x07',
      '\x1b]52;c;aGk=\x07',
      '\x1b[6n\x1b[c\x1b[21t',
      '\x1b[?1000h',
      ...[...'bLMSTIZ'].map((final) => ` \x1b[2000000000${final}`),
      '\r\x1b]8;;https://example.invalid\x07link\x1b]8;;\x07',
    ];
    const { page, press, shows, screen } = await open({ ...printing(attempts.join('')), asks: true });
    const dialogs = [];
    page.on('dialog', (dialog) => dialogs.push(dialog.dismiss()));
    await page.evaluate(() => navigator.clipboard.writeText('mine'));
    await press('F8');
    await screen().toBe('link');
    await shows('#status').toMatch(/^Waiting for input/);
    await clickCell(page, 1, 0);
    await shows('#status').toMatch(/writes byte/);
    const clipboard = await page.evaluate(() => navigator.clipboard.readText());
    expect([await page.title(), clipboard, dialogs, page.context().pages().length]).toEqual([
      'Tapehead',
      'mine',
      [],
      1,
    ]);
  });

  test('a full tape and a mebibyte of output are drawn only as far as they are in sight', async () => {
    const { page, press, shows } = await open(setupOf(`${'+>'.repeat(29_999)}${'+'.repeat(65)}[.]`));
    await press('Control+Enter');
    await shows('#output-note, .cell.pointer small').toBe('1,048,576 bytes|29999');
    await page.locator('#output-format').getByRole('radio', { name: 'Hex' }).check();
    await shows('.hex-row:first-child').toMatch(/^000000 {2}41 41/);
    expect(await page.locator('.cell, .hex-row, .xterm-rows > div').count()).toBeLessThan(200);
    await page.locator('.hex-row [data-index="2"]').first().click();
    await shows('#output-note').toBe('2 bytes');
  });

  test('a picture shrinks until all of it is in sight', async () => {
    const { page, press, screen } = await open(printing(`${'#'.repeat(130)}\n`.repeat(40)));
    await press('F8');
    await screen().toMatch(/^(#{130}\n){39}#{130}$/);
    const overflow = (pane) => [pane.scrollWidth - pane.clientWidth, pane.scrollHeight - pane.clientHeight];
    await eventually(() => page.locator('#output').evaluate(overflow)).toEqual([0, 0]);
  });
});
