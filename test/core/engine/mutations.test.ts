import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_TUNING } from '../../../src/core/engine/jit/tuning.js';
import { NEVER_COMPILE, observable, runEngine, runSettings } from '../../support/engine.js';
import { describeIf } from '../../support/needs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';

const MAX_COMMANDS = 60_000;
const folders = process.env.CORPUS_DIR;

function realPrograms() {
  const all = folders.split(delimiter).flatMap((folder) => {
    const read = (file) => readFileSync(join(folder, file));
    const cases = JSON.parse(read('cases.json').toString()).filter((one) => one.expect.status === 'ok');
    return cases.map(({ name, program, input, machine }) => ({
      name,
      text: read(program)
        .toString('latin1')
        .replace(/[^-+<>.,[\]]/g, ''),
      input: input ? read(input) : Buffer.alloc(0),
      machine,
    }));
  });
  return new Map(all.filter(({ text }) => text.length <= MAX_COMMANDS).map((one) => [one.name, one]));
}

/** Replaces commands other than brackets, so that the program still parses. */
function mutate(text, changes) {
  return changes.reduce((changed, [place, replacement]) => {
    const at = place % changed.length;
    return '[]'.includes(changed[at]) ? changed : changed.slice(0, at) + replacement + changed.slice(at + 1);
  }, text);
}

describeIf(folders, 'CORPUS_DIR is not set', 'real programs with a few commands changed', () => {
  const programs = realPrograms();
  const evenly = (max) => fc.noBias(fc.nat(max));
  const mutants = fc.record({
    name: fc.noBias(fc.constantFrom(...programs.keys())),
    changes: fc.array(fc.tuple(evenly(MAX_COMMANDS), fc.constantFrom('+', '-', '<', '>', '', '++', '><')), {
      maxLength: 3,
    }),
    sampleTicks: fc.constantFrom(17, 101, 1009),
    cut: evenly(1000),
  });
  const eager = (sampleTicks) => ({
    ...DEFAULT_TUNING,
    sampleTicks,
    ticksPerPiece: 0,
    ticksPerCompiledOp: 2,
    slackSteps: 100,
  });

  test('equal the reference, stopped at any step', { timeout }, () => {
    const property = fc.property(mutants, ({ name, changes, sampleTicks, cut }) => {
      const { text, ...given } = programs.get(name);
      const changed = mutate(text, changes);
      const { input, machine, limits } = runSettings({ ...given, limits: { steps: 199 * cut } });
      const actual = runEngine(changed, { input, machine, limits, tuning: eager(sampleTicks) });
      deepStrictEqual(observable(actual), observable(reference(changed, input, machine, limits)));
    });
    fc.assert(property, { seed: seed + 6, numRuns: numRuns / 20 });
  });

  // The reference is too slow to get far into a real program. Without a step limit, the code has its wide margins.
  test('equal the interpreter, stopped by the clock or the step limit after millions of steps', { timeout }, () => {
    let long = 0;
    const property = fc.property(mutants, fc.boolean(), ({ name, changes, sampleTicks, cut }, isLimited) => {
      const { text, input, machine } = programs.get(name);
      const changed = mutate(text, changes);
      const run = (tuning, limits, polls) => {
        const isCancelled = () => polls-- <= 0;
        const { status, ...state } = observable(runEngine(changed, { input, machine, limits, tuning, isCancelled }));
        return { ...state, status: status === 'time_limit' ? 'step_limit' : status };
      };
      const slow = { ...NEVER_COMPILE, sampleTicks: 4999 };
      const quick = { ...eager(sampleTicks), minSliceSteps: 20_011, maxSliceSteps: 20_011 };
      const first = run(isLimited ? slow : quick, {}, cut);
      const limits = first.status === 'step_limit' ? { steps: first.steps } : {};
      const second = run(isLimited ? eager(sampleTicks) : slow, limits, isLimited ? Infinity : 4000);
      // The interpreter cannot always catch up with folded loops.
      fc.pre(isLimited || second.status !== 'step_limit' || second.steps === first.steps);
      deepStrictEqual(second, first);
      if (first.steps > 1e6) long++;
    });
    fc.assert(property, { seed: seed + 7, numRuns: numRuns / 20 });
    expect(long).toBeGreaterThan(numRuns / 200);
  });
});
