import { expect, test } from 'vitest';
import { countMatches, findPage, MOST_SCANNED } from '../../../src/service/store/search.js';
import { eventually } from '../../support/server.js';
import { DONE, describeOnEachStore, namesOf, openStoreAt } from '../../support/stores.js';

const NONE = { queued: 0, running: 0, done: 0, failed: 0, cancelled: 0 };

describeOnEachStore((place) => {
  async function open(options) {
    const store = await openStoreAt(await place(), options);
    const pages = async (filter, limit = 50, owner = '') => {
      const found = [await findPage(store.search, owner, filter, { limit })];
      while (found.at(-1).next)
        found.push(await findPage(store.search, owner, filter, { limit, before: found.at(-1).next }));
      return found.map(({ submissions }) => namesOf(submissions));
    };
    return { ...store, pages, count: (filter) => countMatches(store.search, '', filter) };
  }

  test("filters find an owner's submissions of /v1, newest first", async () => {
    const { add, claim, queues, submissions, pages, count } = await open();
    const odd = JSON.parse('{"__proto__": "a\\u0000\\ud800:\'\\"", "": ""}');
    await add('a1', { labels: { user: '1', batch: 'x' }, problem: 'sum' });
    await add('a2', { labels: { user: '2', batch: 'x' }, problem: 'sum' });
    await add('a3', { labels: { user: '1' }, problem: 'echo' });
    const id = await add('a4', { labels: odd, priority: 'low' });
    await add('b1', { labels: { user: '1' }, problem: 'sum', owner: 'other' });
    await add('c1', { api: 'judge0' });
    const [first, second] = await claim(9, { mostEach: 2 });
    await submissions.finish(first.lock, { ...DONE, verdict: 'accepted' });
    await queues.markRunning(second.lock);

    expect(await pages({}, 2)).toEqual(['a4 a3', 'a2 a1']);
    expect(await pages({}, 3, 'other')).toEqual(['b1']);
    for (const [filter, names] of [
      [{ labels: [['user', '1']] }, 'a3 a1'],
      [
        {
          labels: [
            ['user', '1'],
            ['batch', 'x'],
          ],
        },
        'a1',
      ],
      [{ labels: Object.entries(odd) }, 'a4'],
      [{ labels: [['user', '3']] }, ''],
      [{ problem: 'sum' }, 'a2 a1'],
      [{ problem: 'su\0m' }, ''],
      [{ problem: 'sum', state: 'running' }, 'a2'],
      [{ state: 'queued' }, 'a4 a3'],
      [{ verdict: 'accepted', labels: [['batch', 'x']] }, 'a1'],
    ])
      expect([filter, await pages(filter)]).toEqual([filter, [names]]);
    expect(await count({})).toEqual({ states: { ...NONE, queued: 2, running: 1, done: 1 }, isCapped: false });
    expect((await count({ labels: [['user', '1']] })).states).toEqual({ ...NONE, queued: 1, done: 1 });
    const { labels, priority } = await submissions.get(id);
    expect([Object.entries(labels), priority]).toEqual([Object.entries(odd), 'low']);
  });

  test('what has expired is not found, and leaves nothing behind', async () => {
    const { add, submissions, search, sweep, usage, pages, count } = await open({ resultTtlMs: 1 });
    const id = await add('a', { labels: { user: '1' }, problem: 'sum' });
    await submissions.finish({ id }, { ...DONE, verdict: 'accepted' });
    await eventually(() => pages({ problem: 'sum' })).toEqual(['']);
    expect((await count({})).states).toEqual(NONE);
    await sweep();
    const terms = { all: '', label: '["user","1"]', problem: 'sum', state: 'done', verdict: 'accepted' };
    for (const [field, value] of Object.entries(terms))
      expect((await search.extent({ owner: '', terms: [{ field, value }], before: 99, most: 9 })).size).toBe(0);
    expect((await usage()).storedBytes).toBe(0);
  });

  test('among more than a search looks at, pages still reach all, and a count says that it is capped', async () => {
    const { add, claim, queues, pages, count } = await open();
    await add('a0', { labels: { user: '1' }, problem: 'sum' });
    await queues.markRunning((await claim(1))[0].lock);
    for (let added = 0; added <= MOST_SCANNED; added += 500)
      await Promise.all(Array.from({ length: 500 }, () => add('a', { problem: 'sum' })));
    expect(await count({ problem: 'sum' })).toEqual({
      states: { ...NONE, queued: MOST_SCANNED, running: 1 },
      isCapped: true,
    });
    expect(await count({ problem: 'sum', labels: [['user', '1']] })).toEqual({
      states: { ...NONE, running: 1 },
      isCapped: false,
    });
    expect(await pages({ problem: 'sum', labels: [['user', '1']] })).toEqual(['a0']);
    expect((await pages({ problem: 'sum', state: 'queued' }, 4000)).map((names) => names.split(' ').length)).toEqual([
      4000, 4000, 2500,
    ]);
  });
});
