import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RELATIVE_NAMES } from '../../../src/core/language/names.js';
import { hasOption, machineOf } from '../../../src/core/relatives/machines.js';
import { parseAny } from '../../../src/core/relatives/programs.js';
import { ProgramError, run, start } from '../../../src/index.js';
import { runSettings } from '../../support/engine.js';
import { machines, programs } from '../../support/programs.js';
import { numRuns as allRuns, seed, timeout } from '../../support/properties.js';
import { inputs, PROGRAMS, thrat, unusualOptions } from './generators.js';

/** For each language. */
const numRuns = Math.ceil(allRuns / 10);
const STEPS = 400;

const stateOf = ({ steps, inputRead, outputBytes, tape, secondTape }) => ({
  steps,
  inputRead,
  outputBytes,
  tape,
  secondTape,
});

function casesOf(language) {
  return fc
    .record({
      text: PROGRAMS[language] ?? programs,
      usual: machines,
      options: unusualOptions,
      input: inputs,
      outputBytes: fc.constantFrom(4, 1000),
    })
    .map(({ text, usual: { cellBits: _, ...usual }, options, input, outputBytes }) => {
      const given = Object.entries({ ...usual, ...options }).filter(([option]) => hasOption(language, option));
      const limits = { steps: STEPS, outputBytes, tapeCells: 100 };
      return { text, options: { language, input, machine: Object.fromEntries(given), limits } };
    });
}

describe.each([...RELATIVE_NAMES, 'brainfuck'])('%s', (language) => {
  test('a run that is moved to any step stands where one limited to it stops', { timeout }, () => {
    const targets = fc.array(fc.nat(STEPS), { minLength: 3, maxLength: 6 });
    const property = fc.property(casesOf(language), targets, ({ text, options }, steps) => {
      const whole = run(text, options);
      const moved = start(text, options);
      for (const step of steps.map((each) => each % (whole.steps + 1))) {
        const limited = run(text, { ...options, limits: { ...options.limits, steps: step } });
        moved.goTo(0);
        moved.goTo(step);
        deepStrictEqual([stateOf(moved), moved.position], [stateOf(limited), limited.position]);
      }
      deepStrictEqual([moved.resume(), stateOf(moved), moved.message], [whole.status, stateOf(whole), whole.message]);
    });
    fc.assert(property, { seed, numRuns });
  });

  test('a run that is fed a byte at a time, and saved at every stop, ends as one that had it all', { timeout }, () => {
    const property = fc.property(
      casesOf(language),
      fc.integer({ min: 1, max: 90 }),
      fc.nat(3),
      ({ text, options }, stride, cell) => {
        const program = parseAny(text, language, 100);
        const given = {
          ...runSettings({ limits: options.limits }),
          machine: machineOf(language, undefined, options.machine),
        };
        const output = [];
        let [execution, saved, status] = [];
        for (let fed = 0; !execution?.ending; fed += Number(status === 'waiting')) {
          const input = options.input.subarray(saved?.place.inputRead ?? 0, fed);
          execution = program.start({ ...given, input, isInputOpen: fed <= options.input.length });
          if (saved) execution.restore(saved);
          // Pausing before a change of a cell must leave no trace either.
          const progress = execution.advance({
            step: execution.place.steps + stride,
            cell: status === 'cell' ? undefined : cell,
          });
          output.push(...progress.output);
          status = progress.status;
          saved = structuredClone(execution.save());
        }
        const whole = run(text, options);
        const outputBytes = Uint8Array.from(output);
        deepStrictEqual(
          [status, execution.ending.position, stateOf({ ...saved.place, outputBytes, ...execution.snapshot(100) })],
          [whole.status, whole.position, stateOf(whole)],
        );
      },
    );
    fc.assert(property, { seed: seed + 1, numRuns });
  });
});

