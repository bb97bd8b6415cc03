import { expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { fromFragment } from '../../src/playground/work/link.js';
import { eventually } from '../support/server.js';
import { describeInBrowser, setupOf } from './support.js';

const LINK =
  '#2.eJw1jUEKwjAQRe_y0ZWjVDfCLLyBh5i2kxAcJ6FJUSi9u1TxLT-P_xaUKcdJnmDs6HY8HTb2ICQvcwMDBBOPs0QFo_pcy7G3LE1HEMYkpsPmldSHBELV1pLHCl6gOYBx7roOhEHN7snB8Oz6H-QNxoV-iuvLkm-dYbLwPdMRjCtWgtRHBQexqusHyP03fw';
const LINKED = setupOf('$,>-.+++++%', {
  language: 'snusp-bloated',
  dialect: 'pibfi',
  settings: { eof: '1000', cellMin: 'none', cellMax: '2,000', newline: 'crlf', seed: '7' },
  asks: false,
});

test('a link of format 2 with a relative and another machine opens', async () => {
  expect(await fromFragment(LINK)).toEqual(LINKED);
});

describeInBrowser('the other machines', (open, server) => {
  test('their settings outlast a reload and a link, and curl gives the same tape', async () => {
    const { page, press, shows, click, copied, fromMenu } = await open(LINKED);
    await page.reload();
    await shows('#status').toMatch(/^Ready/);
    expect(await fromFragment(new URL(await copied(() => click('Share link'))).hash)).toEqual(LINKED);
    await press('F8');
    await shows('#status').toMatch(/^Finished/);
    const request = JSON.parse(/ -d '(.*)'$/.exec(await copied(() => fromMenu('Copy as curl')))[1]);
    expect(request.machine).toEqual({ eof: 1000, cellMin: null, cellMax: 2000, newline: 'crlf', seed: 7 });
    const { tape } = (await server.post('/v1/run', request)).body;
    await shows('.cell:is([data-index="0"], [data-index="1"]) b').toBe(`1000|${tape.cells[1]}`);
  });

  test('a range takes the place of the cell bits, and negative cells are shown', async () => {
    const { page, press, shows } = await open(setupOf('-'.repeat(17), { settings: { cellBits: '16' } }));
    await page.getByLabel('Cell min').fill('5');
    await press('F8');
    await shows('#status').toMatch(/^Not run. “cell min”: must be at most 0/);
    await page.getByLabel('Cell min').fill('none');
    await eventually(() => page.getByLabel('Cell bits').isDisabled()).toBe(true);
    await press('F8');
    await shows('.cell.pointer b').toBe('-17');
    await page.locator('#tape-format').getByRole('radio', { name: 'Hex' }).check();
    await shows('.cell.pointer b').toBe('-11');
  });

  test('the end of input can be a number, a stop or an error, and the line end can be CRLF', async () => {
    const { page, press, shows, click } = await open(setupOf('+,.', { asks: false }));
    await click('Machine and limits');
    await page.getByLabel('End of input').selectOption('stop');
    await press('F8');
    await shows('#status').toMatch(/^Finished after 1 step,/);
    await page.getByLabel('End of input').selectOption('error');
    await press('F8');
    await shows('.fault, #status').toMatch(/^,\|No input left/);
    await page.getByLabel('End of input').selectOption('a number');
    await page.getByLabel('That number').fill('10');
    await page.getByLabel('Line end').selectOption('crlf');
    await press('F8');
    await shows('#output-note, .cell.pointer b').toBe('2 bytes|10');
  });

  test('the seed decides the random numbers', async () => {
    const program = '-%';
    const { page, press, shows, click } = await open(setupOf(program, { language: 'snusp-bloated' }));
    const drawn = [0, 1].map((seed) => run(program, { language: 'snusp-bloated', machine: { seed } }).tape.cells[0]);
    expect(drawn[0]).not.toBe(drawn[1]);
    await click('Machine and limits');
    for (const seed of [0, 1]) {
      await page.getByLabel('Seed').fill(String(seed));
      await press('F8');
      await shows('.cell.pointer b').toBe(String(drawn[seed]));
    }
  });

  test('a setting that a language lacks is hidden and left out, and counts again in another', async () => {
    const { page, press, shows } = await open(setupOf('-&', { dialect: 'tio', settings: { cellBits: '32' } }));
    await page.getByLabel('Language').selectOption('l00p');
    await eventually(() =>
      page.locator('#settings [name]:visible').evaluateAll((all) => all.map(({ name }) => name)),
    ).toEqual(['eof', 'newline', 'steps', 'timeMs', 'outputBytes']);
    await shows('#own-machine').toBe('L00P has a machine of its own: 8,192 cells from -32,768 to 32,767.');
    await press('F8');
    await shows('.cell.pointer b').toBe('-1');
    await page.getByLabel('Language').selectOption('brainfuck');
    await press('F8');
    await shows('.cell.pointer b').toBe('4294967295');
  });

  test('Brainfuck keeps its heat map on one, and a translation to C is refused by name', async () => {
    const { page, shows, fromMenu } = await open(setupOf('---[+]', { settings: { cellMin: '-9' } }));
    await page.getByLabel('Heat map').check();
    await shows('#hot-loops button').toBe('70.0% at 1:4');
    await fromMenu('Translate');
    await shows('#translation-note').toMatch(/^“cell min”: cannot be honoured/);
  });
});
