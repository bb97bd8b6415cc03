import { expect, test } from 'vitest';
import { eventually } from '../support/server.js';
import { describeInBrowser, setupOf } from './support.js';

describeInBrowser('what the page says of a wrong program', (open) => {
  test('a run that is proved never to end stops, with its loop marked, and can be taken back to where that began', async () => {
    const cases = [{ input: '', expectedOutput: '' }];
    const { page, press, shows, follow, reload } = await open(setupOf('😀+[>+++\n é[--]<]', { cases }));
    await shows('.case strong').toBe('Endless loop');
    await press('F8');
    await shows('#status').toBe(
      'Endless loop. The loop at line 2, column 3 never ends: its counter, cell 1, steps over 0 and never lands on it.',
    );
    await shows('.endless, #run').toBe('[--]|Run');
    await eventually(() => page.locator('#step').inputValue()).toBe('∞');
    await reload();
    await shows('.endless').toBe('[--]');
    await press('Shift+F2');
    await shows('#status, .endless').toBe('Paused after 6 steps. The next command is at line 2, column 3.');
    // The slider ends before the leap.
    expect(Number(await page.locator('#slider').getAttribute('max'))).toBeLessThan(2 ** 40);

    await follow(setupOf(',----------[,----------]', { input: 'no line end' }));
    await shows('#status').toMatch(/^Ready/);
    await press('F8');
    await shows('#status').toMatch(/never ends: the input has ended.*“end of input”.*tick “Then ask for more”.$/);

    await follow(setupOf('/$\\\n\\=/', { language: 'snusp-core' }));
    await shows('#status').toMatch(/^Ready/);
    await press('F8');
    await shows('#status').toMatch(/^Endless loop/);
    await eventually(() => page.locator('.endless').count()).toBe(1);
  });

  test('damage from pasting is marked, and one click mends it, which Ctrl+Z undoes', async () => {
    const damaged = 'A comment — in prose\n+++—.\n+&gt;.';
    const { page, shows, click, press } = await open(setupOf(damaged, { breakpoints: [3] }));
    await shows('#warning-text').toMatch(/damaged by pasting: at line 2, column 4, "—" was probably "--"/);
    await shows('.damaged').toBe('—|&gt;');
    await click('Mend the text');
    await shows('.breakpoint, #source .cm-line, .damaged').toBe('3|A comment — in prose|+++--.|+>.');
    await eventually(() => page.locator('#warning').isVisible()).toBe(false);
    await press('Control+z');
    await shows('.damaged').toBe('—|&gt;');
  });

  test("advice names the page's fields and leads to them, and following it cures", async () => {
    const cases = [{ input: '', expectedOutput: '' }];
    const { page, press, shows, click } = await open(setupOf('<><+++', { cases }));
    const follow = async (name, value) => {
      await page.locator('#status').getByRole('link', { name }).click();
      await press('Control+a');
      await page.keyboard.type(value);
      await press('F8');
    };
    await shows('.case .detail').toMatch(/Raise “start cell”, or set “tape edge” to "wrap".$/);
    await click('Machine and limits');
    await page.getByLabel('Tape edge').selectOption('strict');
    await page.getByLabel('Step limit').fill('4');
    await click('Machine and limits');
    await press('F8');
    await shows('#status').toMatch(/^Off the tape. At line 1, column 1. Moved to cell -1, left of cell 0./);
    await follow('start cell', '1');
    await shows('#status').toMatch(/Raise “step limit” to run further.$/);
    await follow('step limit', '6');
    await shows('#status').toMatch(/^Finished/);
  });

  test('a bracket without a partner can be made a fault of the run, in the tests too', async () => {
    const cases = [{ input: 'a', expectedOutput: 'a' }];
    const { page, press, shows, click } = await open(setupOf(',.[-]]+]', { input: 'a', cases }));
    await shows('#tests-refusal').toMatch(/Unmatched/);
    await click('Machine and limits');
    await page.getByLabel('Unmatched bracket').selectOption('fault');
    await click('Run tests');
    await shows('.case strong').toBe('Runtime error');
    await press('F8');
    await shows('#status').toMatch(/^A bracket has nowhere to jump to.*column 8/);
  });
});
