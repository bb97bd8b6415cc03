import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Budget } from '../../../src/service/system/budget.js';
import { MemoryBudget } from '../../../src/service/system/memory-budget.js';
import { isWithinShare } from '../../../src/service/system/share.js';

const MOST = 80_000_000;
const SMALL = 100_000;
const CLIENTS = 20;
/** Each greedy client asks for one amount after another, and keeps what it gets. */
const greed = fc.array(
  fc.tuple(
    fc.nat(CLIENTS - 2),
    fc.nat(26).map((bits) => 2 ** bits),
  ),
  { minLength: 200, maxLength: 600 },
);
const forAnyGreed = (check) => fc.assert(fc.property(greed, check), { seed: 1, numRuns: 50 });

describe('however greedy the others are, a client that holds little finds room', () => {
  test('in the store', () =>
    forAnyGreed((asks) => {
      const held = Array(CLIENTS).fill(0);
      let free = MOST;
      for (const [client, more] of asks) {
        if (!isWithinShare({ held: held[client], more, free, most: MOST }, CLIENTS)) continue;
        held[client] += more;
        free -= more;
      }
      expect(isWithinShare({ held: 0, more: SMALL, free, most: MOST }, CLIENTS)).toBe(true);
    }));

  test.each([
    ['in memory', () => new MemoryBudget(MOST, CLIENTS)],
    ['among the bytes in flight', () => new Budget(MOST, CLIENTS, new MemoryBudget(10 * MOST, CLIENTS))],
  ])('%s', (_, make) =>
    forAnyGreed((asks) => {
      const budget = make();
      for (const [client, bytes] of asks) budget.resize(`${client}`, 0, bytes);
      expect(budget.resize('modest', 0, SMALL)).toBe(true);
      expect(budget.heldBytes ?? 0).toBeLessThanOrEqual(MOST);
    }),
  );

  test('in memory that is overdrawn by what could not be refused', () =>
    forAnyGreed((asks) => {
      const memory = new MemoryBudget(MOST, CLIENTS);
      for (const [client, bytes] of asks) memory.resize(`${client}`, 0, bytes);
      memory.lease('0').add(MOST);
      const overdrawnBytes = memory.heldBytes;
      for (const [client, bytes] of asks) memory.resize(`${client}`, 0, bytes);
      expect(memory.resize('modest', 0, SMALL)).toBe(true);
      expect(memory.heldBytes - overdrawnBytes).toBeLessThanOrEqual(MOST / 8);
    }));
});

describe('waiting for memory', () => {
  function setUp() {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const memory = new MemoryBudget(800, 8);
    const ask = (client, bytes, options) => {
      const asked = {};
      memory.acquire(client, bytes, options).then(
        (lease) => Object.assign(asked, { lease }),
        ({ data }) => Object.assign(asked, { code: data.code }),
      );
      return asked;
    };
    return { memory, ask, pass: (ms = 0) => vi.advanceTimersByTimeAsync(ms) };
  }

  test('what could never fit is refused, and what leaves stops waiting', async () => {
    const { memory, ask, pass } = setUp();
    const leaving = new AbortController();
    const asked = [ask('a', 701), ask('a', 700), ask('b', 600, { signal: leaving.signal })];
    leaving.abort();
    await pass();
    expect(asked.map(({ code, lease }) => code ?? lease.bytes)).toEqual(['too_large', 700, 'overloaded']);
    expect([memory.waiting, memory.heldBytes]).toEqual([0, 700]);
  });

  test('small work passes large, until that is overdue', async () => {
    const { ask, pass } = setUp();
    const [first, large, early] = [ask('a', 300), ask('b', 700), ask('c', 200)];
    await pass(11_000);
    const [late, little] = [ask('d', 150), ask('e', 5)];
    await pass();
    expect([large, early, late, little].map(({ lease }) => lease?.bytes)).toEqual([undefined, 200, undefined, 5]);
    // Work that was under way may still grow, or it would have to start again.
    expect(first.lease.grow(350)).toBe(true);
    for (const { lease } of [first, early, little]) lease.release();
    await pass();
    expect([large.lease.bytes, late.lease]).toEqual([700, undefined]);
  });

  test.each([
    [false, [400, 'overloaded']],
    [true, [400, undefined]],
  ])(
    'waiters that hold each other up do not wait for ever (they cannot give up: %s)',
    async (cannotGiveUp, outcomes) => {
      const { memory, ask, pass } = setUp();
      for (const client of 'ab') memory.add(client, 200);
      const asked = [...'ab'].map((client) => ask(client, 400, { heldBytes: 200, cannotGiveUp }));
      await pass(1000);
      if (!cannotGiveUp) memory.add('b', -200);
      await pass();
      expect(asked.map(({ code, lease }) => code ?? lease?.bytes)).toEqual(outcomes);
    },
  );
});
