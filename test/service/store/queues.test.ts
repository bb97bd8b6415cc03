import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { eventually } from '../../support/server.js';
import { CALLBACK, DONE, describeOnEachStore, openStoreAt } from '../../support/stores.js';

describeOnEachStore((place) => {
  const open = async (options) => openStoreAt(await place(), options);

  /** Claims as a worker does that polls, while the store looks for lapsed locks. */
  async function claimAgain({ claim, sweep }, count, request) {
    const claims = [];
    await eventually(async () => {
      await sweep();
      return claims.push(...(await claim(count - claims.length, request)));
    }).toBe(count);
    return claims;
  }

  test('clients take turns, and each one goes in order', async () => {
    const { add, claimNames } = await open();
    for (const name of ['a1', 'a2', 'a3', 'a4', 'a5', 'b1', 'c1', 'c2']) await add(name);
    for (const name of ['a1', 'b1', 'c1', 'a2']) expect(await claimNames(1)).toBe(name);
    expect(await claimNames(9, { mostEach: 3, held: { a: [0, 2, 0] } })).toBe('c2 a3');
  });

  test('so do submissions that arrive together', async () => {
    const { add, claimNames } = await open();
    await Promise.all(['a1', 'b1', 'a2', 'a3', 'b2', 'a4', 'a5'].map((name) => add(name)));
    for (const name of ['a1', 'b1', 'a2', 'b2']) expect(await claimNames(1)).toBe(name);
    expect(await claimNames(9)).toBe('a3 a4 a5');
  });

  test("priority orders a client's submissions, and takes no turn from another", async () => {
    const { add, claimNames } = await open();
    const priorities = { a1: 'low', a2: 'normal', a3: 'high', a4: 'high', b1: 'low', b2: 'low' };
    for (const [name, priority] of Object.entries(priorities)) await add(name, { priority });
    for (const name of ['a3', 'b1', 'a4', 'b2', 'a2', 'a1']) expect(await claimNames(1)).toBe(name);
  });

  test("a full worker still gets what passes a client's lower ones, and one of each client that it lacks", async () => {
    const { add, claimNames } = await open();
    for (const name of ['a1', 'a2', 'a3']) await add(name, { priority: 'low' });
    for (const name of ['a4', 'a5', 'a6', 'b1', 'b2', 'c1', 'd1']) await add(name);
    expect(await claimNames(0, { mostEach: 2, mostExtra: 2, held: { a: [0, 0, 2] } })).toBe('a4 a5 b1 c1');
  });

  test('an item keeps its place when it is given back, and when its lock lapses', async () => {
    const store = await open({ leaseMs: 400 });
    for (const name of ['a1', 'a2', 'a3', 'a4']) await store.add(name);
    const [, { lock, submission }] = await store.claim(2);
    await store.queues.markRunning(lock, { done: 1, total: 2 });
    await store.queues.release('runs', lock, 0);
    expect(await store.submissions.get(lock.id)).toEqual(submission);
    expect(await store.claim(1)).toMatchObject([{ submission: { context: 'a2' }, stalls: 0 }]);
    for (let round = 0; round < 8; round++) await sleep(150).then(store.sweep);
    const claims = (await store.claim(4)).map(({ submission, stalls }) => `${submission.context}:${stalls}`);
    expect([claims.slice(0, 2).sort(), claims.slice(2)]).toEqual([
      ['a1:1', 'a2:1'],
      ['a3:0', 'a4:0'],
    ]);
  });

  test('a lock that is renewed holds', async () => {
    const { add, claim, queues, submissions, sweep } = await open({ leaseMs: 1000 });
    await add('a');
    const [{ lock }] = await claim(1);
    for (let round = 0; round < 15; round++) {
      await sleep(100).then(sweep);
      expect([await queues.renew('runs', [lock]), await claim(1)]).toEqual([[], []]);
    }
    expect(await submissions.finish(lock, DONE)).toBe('finished');
  });

  test('the holder of a lapsed lock on a run writes nothing', async () => {
    const environment = await place();
    const paused = await openStoreAt(environment, { leaseMs: 200 });
    const { add, queues, submissions } = paused;
    const id = await add('a');
    const [{ lock }] = await paused.claim(1);
    await queues.charge(lock, 1);
    const other = await openStoreAt(environment, { leaseMs: 1000 });
    const [next] = await claimAgain(other, 1);
    expect(next).toMatchObject({ stalls: 1, deaths: 1 });
    await other.queues.markRunning(next.lock, { done: 2, total: 3 });

    expect(await queues.renew('runs', [lock])).toEqual([lock.token]);
    await queues.markRunning(lock, { done: 1, total: 3 });
    await queues.release('runs', lock, 0);
    expect(await submissions.finish(lock, { ...DONE, verdict: 'time_limit' })).toBe('over');
    expect(await submissions.get(id)).toMatchObject({ state: 'running', progress: { done: 2, total: 3 } });
    expect(await other.submissions.finish(next.lock, { ...DONE, verdict: 'accepted' })).toBe('finished');
    expect(await submissions.get(id)).toMatchObject({ state: 'done', verdict: 'accepted', progress: undefined });
  });

  test('nor does the holder of one on a callback', async () => {
    const environment = await place();
    const paused = await openStoreAt(environment, { leaseMs: 200 });
    const id = await paused.add('a', { callback: CALLBACK });
    await paused.submissions.finish({ id }, { state: 'cancelled' });
    const [{ lock }] = await claimAgain(paused, 1, { queue: 'callbacks' });
    const other = await openStoreAt(environment, { leaseMs: 1000 });
    const [next] = await claimAgain(other, 1, { queue: 'callbacks' });
    const delivered = { ...CALLBACK, state: 'delivered', attempts: [{ at: 'later', status: 200 }] };
    await other.queues.saveCallback(next.lock, delivered, undefined);
    await paused.queues.saveCallback(lock, { ...CALLBACK, attempts: [{ at: 'sooner', error: 'No answer' }] }, 1);
    expect((await other.submissions.get(id)).callback).toEqual(delivered);
    expect(await other.claim(1, { queue: 'callbacks' })).toEqual([]);
  });

  test('a callback that failed is due again after its delay, and counts as failing until then', async () => {
    const store = await open();
    const { add, claim, queues, submissions, activity } = store;
    const id = await add('a', { callback: CALLBACK });
    await submissions.finish((await claim(1))[0].lock, DONE);
    const [first] = await claimAgain(store, 1, { queue: 'callbacks' });
    const failedAtMs = Date.now();
    await queues.saveCallback(first.lock, { ...CALLBACK, attempts: [{ at: 'first', status: 500 }] }, 300);
    const failing = async (client) => (await activity.load(client)).failingCallbacks;
    expect([await failing(), await failing('a'), await failing('b')]).toEqual([1, 1, 0]);
    const [second] = await claimAgain(store, 1, { queue: 'callbacks' });
    expect(Date.now() - failedAtMs).toBeGreaterThanOrEqual(299);
    expect(second.submission).toMatchObject({ id, callback: { attempts: [{ status: 500 }] } });
    await queues.saveCallback(second.lock, { ...CALLBACK, state: 'delivered' }, undefined);
    expect(await failing()).toBe(0);
  });

  test('what has been cancelled or removed is never claimed', async () => {
    const { add, claimNames, submissions } = await open();
    const ids = [];
    for (const name of ['a1', 'a2', 'a3']) ids.push(await add(name, { callback: CALLBACK }));
    for (const id of ids.slice(0, 2)) await submissions.finish({ id }, { state: 'cancelled' });
    await submissions.remove(ids[0]);
    expect(await claimNames(1)).toBe('a3');
    await eventually(() => claimNames(3, { queue: 'callbacks' })).toBe('a2');
  });
});
