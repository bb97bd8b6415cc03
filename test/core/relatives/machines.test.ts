import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Execution } from '../../../src/core/engine/execution/execution.js';
import { DIALECTS } from '../../../src/core/engine/machine.js';
import { SpelledProgram } from '../../../src/core/relatives/programs.js';
import { run, translate } from '../../../src/index.js';
import { observable, runSettings } from '../../support/engine.js';
import { machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';
import { inputs, unusualOptions } from './generators.js';

const UNBOUNDED = { cellMin: null, cellMax: null };
const MOST = Number.MAX_SAFE_INTEGER;

test('every machine ends as the plainest interpreter does', { timeout }, () => {
  const seen = new Set();
  const cases = fc.record({
    text: fc.tuple(fc.constantFrom('', '', ',.,.,.', '-.', '++++++++++.'), programs).map((parts) => parts.join('')),
    usual: machines,
    options: unusualOptions,
    input: inputs,
    limits: fc.record({
      steps: fc.nat(3000),
      outputBytes: fc.constantFrom(1, 2, 1000),
      tapeCells: fc.constantFrom(3, 1000),
    }),
  });
  const property = fc.property(cases, ({ text, usual, options, input, limits }) => {
    const { cellBits: _, ...withoutWidth } = usual;
    const hasRange = 'cellMin' in options || 'cellMax' in options;
    const machine = { ...(hasRange ? withoutWidth : usual), ...options };
    const expected = reference(text, input, { cellBits: 8, ...machine }, limits);
    const ran = run(text, { input, machine, limits, profile: true, breakpoints: true });
    deepStrictEqual(observable({ ...ran, output: ran.outputBytes }), observable(expected));
    deepStrictEqual([ran.profile, ran.breakpoints], [expected.profile, expected.breakpoints]);
    seen.add(ran.status);
  });
  // Fewer do not reach every ending.
  fc.assert(property, { seed, numRuns: Math.max(numRuns, 3000) });
  expect([...seen].sort()).toEqual(['cell_error', 'input_error', 'ok', 'output_limit', 'step_limit', 'tape_error']);
});

test.each([
  ['-', { cellMin: -128, cellMax: 127 }, '', { tape: { cells: [-1] } }],
  ['-.', UNBOUNDED, '', { outputBytes: Uint8Array.of(255) }],
  ['+++', { cellMax: 2 }, '', { tape: { cells: [0] } }],
  [',', { cellMin: -128, cellMax: 127 }, Uint8Array.of(200), { tape: { cells: [-56] } }],
  [',', { cellMax: 9, cellOverflow: 'error' }, 'a', { status: 'cell_error', inputRead: 0 }],
  ['-', { cellMax: null }, '', { status: 'cell_error', message: expect.stringContaining('only between two bounds') }],
  [',+', { ...UNBOUNDED, eof: MOST }, '', { status: 'cell_error', tape: { cells: [MOST] } }],
  [',+', { cellMin: -MOST, cellMax: MOST, eof: MOST }, '', { status: 'ok', tape: { cells: [-MOST] } }],
  [',', { cellMin: -1, cellMax: MOST, eof: -MOST }, '', { tape: { cells: [2] } }],
  ['+[,.]', { eof: 'stop' }, 'ab', { status: 'ok', output: 'ab', steps: 8, tape: { cells: [98] } }],
  [',,', { eof: 'error' }, 'a', { status: 'input_error', steps: 1, position: { offset: 1 } }],
  [',[.,]', { newline: 'crlf' }, 'a\r\nb\rc\n', { output: 'a\r\nb\rc\r\n', inputRead: 7 }],
  [',[.,]', { newline: 'cr' }, 'a\rb\n', { output: 'a\rb\r' }],
])('%s on %j', (program, machine, input, expected) => {
  expect(run(program, { machine, input })).toMatchObject(expected);
});

test('pibfi has cells without a top, and faults below 0', () => {
  expect(run(`${'+'.repeat(300)}>-`, { dialect: 'pibfi' })).toMatchObject({
    status: 'cell_error',
    tape: { cells: [300, 0] },
  });
  expect(run('-', { dialect: 'pibfi', machine: { cellBits: 16, cellOverflow: 'wrap' } }).tape.cells).toEqual([65_535]);
});

test("other spellings have the machines too, and Spoon's exit costs no step there", () => {
  expect(run('toys!', { language: 'fuckfuck', machine: UNBOUNDED }).tape.cells).toEqual([-2]);
  const exiting = run('000 00100 00101111 0011', { language: 'spoon', machine: UNBOUNDED, limits: { steps: 2 } });
  expect(exiting).toMatchObject({ status: 'ok', steps: 2 });
});

test('values keep when a page of the tape is widened for a larger one', () => {
  const machine = { ...UNBOUNDED, eof: 2 ** 40, startCell: 4094 };
  expect(run('+++>->,>-<<<<,', { machine }).tape).toMatchObject({ start: 4093, cells: [2 ** 40, 3, -1, 2 ** 40, -1] });
});

test('a usual machine goes to the engine however it is said', () => {
  const program = new SpelledProgram('+');
  const isEngine = (machine) => program.start(runSettings({ machine })) instanceof Execution;
  expect([{}, { cellMin: 0, cellMax: 65_535 }, { eof: 0 }, { eof: -1 }, { newline: 'lf' }].every(isEngine)).toBe(true);
  expect([{ cellMax: 254 }, { eof: 1 }, { newline: 'cr' }, DIALECTS.pibfi].some(isEngine)).toBe(false);
});

test.each([
  [{ cellBits: 8, cellMax: 3 }, 'machine.cellMax: cannot be given together with machine.cellBits'],
  [{ cellMin: 1 }, 'machine.cellMin: must be at most 0'],
  [{ cellMin: -5, cellMax: -1 }, 'machine.cellMax: must be at least 0'],
  [{ cellMax: 1.5 }, 'machine.cellMax: must be of type integer'],
  [{ eof: 'halt' }, 'machine.eof: must be one of "zero", "unchanged", "minus-one", "stop", "error", or an integer'],
  [{ eof: 0.5 }, 'machine.eof: must be'],
  [{ seed: 1 }, 'machine.seed: does not apply to Brainfuck'],
])('%j is refused', (machine, message) => {
  expect(() => run('', { machine })).toThrow(message);
});

test.each(['c', 'python', 'elf'])('a translation to %s refuses by name what it cannot honour', (to) => {
  for (const [option, value] of Object.entries({ cellMin: -1, cellMax: null, eof: 'stop', newline: 'crlf' }))
    expect(() => translate('', { to, machine: { [option]: value } })).toThrow(`machine.${option}: cannot be honoured`);
  expect(() => translate('', { to, dialect: 'pibfi' })).toThrow('dialect: has a machine.cellMax that cannot');
});
