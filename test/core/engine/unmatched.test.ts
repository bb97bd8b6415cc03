import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { SpelledProgram } from '../../../src/core/relatives/programs.js';
import { judge, ProgramError, parse, run, start, translate } from '../../../src/index.js';
import { NEVER_COMPILE, observable, runSettings } from '../../support/engine.js';
import { evolved, inputs, machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';
import { hotTunings } from './generators/tunings.js';

const unmatched = 'fault';
const texts = fc.oneof(
  evolved,
  fc.tuple(programs, fc.constantFrom(']', '[-]]', '+[', '[', '][', '[-]]+['), programs).map((parts) => parts.join('')),
);

test.each([
  ['+[.', { status: 'ok', steps: 3 }],
  [']+.', { status: 'ok', steps: 3 }],
  [
    '+[[-].[+',
    { status: 'bracket_error', steps: 6, position: { offset: 6 }, message: expect.stringContaining("no ']'") },
  ],
  [
    '+.]',
    { status: 'bracket_error', output: '\x01', position: { offset: 2 }, message: expect.stringContaining("no '['") },
  ],
  ['<]', { status: 'tape_error', steps: 1 }],
])('%s', (text, expected) => {
  expect(run(text, { unmatched })).toMatchObject(expected);
  expect(() => run(text)).toThrow(ProgramError);
  expect(() => run(parse(text, { unmatched }), { unmatched: 'refuse' })).toThrow(ProgramError);
  expect(run(parse(text, { unmatched }), { profile: true })).toMatchObject(expected);
});

test('it is a runtime error to a judge, holds for the spellings, and is refused for the other languages', () => {
  expect(judge('+]', { unmatched, cases: [{ expectedOutput: '' }] }).verdict).toBe('runtime_error');
  expect(run('Ook. Ook. Ook? Ook!', { language: 'ook', unmatched }).status).toBe('bracket_error');
  // A `]`, and then an exit inside a loop that is skipped.
  const spoon = `0011 00100 00101111 0011 ${translate('+.', { to: 'spoon' }).source}`;
  expect(run(spoon, { language: 'spoon', unmatched }).output).toBe('\x01');
  expect(() => run('', { language: 'path', unmatched })).toThrow(/^unmatched: PATH has no/);
});

test('every tier and the plain interpreter equal the reference, with their profiles', { timeout }, () => {
  const statuses = new Set();
  const tunings = fc.oneof(hotTunings, fc.constant(NEVER_COMPILE));
  const property = fc.property(
    texts,
    machines,
    inputs,
    fc.nat(5000),
    tunings,
    fc.nat(3),
    (text, usual, input, steps, tuning, way) => {
      const machine = way === 0 ? { ...usual, eof: 7 } : usual;
      const settings = runSettings({ machine, input, limits: { steps }, profile: way < 2 });
      const expected = reference(text, input, machine, settings.limits);
      const actual = runToEnd(new SpelledProgram(text, { unmatched }, tuning), settings);
      deepStrictEqual(
        [observable(actual), actual.profile],
        [observable(expected), way < 2 ? expected.profile : undefined],
      );
      statuses.add(actual.status);
    },
  );
  fc.assert(property, { seed, numRuns });
  expect([...statuses]).toEqual(expect.arrayContaining(['ok', 'bracket_error', 'step_limit', 'tape_error']));
});

test('a run steps over unmatched brackets in both directions', { timeout }, () => {
  const property = fc.property(evolved, fc.array(fc.nat(60), { minLength: 1 }), (text, stops) => {
    const options = { unmatched, input: 'ab', machine: { startCell: 50 } };
    const moved = start(text, options);
    for (const steps of stops) {
      moved.goTo(steps);
      const expected = run(text, { ...options, limits: { steps } });
      deepStrictEqual([moved.steps, moved.tape, moved.position], [expected.steps, expected.tape, expected.position]);
    }
  });
  fc.assert(property, { seed, numRuns });
});
