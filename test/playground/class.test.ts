import { expect, test } from 'vitest';
import { fromFragment } from '../../src/playground/work/link.js';
import { eventually } from '../support/server.js';
import { describeInBrowser, setupOf } from './support.js';

const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

describeInBrowser('the page in a class', (open) => {
  test('Help has the eight commands, and its walk does what it says', async () => {
    const { page, click, shows, screen } = await open();
    await click('Help');
    await shows('#commands td:first-child').toBe('>|<|+|-|.|,|[|]');
    await click('Start the walk');
    await shows('#notice-text').toMatch(/^1 of 6. Press Step › three times/);
    for (let count = 0; count < 3; count++) await click('Step forward');
    await shows('.current, .cell.pointer b').toBe('[|3');
    await page.locator('#source .cm-lineNumbers').getByText('3').click();
    await click('Continue');
    await shows('#status, .cell[data-index="1"] b').toMatch(/^Breakpoint.*\|6$/);
    await click('Continue');
    await screen().toBe('B');
    for (const label of [...Array(5).fill('Next'), 'Done']) await click(label);
    await eventually(() => page.locator('#notice').isVisible()).toBe(false);
  });

  test('a link with tests opens on them, with their number, headings and how many pass', async () => {
    const cases = ['a', 'b', 'c'].map((input) => ({ input, expectedOutput: 'a' }));
    const { page, shows } = await open(setupOf(',.', { cases }));
    await shows('#input-tabs label:has(:checked), #tests-note').toBe(' Tests (3)|1 of 3 passed');
    expect(await page.locator('#case-heads :visible').allTextContents()).toEqual(['Case', 'Input', 'Expected output']);
  });

  test('a file dropped on Input becomes the input, and any byte can be given there and at the prompt', async () => {
    const { page, drop, press, shows, click, copied, reload } = await open(
      setupOf(',.'.repeat(258), { input: 'mine' }),
    );
    await drop('lines.txt', 'é\r\n', '#input .cm-content');
    await shows('#input-note').toBe('4 bytes');
    await page.getByRole('textbox', { name: 'Input', exact: true }).press('Control+z');
    await shows('#input .cm-line').toBe('mine');
    await drop('all.bin', EVERY_BYTE, '#input .cm-content');
    await shows('#input-note').toBe('256 bytes');
    await page.getByLabel('Then ask for more').check();
    await press('F8');
    await page.locator('#typed-hex').check();
    await page.keyboard.type('ff 00\n');
    await shows('#status').toMatch(/^Finished/);
    await reload();
    await shows('#status').toMatch(/^Finished/);
    await click('More');
    const [download] = await Promise.all([page.waitForEvent('download'), click('Save the output')]);
    expect([...Buffer.concat(await (await download.createReadStream()).toArray())]).toEqual([...EVERY_BYTE, 255, 0]);
    const shared = await fromFragment(new URL(await copied(() => click('Share link'))).hash);
    expect(shared).toMatchObject({ isInputHex: true, progress: { typed: [[255, 0]] } });
  });
});
