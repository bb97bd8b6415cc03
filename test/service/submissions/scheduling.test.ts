import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { SubmissionProcessor } from '../../../src/service/submissions/processor.js';
import { QueueWorker } from '../../../src/service/submissions/queue-worker.js';
import { unlessAborted } from '../../../src/service/system/abort.js';
import { eventually } from '../../support/server.js';
import { DONE, describeOnEachStore, openStoreAt } from '../../support/stores.js';

/** A worker of one thread, whose runs go on until the test ends them. */
function work(store, leaseMs = 60_000) {
  const runs = new Map();
  const execute = ({ submission }, signal, onStart, onProgress) =>
    unlessAborted(new Promise((end) => runs.set(submission.context, { end, onStart, onProgress, signal })), signal);
  const budget = { counting: (_client, _bytes, promise) => promise };
  const { process } = new SubmissionProcessor(store, execute, budget, { onError: () => {} });
  const options = {
    queue: 'runs',
    mostEach: 2,
    most: 3,
    mostClients: 9,
    mostExtraWaiting: 1,
    mostPrefetched: 0,
    leaseMs,
  };
  const worker = new QueueWorker(store, options, process, () => {});
  onTestFinished(() => worker.close());
  return { runs, names: () => [...runs.keys()].join(' ') };
}

describeOnEachStore((place) => {
  test("a live submission is claimed although its client's places are held by low ones", async () => {
    const store = await openStoreAt(await place());
    for (const name of ['a1', 'a2', 'a3', 'b1']) await store.add(name, { priority: 'low' });
    const { names } = work(store);
    await eventually(names).toBe('a1 a2 b1');
    await store.add('a-live');
    await eventually(names).toBe('a1 a2 b1 a-live');
  });

  test('a full worker takes one more client at a time, and leaves the others to an idle worker', async () => {
    const environment = await place();
    const store = await openStoreAt(environment);
    for (const name of ['a', 'b', 'c', 'd', 'e', 'f']) await store.add(name);
    const full = work(store);
    await eventually(full.names).toBe('a b c d');
    full.runs.get('d').onStart();
    await eventually(full.names).toBe('a b c d e');
    await eventually(work(await openStoreAt(environment)).names).toBe('f');
  });

  test('progress is written a few times a second, however often it changes', async () => {
    const store = await openStoreAt(await place());
    const id = await store.add('a');
    let writes = 0;
    const markRunning = (...all) => store.queues.markRunning(...all).then(() => writes++);
    const queues = { claim: (request) => store.queues.claim(request), release: async () => {}, markRunning };
    const { runs, names } = work({ ...store, queues });
    await eventually(names).toBe('a');
    const startedAtMs = performance.now();
    runs.get('a').onStart();
    for (let done = 1; done <= 100; done++) await sleep(3).then(() => runs.get('a').onProgress({ done, total: 101 }));
    await eventually(async () => (await store.submissions.get(id)).progress).toEqual({ done: 100, total: 101 });
    expect(writes).toBeLessThanOrEqual(2 + (performance.now() - startedAtMs) / 300);
  });

  test('a suspect runs alone, and only then is charged', async () => {
    const environment = await place();
    const dying = await openStoreAt(environment, { leaseMs: 50 });
    for (const name of ['a1', 'a2']) await dying.add(name);
    for (let claimed = 0; claimed < 4; await sleep(20).then(dying.sweep))
      claimed += (await dying.claim(4 - claimed)).length;

    const store = await openStoreAt(environment);
    const charges = [];
    const queues = Object.create(store.queues, { charge: { value: async ({ id }) => charges.push(id) } });
    const { runs } = work({ ...store, queues });
    await eventually(() => dying.sweep().then(() => runs.size)).toBe(1);
    await sleep(300);
    expect([runs.size, charges.length]).toEqual([1, 1]);
    [...runs.values()][0].end(DONE);
    await eventually(() => dying.sweep().then(() => [runs.size, new Set(charges).size])).toEqual([2, 2]);
  });
});
