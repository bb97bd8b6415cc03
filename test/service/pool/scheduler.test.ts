import { expect, test } from 'vitest';
import { Scheduler } from '../../../src/service/pool/scheduler.js';

/** One worker that is busy with client a, a spare that has not started, and a task of client b that waits. */
function withColdSpare(endsSoon = true, clients = 'ab') {
  const [turns, ends] = [[], []];
  let started;
  const start = new Promise((resolve) => (started = resolve));
  const worker = { name: 'worker', order() {} };
  const spare = { name: 'spare', order() {}, isCold: true, wake: () => start.then(() => (spare.isCold = false)) };
  const scheduler = new Scheduler([worker, spare], 1, 1, ([{ client }], { name }) => {
    turns.push(`${client} on the ${name}`);
    return new Promise((resolve) => ends.push(() => resolve([])));
  });
  for (const client of clients) scheduler.add({ client, isBatchable: false, endsSoon });
  return { turns, spare, endFirst: ends[0], started };
}

test('a task takes a worker that becomes free while a spare is still starting', async () => {
  const { turns, endFirst } = withColdSpare();
  expect(turns).toEqual(['a on the worker']);
  endFirst();
  await expect.poll(() => turns).toEqual(['a on the worker', 'b on the worker']);
});

test('a task takes the spare once that has started', async () => {
  const { turns, started } = withColdSpare();
  started();
  await expect.poll(() => turns).toEqual(['a on the worker', 'b on the spare']);
});

test('behind work that may be long, a task has the spare at once, and so no place in the queue', () => {
  expect(withColdSpare(false).turns).toEqual(['a on the worker', 'b on the spare']);
});

test('a spare is started while one client has work waiting, though that client may not use it', async () => {
  const { turns, spare, started } = withColdSpare(false, 'aa');
  started();
  await expect.poll(() => spare.isCold).toBe(false);
  expect(turns).toEqual(['a on the worker']);
});
