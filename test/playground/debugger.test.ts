import { test } from 'vitest';
import { ENDLESS, eventually } from '../support/server.js';
import { describeInBrowser, setupOf } from './support.js';

describeInBrowser('the debugger', (open) => {
  test('stepping goes both ways, and marks the command, the input and the cells', async () => {
    const { page, press, shows, click } = await open(setupOf('😀,>,.', { input: 'ab' }));
    for (let count = 0; count < 3; count++) await press('F10');
    await shows('#status').toMatch(/^Paused after 3 steps/);
    await shows('.current, .read, .cell.pointer b').toBe('.|ab|98');
    await click('Step back');
    await shows('.current, .read, .cell.changed small').toBe(',|a|1');
    await page.getByRole('radio', { name: 'Character' }).check();
    await shows('.cell:not(.zero) b').toBe('a');
    await page.locator('#tape-format').getByRole('radio', { name: 'Hex' }).check();
    await shows('.cell:not(.zero) b').toBe('61');
  });

  test('breakpoints and the slider move through the run, and an edit forgets it', async () => {
    const { page, press, shows } = await open(setupOf('# A header\n+++[-.#]'));
    for (const [key, steps] of [
      ['Control+Enter', 6],
      ['F8', 9],
      ['F8', 12],
      ['Shift+F8', 9],
    ]) {
      await press(key);
      await shows('#status').toMatch(`Breakpoint after ${steps} steps`);
    }
    await page.locator('#slider').fill('2');
    await shows('.cell.pointer b, #output-note').toBe('0 bytes|2');
    await page.getByLabel('Pause at #').uncheck();
    await press('F8');
    await shows('#status').toMatch(/^Finished/);
    await page.getByRole('textbox', { name: 'Source' }).press('+');
    await shows('#status, .current').toMatch(/^Ready[^|]*$/);
  });

  test('a breakpoint in the gutter and the place both outlast an edit of a comment', async () => {
    const { page, press, shows } = await open(setupOf('++\n>+++\n<.'));
    await page.locator('#source .cm-lineNumbers').getByText('2').click();
    await press('F8');
    await shows('#status').toBe('Breakpoint after 2 steps. The next command is at line 2, column 1.');
    await page.getByRole('textbox', { name: 'Source' }).press('Control+Home');
    await page.keyboard.type('a 😀 comment\n');
    await shows('#status').toBe('Breakpoint after 2 steps. The next command is at line 3, column 1.');
    await shows('.breakpoint, .current').toBe('3|>');
    await press('Control+End');
    await press('ArrowLeft');
    await press('F4');
    await shows('#status').toBe('Paused after 7 steps. The next command is at line 4, column 2.');
  });

  test('a held key ends on the last step asked for', async () => {
    const { page, shows } = await open(setupOf(ENDLESS));
    for (let count = 0; count < 150; count++) await page.keyboard.down('F10');
    await shows('#status').toMatch(/^Paused after 150 steps/);
  });

  test('Run that is pressed before a step has been answered runs, and Esc pauses', async () => {
    const { page, press, shows } = await open(setupOf(ENDLESS));
    await page.evaluate(() => {
      for (const key of ['F10', 'F8']) document.dispatchEvent(new KeyboardEvent('keydown', { key }));
    });
    await shows('#status').toMatch(/^Running… \d+ s/);
    await press('Escape');
    await shows('#status').toMatch(/^Paused after [\d,]{4,} steps/);
  });

  test('a dragged slider ends on the last step asked for', async () => {
    const { page, press, shows } = await open(setupOf('+'.repeat(9)));
    await press('Control+Enter');
    await shows('#status').toMatch(/^Finished/);
    await page.locator('#slider').evaluate((slider) => {
      for (const value of [2, 5, 1, 7]) Object.assign(slider, { value }).dispatchEvent(new Event('input'));
    });
    await shows('#status, .cell.pointer b').toMatch(/^Paused after 7 steps.*\|7$/);
  });

  test('a long run shows that it is running, and can be paused and stepped back', async () => {
    const { page, press, shows, click } = await open(setupOf(ENDLESS));
    await press('Control+Enter');
    await shows('#status').toMatch(/^Running… \d+ s/);
    await click('Pause');
    await shows('#status').toMatch(/^Paused/);
    const steps = Number((await page.locator('#step').inputValue()).replaceAll(',', ''));
    await press('F9');
    await shows('#status').toMatch(`Paused after ${(steps - 1).toLocaleString('en')} steps`);
  });

  test('it plays slowly in both directions, and the speed can change on the way', async () => {
    const { page, press, shows } = await open(setupOf(`+++#${'+'.repeat(200)}`));
    await page.getByLabel('Speed').selectOption('10');
    await press('F8');
    await shows('#status').toMatch(/^Breakpoint after 3 steps/);
    await press('F8');
    await shows('#status, .current').toBe('+|Running…');
    await page.getByLabel('Speed').selectOption('Infinity');
    await shows('#status').toMatch(/^Finished/);
    await page.getByLabel('Speed').selectOption('100');
    await press('Shift+F8');
    await shows('#status').toBe('Running backwards…');
    await shows('#status').toMatch(/^Breakpoint after 3 steps/);
  });

  test('a click on a cell goes to its last change, and with Shift to its next', async () => {
    const { page, press, shows, click } = await open(setupOf('+>++<+>>+'));
    await press('F8');
    await shows('#status').toMatch(/^Finished/);
    await page.locator('.cell[data-index="1"]').click();
    await shows('#status').toMatch(/^Paused after 3 steps.*changes cell 1/);
    await click('‹ Last change');
    await shows('#status').toMatch(/^Paused after 2 steps/);
    await page.locator('.cell[data-index="0"]').click({ modifiers: ['Shift'] });
    await shows('#status').toMatch(/^Paused after 6 steps.*Cell 0 has just changed/);
    await eventually(() => page.locator('.cell.picked b').textContent()).toBe('2');
  });

  test('the next command is brought into sight at the far end of a very long line', async () => {
    const { press, shows } = await open(setupOf(`${'+>-<'.repeat(250_000)}.`));
    await press('F8');
    await shows('#status').toMatch(/^Finished/);
    await press('F9');
    await shows('.current').toBe('.');
  });

  test('turning the heat map on keeps the place', async () => {
    const { page, shows } = await open(setupOf('+++[-]', { progress: { step: 6, typed: [] } }));
    await page.getByLabel('Heat map').check();
    await shows('#hot-loops button, #status').toMatch(/^50.0% at 1:4\|Paused after 6 steps/);
  });
});
