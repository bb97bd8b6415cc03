import { expect, test } from 'vitest';
import { toFragment } from '../../src/playground/work/link.js';
import { eventually } from '../support/server.js';
import { describeInBrowser, setupOf, visit } from './support.js';

const SOURCE = '#source .cm-line';

const blockStorage = (context) =>
  context.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied', 'SecurityError');
        },
      });
    }
  });

/** Chromium's own limit, as on a full disk. */
async function setQuota(page, quotaSize) {
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize });
}

describeInBrowser('the saved programs', (open, server) => {
  test('each of two tabs keeps what was typed in it, through a reload at once', async () => {
    const first = await open(setupOf('Sum'));
    await first.type(' one');
    await first.shows('#saved').toBe('Saved');
    const second = await visit(first.page.context(), server.url);
    await second.type(' two');
    await first.shows('#toast').toMatch(/^Another tab has changed “Sum”/);
    await first.type('!');
    await first.reload();
    await first.shows(SOURCE).toBe('Sum one!');
    await second.reload();
    await second.shows(SOURCE).toBe('Sum one two');
    expect((await second.listed()).sort()).toEqual(['Sum', 'Sum (2)']);
  });

  test('Ctrl+Z after a reload takes nothing away', async () => {
    const { type, reload, press, shows } = await open(setupOf('+'));
    await type('mine');
    await reload();
    await type('');
    await press('Control+z');
    await type('!');
    await reload();
    await shows(SOURCE).toBe('+mine!');
  });

  test('links that are only looked at take no room, and one that was begun offers that version', async () => {
    const exercise = setupOf('Exercise ', { cases: [{ input: '', expectedOutput: '\x01' }] });
    const { page, type, follow, press, shows, listed, click } = await open(exercise);
    await type('+.');
    for (let student = 1; student <= 13; student++) {
      await follow(setupOf(`${'+'.repeat(student)}.`));
      await shows(SOURCE).toBe(`${'+'.repeat(student)}.`);
    }
    await press('F8');
    await shows('#status').toMatch(/^Finished/);
    expect(await listed()).toEqual(['Exercise']);

    await page.goto('about:blank');
    await page.goto(`${server.url}/${await toFragment(exercise)}`);
    await shows(`${SOURCE}, #tests-note`).toBe('Exercise |0 of 1 passed');
    await click('Open your version');
    await shows(`${SOURCE}, #tests-note`).toBe('Exercise +.|1 of 1 passed');
  });

  test('the edits of a large file outlast the opening of another, which is more than localStorage holds', async () => {
    const { page, drop, type, shows, reload, click, downloaded } = await open();
    const game = `${'a long comment '.repeat(5)}\n`.repeat(40_000);
    await drop('game.b', game);
    await shows('#toast').toMatch(/^Opened game.b/);
    await type('mine');
    await drop('sudoku.b', game.toUpperCase());
    await shows('#toast').toMatch(/^Opened sudoku.b. “game.b” is saved/);
    await reload();
    await click('Programs');
    await page.getByRole('button', { name: /^game.b/ }).click();
    await eventually(() => page.title()).toMatch(/^game.b/);
    const [name, text] = await downloaded(() => click('Save'));
    expect([name, text === `${game}mine`]).toEqual(['game.b', true]);
  });

  test('with storage blocked, it says so, holds the work in the tab, and asks before that closes', async () => {
    const { page, type, choose, shows, click } = await open(setupOf('Mine'), { prepare: blockStorage });
    await type('+');
    await shows('#saved').toBe('Not saved');
    await choose('Triangle');
    await shows('#toast').toMatch(/^“Mine” is not saved. It stays under Programs until this tab closes./);
    await click('Programs');
    await page.getByRole('button', { name: /^Mine Not saved/ }).click();
    await shows(SOURCE).toBe('Mine+');
    // Chromium can crash if its context ends just after a refused close, and a reload asks the same question.
    const asked = page.waitForEvent('dialog');
    const left = page.evaluate(() => void setTimeout(() => location.reload()));
    const question = await asked;
    expect(question.type()).toBe('beforeunload');
    await question.dismiss();
    await left;
    await shows(SOURCE).toBe('Mine+');
  });

  test('with storage full, it says so, and the work outlasts a reload', async () => {
    const { page, type, choose, shows, reload } = await open(setupOf('Mine'));
    await setQuota(page, 1);
    await type('+');
    await shows('#saved').toBe('Not saved');
    await choose('Triangle');
    await shows('#toast').toMatch(/^“Mine” is not saved/);
    await page.goBack();
    await reload();
    await shows(`#saved, ${SOURCE}`).toBe('Not saved|Mine+');
  });

  test('what is typed before a slow store has answered becomes a program', async () => {
    const prepare = (context) =>
      context.addInitScript(() => {
        if (location.protocol === 'about:') return;
        // An upgrade that is under way holds up every other connection.
        indexedDB.open('tapehead', 1).onupgradeneeded = ({ target }) => {
          const store = target.result.createObjectStore('busy');
          const wait = () => {
            if (window.isFree) target.transaction.abort();
            else store.count().onsuccess = wait;
          };
          wait();
        };
      });
    const page = await open(undefined, { path: '#', prepare });
    await page.getByRole('textbox', { name: 'Source' }).pressSequentially('Early');
    await page.evaluate(() => Object.assign(window, { isFree: true }));
    await eventually(() => page.locator(`#saved, ${SOURCE}`).allTextContents()).toEqual(['Saved', 'Early']);
  });

  test('programs are made, renamed and deleted, and their names stay text', async () => {
    const { page, type, click, press, shows, listed, reload } = await open();
    for (const text of ['+', '-']) {
      await click('New');
      await shows('#saved').toBe('New');
      await type(text);
      await shows('#saved').toBe('Saved');
    }
    await page.getByLabel('Name of the program').fill('<b>Minus</b>');
    await press('Enter');
    await click('Programs');
    await click('Rename Untitled');
    await page.keyboard.type('Plus\n');
    await shows('#program-list strong').toBe('<b>Minus</b>|Plus');
    await click('Delete Plus');
    await press('Escape');
    await click('Delete <b>Minus</b>');
    await click('Delete');
    // The question stands in its row until the program has gone.
    await shows('#program-list :is(strong, form)').toBe('Plus');
    await reload();
    expect(await listed()).toEqual(['Plus']);
  });

  test('Undo, Ctrl+Z and Back each restore the language and the input with the text', async () => {
    const { page, type, choose, click, shows } = await open(setupOf('Ook. ', { language: 'ook', input: 'mine' }));
    await type('Ook!');
    const source = page.getByRole('textbox', { name: 'Source' });
    for (const undo of [() => click('Undo'), () => source.press('Control+z'), () => page.goBack()]) {
      await choose('Triangle');
      await shows('#toast').toMatch(/is saved under Programs/);
      await undo();
      await shows(`#language :checked, ${SOURCE}, #input .cm-line`).toBe('Ook!|Ook. Ook!|mine');
    }
  });
});
