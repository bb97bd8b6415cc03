import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Order } from '../../../src/service/pool/protocol.js';
import { Scheduler } from '../../../src/service/pool/scheduler.js';

const PRIORITIES = { H: 'high', N: 'normal', L: 'low' };

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A task's name is its client, its priority and a number. It runs until the test ends it. */
function schedule(workers, names) {
  const threads = Array.from({ length: workers }, () => ({ order: vi.fn() }));
  const running = new Map();
  const runBatch = ([{ name }]) => new Promise((resolve) => running.set(name, resolve));
  const scheduler = new Scheduler(threads, workers, 16, runBatch);
  const add = (name, isAtFront) =>
    scheduler.add({ name, client: name[0], priority: PRIORITIES[name[1]], isBackground: true }, isAtFront);
  const end = async (name, thenMs = 0) => {
    running.get(name)([]);
    running.delete(name);
    await vi.advanceTimersByTimeAsync(thenMs);
  };
  const now = () => [...running.keys()].join(' ');
  const drain = async () => {
    const order = [];
    while (running.size > 0) await end(order[order.push(now()) - 1], 200);
    return order.join(' ');
  };
  for (const name of names.split(' ')) add(name);
  return { threads, add, end, now, drain };
}

test("a client's tasks go by priority, and one that has given way is the first of its own", async () => {
  const { add, drain } = schedule(1, 'aL1 aL2 aN1 aH1 aN2 aH2');
  add('aN0', true);
  expect(await drain()).toBe('aL1 aH1 aH2 aN0 aN1 aN2 aL2');
});

test('clients take turns whatever their priorities', async () => {
  expect(await schedule(1, 'aH1 aH2 aH3 bL1 bL2 bL3').drain()).toBe('aH1 bL1 aH2 bL2 aH3 bL3');
});

test('a task is asked at once to give way to a higher priority, and never to its own', async () => {
  const { threads, add } = schedule(1, 'aN1 aN2 aL1');
  await vi.advanceTimersByTimeAsync(500);
  expect(threads[0].order).not.toHaveBeenCalled();
  add('aH1');
  expect(threads[0].order).toHaveBeenCalledWith(Order.GiveWay);
});

test('a worker waits a moment for the next live task, but not at the cost of another client', async () => {
  const { add, end, now } = schedule(1, 'aN1 aL1');
  await end('aN1', 20);
  add('aN2');
  expect(now()).toBe('aN2');
  await end('aN2');
  add('bL1');
  expect(now()).toBe('bL1');
  await end('bL1', 100);
  expect(now()).toBe('aL1');
});

test('only the worker that has done a live task waits', async () => {
  const { end, now } = schedule(2, 'aN1 aL1 aL2 aL3');
  await end('aN1');
  await end('aL1');
  expect(now()).toBe('aL2');
});
