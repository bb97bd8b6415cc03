import { deepStrictEqual } from 'node:assert';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { Program } from '../../../src/core/engine/program.js';
import { observable, runSettings } from '../../support/engine.js';
import { reference } from '../../support/reference.js';

/**
 * Runs to the end, and then again with a step limit somewhere inside that run. The second run finds the code that
 * the first one compiled.
 */
export function compare(
  { text, machine, input, limits, cut },
  tuning,
  extras = {},
  check = (_actual, _expected) => {},
) {
  const program = new Program(text, {}, tuning);
  const statuses = [];
  let { steps } = limits;
  for (let round = 0; round < 2; round++) {
    const expected = reference(text, input, machine, { ...limits, steps });
    const actual = runToEnd(program, runSettings({ machine, input, limits: { ...limits, steps }, ...extras }));
    deepStrictEqual(observable(actual), observable(expected));
    check(actual, expected);
    statuses.push(actual.status);
    steps = Math.floor((expected.steps * cut) / 1000);
  }
  return statuses;
}
