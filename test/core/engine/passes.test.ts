import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inputs, machines } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { compare } from './compare.js';
import { division, ladder, rotation } from './generators/arithmetic.js';
import { shuttle, toAndFro, walk } from './generators/moving.js';
import { filling } from './generators/pieces.js';
import { hotTunings } from './generators/tunings.js';

// Among all programs, the near misses of one idiom are too rare to show that a pass checks each of its conditions.
const IDIOMS = [
  ['run-once', ladder],
  ['unroll', rotation],
  ['fold-period', division],
  ['shuttle', shuttle],
  ['self-limiting-walk', walk],
  ['retrace', toAndFro],
];

test.each(IDIOMS)('each pass equals the reference on its own idiom: %s', { timeout }, (pass, idiom) => {
  let reached = 0;
  const note = (name) => {
    if (name === pass) reached++;
  };
  const cases = fc.record({
    // The outer loop skips the idiom the first time, and is compiled by the second.
    text: fc.tuple(fc.oneof(fc.constant(''), filling), idiom).map(([fill, code]) => `++[>[-${fill}${code}[-]]+<-]`),
    machine: machines,
    input: inputs,
    limits: fc.constant({ steps: 2500, outputBytes: 1000, tapeCells: 1000 }),
    cut: fc.noBias(fc.nat(1000)),
  });
  const property = fc.property(fc.noBias(cases), hotTunings, fc.noBias(fc.nat(9)), (given, tuning, kind) => {
    const profile = kind === 0;
    compare(given, { ...tuning, note }, { profile }, (actual, expected) => {
      if (profile) deepStrictEqual(actual.profile, expected.profile);
    });
  });
  fc.assert(property, { seed: seed + 8, numRuns });
  expect(reached).toBeGreaterThan(numRuns / 20);
});
