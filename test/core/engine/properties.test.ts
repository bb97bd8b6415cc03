import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { OPTIMISATIONS } from '../../../src/core/engine/optimiser/context.js';
import { Program } from '../../../src/core/engine/program.js';
import { NEVER_COMPILE, observable, runEngine, runSettings } from '../../support/engine.js';
import { inputs, machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';
import { compare } from './compare.js';
import { hotTunings } from './generators/tunings.js';

const cases = fc.record({
  text: programs,
  machine: machines,
  input: inputs,
  limits: fc.record({
    steps: fc.constantFrom(3000, 12_000, 40_000),
    outputBytes: fc.constantFrom(1000, 1000, 1000, 5, 0),
    tapeCells: fc.constantFrom(1000, 1000, 1000, 3, 0),
  }),
  cut: fc.integer({ min: 0, max: 1000 }),
});

test('the interpreter equals the reference, however the run ends', { timeout }, () => {
  const statuses = new Set();
  const property = fc.property(
    cases,
    fc.constantFrom({ sampleTicks: 97 }, { pageOps: 4 }, { usesFastPath: false }, { maxWideOps: 0 }),
    (given, changes) => {
      for (const status of compare(given, { ...NEVER_COMPILE, ...changes })) statuses.add(status);
    },
  );
  fc.assert(property, { seed, numRuns });
  expect([...statuses].sort()).toEqual(['cell_error', 'ok', 'output_limit', 'step_limit', 'tape_error']);
});

test('compiled code equals the reference, and the cases reach every optimisation', { timeout: 2 * timeout }, () => {
  const reached = new Map();
  const note = (name) => reached.set(name, (reached.get(name) ?? 0) + 1);
  const property = fc.property(cases, hotTunings, (given, tuning) => {
    compare(given, { ...tuning, note });
  });
  // Fewer do not reach the rarest optimisations often enough.
  fc.assert(property, { seed: seed + 1, numRuns: Math.max(2 * numRuns, 1200) });
  expect(OPTIMISATIONS.filter((name) => !(reached.get(name) >= 10))).toEqual([]);
});

// The reference is too slow for the counts at which wide cells and nested folds overflow 32 bits.
test('compiled code equals the interpreter over billions of steps', { timeout }, () => {
  let long = 0;
  const unfinished = [];
  const property = fc.property(cases, hotTunings, ({ text, machine, input, limits }, tuning) => {
    let polls = 0;
    const wide = { ...machine, cellBits: machine.cellBits === 8 ? 32 : machine.cellBits };
    const given = {
      machine: wide,
      input,
      limits: { ...limits, steps: Number.MAX_SAFE_INTEGER },
      isCancelled: () => polls++ > 1500,
    };
    let hasLeapt = false;
    const note = (name) => (hasLeapt ||= name === 'leap');
    let first = runEngine(text, { ...given, tuning: { ...NEVER_COMPILE, note } });
    let secondTuning = tuning;
    // The other tuning may not look for the cycle, and so would not get as far.
    if (hasLeapt || first.endless) {
      polls = 0;
      first = runEngine(text, { ...given, tuning });
      // Such a look takes milliseconds, and more frequent ones would leave the run little time to reach its cycle.
      secondTuning = { ...NEVER_COMPILE, lookAheads: [{ ops: 2 ** 16, firstMs: 0, everyMs: 10 }] };
    }
    const timedOut = first.status === 'time_limit';
    const second = runEngine(text, {
      machine: wide,
      input,
      tuning: secondTuning,
      limits: { ...limits, steps: timedOut ? first.steps : given.limits.steps },
    });
    // Shrinking such a case would take a minute for each try.
    if (second.status === 'time_limit') return void unfinished.push({ text, machine: wide, input, tuning });
    deepStrictEqual(observable(second), observable({ ...first, status: timedOut ? 'step_limit' : first.status }));
    if (second.steps > 2 ** 32) long++;
  });
  fc.assert(property, { seed: seed + 5, numRuns: numRuns / 2 });
  expect(unfinished).toEqual([]);
  expect(long).toBeGreaterThan(numRuns / 50);
});

test('profiles and breakpoints equal the reference', { timeout }, () => {
  const tunings = fc.oneof(hotTunings, hotTunings, fc.constant(NEVER_COMPILE));
  const property = fc.property(cases, tunings, fc.boolean(), (given, tuning, breakpoints) => {
    compare(given, tuning, { profile: true, breakpoints }, (actual, expected) => {
      deepStrictEqual(actual.profile, expected.profile);
      deepStrictEqual(actual.breakpoints, breakpoints ? expected.breakpoints : undefined);
      deepStrictEqual(actual.breakpointsTruncated, breakpoints ? expected.breakpointsTruncated : undefined);
    });
  });
  fc.assert(property, { seed: seed + 2, numRuns: numRuns / 2 });
});

test('a run stopped by the clock at N steps equals a run limited to N steps', { timeout }, () => {
  const property = fc.property(cases, hotTunings, ({ text, machine, input, limits, cut }, tuning) => {
    let polls = 0;
    const isCancelled = () => polls++ >= cut % 40;
    const actual = runToEnd(new Program(text, {}, tuning), runSettings({ machine, input, limits, isCancelled }));
    const timedOut = actual.status === 'time_limit';
    const expected = reference(text, input, machine, { ...limits, steps: timedOut ? actual.steps : limits.steps });
    deepStrictEqual(observable({ ...actual, status: timedOut ? 'step_limit' : actual.status }), observable(expected));
  });
  fc.assert(property, { seed: seed + 3, numRuns: numRuns / 5 });
});
