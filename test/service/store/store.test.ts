import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { eventually } from '../../support/server.js';
import { describeOnBothStores, openStoreAt } from '../../support/stores.js';

describeOnBothStores((place) => {
  async function open(options) {
    const store = await openStoreAt(await place(), options);
    onTestFinished(() => store.close());
    const add = async (client, context = '', bytes = 10, rest = {}) => {
      const submission = {
        id: randomUUID(),
        owner: '',
        client,
        api: 'v1',
        context,
        job: new Uint8Array(bytes),
        unpackedBytes: bytes,
      };
      const added = await store.submissions.add({ ...submission, ...rest });
      return added.id ?? added;
    };
    let after = '';
    const claim = async (most, request = {}) => {
      const claimed = await store.queues.claim({ queue: 'runs', after, most, mostEach: 100, held: {}, ...request });
      after = claimed.after;
      return claimed.claims.map(({ submission }) => submission.context).join(' ');
    };
    const fill = async (client, bytes) => {
      let count = 0;
      while (!(await add(client, '', bytes)).endsWith('_full')) count++;
      return count;
    };
    return { ...store, add, claim, fill };
  }

  test('clients take turns, and each line goes in order', async () => {
    const { add, claim } = await open();
    for (const name of ['a1', 'a2', 'a3', 'a4', 'a5', 'b1', 'c1', 'c2']) await add(name[0], name);
    expect([await claim(1), await claim(1), await claim(1), await claim(1)]).toEqual(['a1', 'b1', 'c1', 'a2']);
    expect(await claim(9, { mostEach: 3, held: { a: 2 } })).toBe('c2 a3');
  });

  test('an item keeps its place when it is given back, and when its lease runs out', async () => {
    const { add, claim, queues } = await open({ leaseMs: 1500 });
    const ids = [];
    for (const name of '1234') ids.push(await add('a', name));
    expect(await claim(2)).toBe('1 2');
    await queues.settle('runs', ids[1], 0);
    expect(await claim(1)).toBe('2');
    await new Promise((resolve) => setTimeout(resolve, 1600));
    expect(await claim(4)).toBe('1 2 3 4');
  });

  test.each([
    [{ maxBacklog: 40 }, 10, [30, 5, 1, 1]],
    [{ maxBacklogBytes: 40_000 }, 1000, [30, 5, 1, 1]],
    [{ maxStoreBytes: 445_000 }, 10_000 - 1024, [31, 4, 1, 1]],
    [{ maxBacklog: 40, clients: 1 }, 10, [40, 0, 0, 0]],
  ])('under %j, each client leaves room for the next', async (options, bytes, counts) => {
    const { fill } = await open(options);
    expect([await fill('a', bytes), await fill('b', bytes), await fill('c', bytes), await fill('d', bytes)]).toEqual(
      counts,
    );
  });

  test('a result that does not fit is stored in brief, and all that is counted goes when it expires', async () => {
    const { add, submissions, usage, sweep } = await open({ maxStoreBytes: 100_000, resultTtlMs: 2000 });
    const callback = { url: 'http://127.0.0.1/', state: 'pending', attempts: [] };
    const ids = [await add('a'), await add('a', '', 10, { callback })];
    const ending = { state: 'done', summary: 'verdict', result: new Uint8Array(60_000), brief: new Uint8Array([7]) };
    expect([await submissions.finish(ids[0], ending), await submissions.finish(ids[1], ending)]).toEqual([
      'finished',
      'dropped',
    ]);
    const dropped = await submissions.get(ids[1]);
    expect(dropped).toMatchObject({ state: 'done', summary: 'verdict', isOutputDropped: true });
    expect([...(await submissions.read(dropped, 'result'))]).toEqual([7]);
    expect(await usage()).toEqual({
      backlog: 0,
      backlogBytes: 0,
      storedBytes: 2 * 1034 + 60_001,
      capacityBytes: 100_000,
    });
    await eventually(async () => (await sweep()) || (await usage()).storedBytes).toBe(0);
  });

  test('an upload whose process has died is deleted', async () => {
    const { problems, usage, sweep } = await open();
    const upload = { revision: 'e', owner: '', client: 'a', id: 'sum' };
    await problems.stage(upload, [{ number: 0, bytes: new Uint8Array(5000) }], true, 300);
    expect([(await usage()).storedBytes, await problems.summary('', 'sum')]).toEqual([5000, undefined]);
    await eventually(async () => (await sweep()) || (await usage()).storedBytes).toBe(0);
    await expect(problems.publish(upload, '{}', '{}')).rejects.toThrow(/took too long/);
  });
});
