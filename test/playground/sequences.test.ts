import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scaled, seed, timeout } from '../support/properties.js';
import { eventually } from '../support/server.js';
import { describeInBrowser, setupOf, storedIn, visit } from './support.js';

const ACTIONS_PER_SEQUENCE = 30;

const shownIn = async ({ page }) => (await page.locator('#source .cm-line').allTextContents()).join('\n');

/** Once the page has done all that it was asked, as it has when it lists the programs. */
async function textOf(tab) {
  await tab.listed();
  return shownIn(tab);
}

/** Does something to a row of the list, if there is one. */
async function withRow(tab, pick, act) {
  await tab.click('Programs');
  await tab.page.locator('#programs-dialog').waitFor();
  const rows = await tab.page.locator('#program-list li').all();
  if (rows.length > 0) await act(rows[pick % rows.length]);
  await tab.page.locator('#programs-dialog').evaluate((dialog) => dialog.close());
}

// Typing only adds a new word at the end, so work is kept while some stored program begins with it.
const ACTIONS = {
  async type(tab, _, model) {
    const word = `w${model.words++};`;
    await textOf(tab);
    await tab.type(word);
    tab.typed = await shownIn(tab);
    model.typed.add(tab.typed);
  },
  reload: (tab) => tab.reload(),
  async undoAfterReload(tab) {
    await tab.reload();
    await tab.page.getByRole('textbox', { name: 'Source' }).press('Control+z');
  },
  async reopen(tab) {
    const [context, url] = [tab.page.context(), tab.page.url()];
    await Promise.all([tab.page.waitForEvent('close'), tab.page.close({ runBeforeUnload: true })]);
    Object.assign(tab, await visit(context, url));
  },
  new: (tab) => tab.click('New'),
  example: (tab) => tab.choose('Reverse the input'),
  link: (tab, pick) => tab.follow(setupOf(`link${pick % 2}`)),
  async back({ page }) {
    if (await page.evaluate(() => navigation.canGoBack)) await page.goBack();
  },
  open: (tab, pick) => withRow(tab, pick, (row) => row.locator('.program').click()),
  rename: (tab, pick) =>
    withRow(tab, pick, async (row) => {
      await row.getByRole('button', { name: /^Rename/ }).click();
      await tab.page.keyboard.type(`n${pick}\n`);
    }),
  delete: (tab, pick, model) =>
    withRow(tab, pick, async (row) => {
      const name = await row.locator('strong').textContent();
      const { entries, setups } = await storedIn(tab.page);
      const doomed = Object.values(entries).flatMap((entry) => (entry.name === name ? setups[entry.id].program : []));
      for (const text of model.typed) if (doomed.some((program) => program.startsWith(text))) model.typed.delete(text);
      await row.getByRole('button', { name: /^Delete/ }).click();
      await tab.click('Delete');
    }),
};
const STAYS = ['type', 'reload', 'undoAfterReload', 'rename'];

const step = fc.tuple(
  fc.nat(1),
  fc.constantFrom(...Object.keys(ACTIONS), ...Array(5).fill('type'), 'open'),
  fc.nat(99),
);
const sequence = fc.array(step, { minLength: ACTIONS_PER_SEQUENCE, maxLength: ACTIONS_PER_SEQUENCE });

describeInBrowser('random work in two tabs', (open, server) => {
  test.each(fc.sample(sequence, { seed, numRuns: scaled(3), unbiased: true }).map((steps) => [steps]))(
    'loses nothing that was typed, and each tab keeps to its own: sequence %#',
    { timeout },
    async (steps) => {
      const first = await open(setupOf('link0'));
      const tabs = [first, await visit(first.page.context(), server.url)];
      const model = { typed: new Set(), words: 0 };
      const story = steps.map((each) => each.join(' ')).join(', ');
      for (const [at, [index, action, pick]] of steps.entries()) {
        const tab = tabs[index];
        const isAboutToLeave = !STAYS.includes(action);
        if (isAboutToLeave && model.typed.has(tab.typed) && action !== 'new' && action !== 'link')
          expect(await textOf(tab), `step ${at} of ${story}`).toBe(tab.typed);
        if (isAboutToLeave) tab.typed = undefined;
        await ACTIONS[action](tab, pick, model);
      }
      for (const tab of tabs) if (model.typed.has(tab.typed)) expect(await textOf(tab), story).toBe(tab.typed);
      await ACTIONS.reopen(tabs[0]);
      await eventually(async () => {
        const programs = Object.values((await storedIn(tabs[0].page)).setups).map(({ program }) => program);
        const lost = [...model.typed].filter((text) => !programs.some((program) => program.startsWith(text)));
        return { lost, story };
      }).toEqual({ lost: [], story });
    },
  );
});
