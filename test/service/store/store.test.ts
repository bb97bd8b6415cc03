import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { eventually } from '../../support/server.js';
import { CALLBACK, DONE, describeOnEachStore, openStoreAt } from '../../support/stores.js';

describeOnEachStore((place) => {
  const open = async (options) => openStoreAt(await place(), options);

  test.each([
    [{ maxBacklog: 40 }, 10, [30, 5, 1, 1]],
    [{ maxBacklogBytes: 40_000 }, 1000, [30, 5, 1, 1]],
    [{ maxStoreBytes: 445_000 }, 10_000 - 1024, [31, 4, 1, 1]],
    [{ maxBacklog: 40, clients: 1 }, 10, [40, 0, 0, 0]],
  ])('under %j, each client leaves room for the next', async (options, bytes, counts) => {
    const { add } = await open(options);
    const fill = async (client) => {
      const added = await Promise.all(Array.from({ length: 45 }, () => add(client, {}, bytes)));
      return added.filter((id) => !id.endsWith('_full')).length;
    };
    expect([await fill('a'), await fill('b'), await fill('c'), await fill('d')]).toEqual(counts);
  });

  test('an idempotency key that comes many times at once, to two processes, gives one submission', async () => {
    const environment = await place();
    const stores = await Promise.all([openStoreAt(environment), openStoreAt(environment)]);
    const add = (at, request = 'same') => stores[at % 2].add('a', { idempotency: { key: 'key', request } });
    expect(new Set(await Promise.all([0, 1, 2, 3, 4, 5].map((at) => add(at)))).size).toBe(1);
    expect([await add(0, 'other'), (await stores[0].usage()).backlog]).toEqual(['conflict', 1]);
  });

  test('a result that does not fit is stored in brief, and all that is counted goes when it expires', async () => {
    const { add, submissions, usage, sweep } = await open({ maxStoreBytes: 100_000, resultTtlMs: 1000 });
    const ids = [await add('a'), await add('a', { callback: CALLBACK })];
    const ending = { state: 'done', summary: 'verdict', result: new Uint8Array(60_000), brief: new Uint8Array([7]) };
    expect(await Promise.all(ids.map((id) => submissions.finish({ id }, ending)))).toEqual(['finished', 'dropped']);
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

  test('large parts and tests come back whole, also after their reader has changed them', async () => {
    const { add, submissions, problems } = await open();
    const bytes = randomBytes(2_500_001);
    const id = await add('a', { job: new Uint8Array(bytes) });
    await submissions.finish({ id }, { ...DONE, result: new Uint8Array(bytes) });
    const upload = { revision: 'e', owner: '', client: 'a', id: 'sum' };
    await problems.stage(upload, [{ number: 3, bytes: new Uint8Array(bytes) }], true, 60_000);
    (await problems.file('e', 3)).fill(0);
    const submission = await submissions.get(id);
    for (const read of [
      submissions.read(submission, 'job'),
      submissions.read(submission, 'result'),
      problems.file('e', 3),
    ])
      expect(bytes.equals(await read)).toBe(true);
    expect(await problems.file('e', 4)).toBeUndefined();
  });

  test('an upload whose process has died is deleted', async () => {
    const { problems, usage, sweep } = await open();
    const upload = { revision: 'e', owner: '', client: 'a', id: 'sum' };
    await problems.stage(upload, [{ number: 0, bytes: new Uint8Array(5000) }], true, 300);
    expect([(await usage()).storedBytes, await problems.summary('', 'sum')]).toEqual([5000, undefined]);
    await eventually(async () => (await sweep()) || (await usage()).storedBytes).toBe(0);
    await expect(problems.publish(upload, '{}', '{}')).rejects.toThrow(/took too long/);
  });

  test('the load is shown by priority, for all and for one client, and endings by their outcome', async () => {
    const { add, claim, queues, submissions, activity } = await open();
    await add('a', { priority: 'high' });
    for (const name of ['b1', 'b2', 'b3', 'a2']) await add(name, { priority: 'low' });
    const [running, judged] = await claim(2);
    await queues.markRunning(running.lock);
    await submissions.finish(judged.lock, { ...DONE, verdict: 'accepted' });
    for (const id of [await add('c'), await add('c')]) await submissions.finish({ id }, { state: 'cancelled' });
    await sleep(30);

    const { backlog, ...rest } = await activity.load();
    const waiting = (count) => ({ count, oldestWaitMs: 0 });
    expect(backlog).toMatchObject({ high: waiting(1), normal: waiting(0), low: { count: 3 } });
    expect(backlog.low.oldestWaitMs).toBeGreaterThanOrEqual(25);
    expect(rest).toEqual({ backlogBytes: 40, storedBytes: 7 * 1034 + 1, failingCallbacks: 0 });
    expect(await activity.load('b')).toMatchObject({
      backlog: { high: waiting(0), low: { count: 2 } },
      backlogBytes: 20,
    });
    const buckets = await activity.endings();
    const total = (outcome) => buckets.reduce((sum, { counts }) => sum + (counts[outcome] ?? 0), 0);
    expect([total('accepted'), total('cancelled'), buckets[0].atMs % 10_000]).toEqual([1, 2, 0]);
  });

  test('a process is listed with its latest heartbeat, until it leaves', async () => {
    const { activity } = await open();
    for (const heartbeat of [
      { id: 'b', threads: 1 },
      { id: 'a', threads: 2 },
      { id: 'b', threads: 3 },
    ])
      await activity.beat(heartbeat);
    const lastSeenMs = expect.closeTo(Date.now(), -5);
    expect(await activity.processes()).toEqual([
      { id: 'a', threads: 2, lastSeenMs },
      { id: 'b', threads: 3, lastSeenMs },
    ]);
    await activity.leave('a');
    expect(await activity.processes()).toMatchObject([{ id: 'b' }]);
  });
});
