import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { Program } from '../../../src/core/engine/program.js';
import { tryShortRun } from '../../../src/core/engine/short-runs/short-run.js';
import { run } from '../../../src/index.js';
import { observable, runSettings } from '../../support/engine.js';
import { evolved, inputs, machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';

const limits = fc.record({
  steps: fc.oneof(fc.nat(50), fc.nat(3000), fc.nat(40_000)),
  outputBytes: fc.constantFrom(1000, 1000, 1000, 5, 0),
  tapeCells: fc.constantFrom(1000, 1000, 1000, 3, 0),
});

test('a short run equals the reference, and says what the engine says', { timeout }, () => {
  const outcomes = new Set();
  const property = fc.property(
    fc.oneof(programs, evolved),
    machines,
    inputs,
    limits,
    (program, machine, input, limits) => {
      const settings = runSettings({ machine, input, limits });
      const short = tryShortRun({ program, maxNesting: 100, unmatched: 'fault' }, settings);
      outcomes.add(short?.endless ? 'endless' : (short?.status ?? 'too long'));
      if (!short) return;
      deepStrictEqual(observable(short), observable(reference(program, input, machine, limits)));
      const long = runToEnd(new Program(program, { unmatched: 'fault' }), settings);
      deepStrictEqual({ ...short, timeMs: 0 }, { ...long, timeMs: 0 });
    },
  );
  fc.assert(property, { seed, numRuns: 3 * numRuns });
  const all = ['bracket_error', 'endless', 'ok', 'output_limit', 'step_limit', 'tape_error', 'too long'];
  expect([...outcomes].sort()).toEqual(all);
});

test('it leaves to the parser all that the parser has a rule for', () => {
  const settings = runSettings();
  for (const program of ['+]', '[[[]]]', '#!/bin/tapehead --x\n+.'])
    expect(tryShortRun({ program, maxNesting: 2 }, settings)).toBeUndefined();
});

test('options that change between calls, also in place, are checked and used', () => {
  const options = { limits: { steps: 2 }, machine: {} };
  expect(run('---', options).steps).toBe(2);
  options.limits.steps = 1;
  expect(run('---', options).steps).toBe(1);
  options.machine.cellBits = 16;
  expect(run('---', options).tape.cells).toEqual([65_535]);
  expect(() => run('-', { ...options, input: 5 })).toThrow(/^input:/);
  expect(() => run('-', { ...options, input: null })).toThrow(/^input:/);
  expect(() => run('-', { ...options, input: '\ud83d' })).toThrow(/^input:/);
  expect(() => run('-', { ...options, step: undefined })).toThrow(/^step:/);
  expect(() => run('-', { ...options, limits: { steps: 1, input: 1 } })).toThrow(/^limits.input:/);
  expect(() => run('-', { ...options, limits: null })).toThrow(/^limits:/);
  expect(run('---', { limits: options.limits }).tape.cells).toEqual([255]);
  expect(run('---', { limits: Object.create({ steps: 2 }) }).steps).toBe(2);
  expect(run('---', { limits: {} }).steps).toBe(3);
  for (const input of ['a', 'b']) expect(run(`,.!${input}`, { inputSeparator: '!' }).output).toBe(input);
});
