import { describe, expect, test } from 'vitest';
import { FairQueue } from '../../../src/service/pool/fair-queue.js';
import { ProgramCache } from '../../../src/service/tasks/threads/program-cache.js';

describe('the fair queue', () => {
  /** A capital stands for a submission of that client. */
  const filled = (clients) => {
    const queue = new FairQueue();
    const waiters = [...clients].map((client, number) => ({
      client: client.toLowerCase(),
      isBackground: client < 'a',
      number,
    }));
    for (const waiter of waiters) queue.add(waiter);
    return { queue, waiters };
  };

  test('takes turns between clients, and keeps each in order', () => {
    const { queue } = filled('aaabbc');
    const order = Array.from({ length: 6 }, () => {
      const waiter = queue.take(false);
      queue.finish(waiter);
      return waiter.number;
    });
    expect(order).toEqual([0, 3, 5, 1, 4, 2]);
  });

  test('gives the spare thread only to a client that has none', () => {
    const { queue } = filled('aab');
    expect([queue.take(false).client, queue.take(true).client, queue.take(true)]).toEqual(['a', 'b', undefined]);
  });

  test("gives no spare thread to a submission, and one to a request beside its client's submissions", () => {
    const { queue } = filled('AB');
    expect([queue.take(false).number, queue.take(true)]).toEqual([0, undefined]);
    for (const number of [2, 3]) queue.add({ client: 'a', number });
    expect([queue.take(true).number, queue.take(true)]).toEqual([2, undefined]);
  });

  test('drops from the longest queue', () => {
    const { queue, waiters } = filled('SSSSaaab');
    expect(queue.mostDispensable(waiters[7])).toBe(waiters[6]);
  });
});

describe('the program cache', () => {
  const get = (cache, program) =>
    cache.borrow({ program, language: 'brainfuck', maxNesting: 10 }, (programFor) => programFor());

  test('keeps a program until newer ones need its bytes', () => {
    const cache = new ProgramCache(200_000);
    const first = get(cache, '+'.repeat(30_000));
    expect(get(cache, '+'.repeat(30_000))).toBe(first);
    for (const command of '-.,') get(cache, command.repeat(30_000));
    expect(get(cache, '+'.repeat(30_000))).not.toBe(first);
  });

  test('tells apart long programs that differ only at the end', () => {
    const cache = new ProgramCache(10_000_000);
    for (const last of '+-+') expect(get(cache, '>'.repeat(50_000) + last).source.text.at(-1)).toBe(last);
  });
});