test.each([...RELATIVE_NAMES, 'fuckfuck'])(
  'any text runs as %s, or is refused at a position inside it',
  { timeout },
  (language) => {
    const unit = fc.constantFrom(
      ...'><+-.,[]{}()|v^/\\:;Y$#@!?&%*_S05349 \r\n\0é😀',
      '\ud83d',
      '//',
      '/*',
      'axle',
      'boat',
      '#!/',
    );
    const texts = fc.oneof(
      fc.string({ unit, size: 'medium' }),
      fc.string({ unit: 'binary' }),
      fc.string({ unit: 'binary-ascii' }),
    );
    const property = fc.property(texts, fc.nat(STEPS), (text, steps) => {
      const isInside = (position) => position.offset < [...text].length && position.line >= 1 && position.column >= 1;
      try {
        const ran = run(text, { language, limits: { steps, tapeCells: 10 } });
        ok(ran.steps <= steps && (ran.status === 'ok') === (ran.message === undefined));
        ok(ran.position ? isInside(ran.position) : ran.status === 'ok' || language === 'l33t' || language === 'aura');
      } catch (error) {
        if (!(error instanceof ProgramError && isInside(error.position))) throw error;
      }
    });
    fc.assert(property, { seed: seed + 2, numRuns: 10 * numRuns });
  },
);

const swapped = (text, from, to) => text.replace(/./g, (symbol) => to[from.indexOf(symbol)]);
const COMMANDS = '><+-.,[]';

test.each([
  ['doublefuck', (text) => text, 'tape'],
  ['doublefuck', (text) => swapped(text, COMMANDS, 'v^/\\:;{}'), 'secondTape'],
  ['brainfork', (text) => text, 'tape'],
  ['thrat', (text) => thrat(swapped(text, COMMANDS, '34128956')), 'tape'],
])('Brainfuck written in %s ends as it does on the engine (%#)', { timeout }, (language, rewrite, tape) => {
  const property = fc.property(programs, machines, inputs, fc.nat(3000), (written, machine, input, steps) => {
    const text = written.replace(/[^-+<>.,[\]]/g, '');
    const options = { machine, input, limits: { steps } };
    const [ran, expected] = [run(rewrite(text), { ...options, language }), run(text, options)];
    deepStrictEqual(
      [ran.status, stateOf({ ...ran, tape: ran[tape], secondTape: undefined })],
      [expected.status, stateOf(expected)],
    );
    // The engine proves more loops endless than the plain interpreters do.
    if (!expected.endless) deepStrictEqual(ran.message, expected.message);
  });
  fc.assert(property, { seed: seed + 3, numRuns: 2 * numRuns });
});

test('breakpoints and changes of a cell are found in both directions', () => {
  const moved = start('++\\\n  +\n  .\n  +', { language: 'snusp-core', input: '' });
  moved.setBreakpoints([{ line: 3, column: 3 }]);
  expect([moved.resume(), moved.steps, moved.resume(), moved.reverse(), moved.steps]).toEqual([
    'breakpoint',
    4,
    'ok',
    'breakpoint',
    4,
  ]);
  expect([moved.reverse({ cell: 0 }), moved.position.line, moved.tape.cells]).toEqual(['cell_changed', 2, [2]]);
  expect([moved.goToOutput(0), moved.steps]).toEqual(['paused', 4]);
});

test('a move stops before the command that writes a byte, which may write several', () => {
  const moved = start('-:+:&', { language: 'l00p', input: '' });
  const stepAt = (index) => moved.goToOutput(index) && moved.steps;
  expect([2, 1, 0].map(stepAt)).toEqual([3, 1, 1]);
});

// A run that writes or grows is in no cycle, so only the clock can end it.
test.each([
  ['l33t', '1'],
  ['l33t', `3 ${'0 '.repeat(65_000)}4 1`],
  ['brainfork', 'Y[>>+[[>]+<[-<]>+]]'],
])('the clock ends an endless run in %s (%#)', (language, text) => {
  expect(run(text, { language, limits: { timeMs: 20 } }).status).toBe('time_limit');
});

test.each([
  ['l00p', '+'],
  ['path', '!/\\\n \\/'],
  ['brainfork', 'Y+[]'],
])('a short cycle in %s is proved endless', (language, text) => {
  expect(run(text, { language })).toMatchObject({ status: 'step_limit', endless: true });
});

test('a short cycle that begins just before the step limit is proved', () => {
  const result = run(`${'+'.repeat(97)}[]`, { language: 'doublefuck', limits: { steps: 100 } });
  expect(result).toMatchObject({ status: 'step_limit', steps: 100, endless: true });
});
