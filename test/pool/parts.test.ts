import { describe, expect, test } from 'vitest';
import { encodeJson } from '../../src/pool/encode-json.js';
import { FairQueue } from '../../src/pool/fair-queue.js';
import { ProgramCache } from '../../src/pool/program-cache.js';

describe('the fair queue', () => {
  const filled = (clients) => {
    const queue = new FairQueue();
    const waiters = [...clients].map((client, number) => ({ client, number }));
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

  test('drops from the longest line', () => {
    const { queue, waiters } = filled('ssssaaab');
    expect(queue.mostDispensable(waiters[7], 's')).toBe(waiters[6]);
  });
});

describe('the program cache', () => {
  const get = (cache, program) =>
    cache.borrow({ program, language: 'brainfuck', maxNesting: 10 }, (programFor) => programFor());

  test('keeps a program until newer ones need its bytes', () => {
    const cache = new ProgramCache(100_000);
    const first = get(cache, '+'.repeat(5000));
    expect(get(cache, '+'.repeat(5000))).toBe(first);
    for (const command of '-.,') get(cache, command.repeat(5000));
    expect(get(cache, '+'.repeat(5000))).not.toBe(first);
  });

  test('tells apart long programs that differ only at the end', () => {
    const cache = new ProgramCache(10_000_000);
    for (const last of '+-+') expect(get(cache, '>'.repeat(50_000) + last).source.text.at(-1)).toBe(last);
  });
});

test('long answers encode to the same JSON as short ones', () => {
  const long = `a${'😀'.repeat(100_000)}\0"`;
  const value = { cases: [{ output: long, none: undefined }, { output: '' }], cells: [1, 2], last: long };
  expect(Buffer.from(encodeJson(value)).toString()).toBe(JSON.stringify(value));
});
