import { expect, test } from 'vitest';
import { fromFragment } from '../../../src/playground/work/link.js';
import { describeInBrowser } from '../../playground/support.js';
import { blocksOf, read } from './support.js';

const GUIDE = 'docs/guides/teach-with-the-playground.md';
const [program, fix] = blocksOf(GUIDE).map(({ code }) => code);
const exercise = await fromFragment(/localhost:3000\/(#[^)]+)/.exec(read(GUIDE))[1]);

test('the link holds the program that the guide shows', () => expect(exercise.program).toBe(program.trim()));

describeInBrowser('teaching with the playground', (open) => {
  test('the steps find the bug and mend it', async () => {
    const { page, click, press, screen, shows } = await open(exercise);
    await click('Run');
    await screen().toBe('g');

    await page.locator('#step').fill('3');
    await press('Enter');
    await shows('.cell:not(.zero) b').toBe('51|52');
    await click('Step over a loop');
    await shows('.cell:not(.zero) b').toBe('103');

    await page.getByRole('radio', { name: 'Tests' }).check();
    await click('Run tests');
    await shows('.case strong').toBe('Wrong answer|Wrong answer');

    await page.getByRole('textbox', { name: 'Source' }).press('Control+End');
    await press('Home');
    await page.keyboard.type(fix);
    await click('Run tests');
    await shows('.case strong').toBe('Accepted|Accepted');
  });
});
