import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CycleSearch } from '../../../src/core/engine/cycles/cycle-search.js';
import { DEFAULT_TUNING } from '../../../src/core/engine/jit/tuning.js';
import { judge, run, start } from '../../../src/index.js';
import { NEVER_COMPILE, observable, runEngine, runSettings } from '../../support/engine.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';
import { hotTunings } from './generators/tunings.js';

const LAST_STEP = Number.MAX_SAFE_INTEGER;
const PATIENT = { timeMs: 50_000 };
const BINARY_COUNTER = '>+[[>]+<[-<]>+]';

describe('a loop that never ends', () => {
  test.each([
    ['+[]', {}, /line 1, column 2 never ends: nothing in it changes cell 0/],
    ['+[--]', {}, /column 2 never ends: its counter, cell 0, steps over 0/],
    ['+[--]', { cellBits: 32 }, /steps over 0/],
    ['+[>+<]', { cellBits: 32 }, /nothing in it changes cell 0/],
    ['+[>[-]+[>+++<-]<----]', { cellBits: 32 }, /column 2 never ends: its counter/],
    [',----------[,----------]', {}, /column 12 never ends: the input has ended.*machine\.eof/],
    ['+[,]', { eof: 'unchanged' }, /the input has ended/],
    ['+[[-]+]', {}, /column 2 never ends: it does the same again every 5 steps/],
    ['+[[-]+]', { cellOverflow: 'error' }, /every 5 steps/],
    ['+[>[->+<]>+[-<+>]<<]', {}, /column 2 never ends/],
    ['+[>-[>-[>-[-]<-]<-]<]', {}, /column 2 never ends/],
    ['+[[-]>+]', { tapeEdge: 'wrap', tapeSize: 1000 }, /every 6000 steps/],
    ['++[>+\n[<+>]<-]', {}, /line 2, column 1 never ends/],
    ['+[--]', { cellMin: -128, cellMax: 127 }, /column 2 never ends: it does the same again every 384 steps/],
    [',[,]', { eof: 7 }, /column 2 never ends: the input has ended/],
  ])('%s on %o is proved so', (program, machine, message) => {
    const result = run(program, { machine, limits: PATIENT });
    expect(result).toMatchObject({ status: 'step_limit', steps: LAST_STEP, endless: true });
    expect(result.message).toMatch(message);
    expect(result.message).not.toMatch(/Raise/);
  });

  test('has the state that arithmetic gives at the last step', () => {
    const laps = (BigInt(LAST_STEP) - 2n) / 4n;
    expect((BigInt(LAST_STEP) - 2n) % 4n).toBe(1n);
    expect(run('+[>+<]', { machine: { cellBits: 32 }, profile: true })).toMatchObject({
      tape: { pointer: 1, cells: [1, Number(laps % 2n ** 32n)] },
      position: { offset: 3 },
      profile: { commands: { ']': Number(laps), '>': Number(laps) + 1 } },
    });
  });

  test.each([
    ['doublefuck', '/{v/^}'],
    ['brainfork', 'Y+[]'],
    ['snusp-modular', '$!/\\\n  \\/'],
    ['l00p', '+-'],
    ['l33t', '7 0 3 4'],
    ['spoon', '1 00100 0011'],
  ])('is proved so in %s', (language, program) => {
    expect(run(program, { language, limits: PATIENT })).toMatchObject({ steps: LAST_STEP, endless: true });
  });

  test('is found on a long tape, after much other work', () => {
    const work = `${'-[>'.repeat(3)}+[>]<[-]${'<-]'.repeat(3)}`;
    const far = '>'.repeat(3_000_000);
    const result = run(`${work}${far}+[>+[-]<--]`, { machine: { tapeSize: 2 ** 24 }, limits: PATIENT });
    expect(result).toMatchObject({ steps: LAST_STEP, endless: true });
  });

  test('is marked under a small step limit too, where no advice to raise that is given', () => {
    expect(run('+[--]', { limits: { steps: 20 } })).toMatchObject({
      steps: 20,
      endless: true,
      message: expect.stringContaining('No value of limits.steps is enough.'),
    });
  });

  test.each([{}, { newline: 'crlf' }])('stops without any limit, on %o', (machine) => {
    const limits = { steps: Infinity, timeMs: Infinity };
    for (const program of ['+[]', '+[--]'])
      expect(run(program, { machine, limits })).toMatchObject({
        status: 'step_limit',
        steps: LAST_STEP,
        endless: true,
      });
  });

  test('marks its case in a judging', () => {
    const cases = [
      { input: 'a\n', expectedOutput: '' },
      { input: 'a', expectedOutput: '' },
    ];
    const result = judge(',----------[,----------]', { cases, limits: PATIENT });
    expect(result.cases.map(({ verdict, endless }) => [verdict, endless])).toEqual([
      ['accepted', undefined],
      ['step_limit', true],
    ]);
  });

  test.each([{}, { newline: 'crlf' }])('can be walked through, and paused in, on %o', (machine) => {
    const walked = start('+[>+<--]', { machine, limits: PATIENT });
    expect([walked.resume(), walked.endless]).toEqual(['step_limit', true]);
    walked.goTo(2 + 6 * 1e12);
    expect([walked.tape.cells, walked.endless]).toEqual([[1], false]);
    walked.setBreakpoints([{ offset: 4 }]);
    expect([walked.resume(), walked.steps]).toEqual(['breakpoint', 4 + 6 * 1e12]);
    expect([walked.resume(), walked.steps]).toEqual(['breakpoint', 10 + 6 * 1e12]);
    walked.setBreakpoints([]);
    expect([walked.resume({ cell: 1 }), walked.steps]).toEqual(['cell_changed', 16 + 6 * 1e12]);
    expect(walked.resume({ cell: 5 })).toBe('step_limit');
  });
});

test.each([
  [BINARY_COUNTER, {}],
  ['+[>+<]', { cellMax: null }],
  ['+[>+<]', { cellBits: 32, cellOverflow: 'error' }],
  ['++[--]', { cellBits: 32 }],
  ['--[--]', { cellBits: 32 }],
  ['+[>[->+<]>+[-<+>]<<]', { cellBits: 32 }],
  ['+[.]', {}],
  ['+[.]', { newline: 'crlf' }],
  ['+[>+]', {}],
])('%s on %o is not called endless', (program, machine) => {
  expect(run(program, { machine, limits: { steps: 20_000 } }).endless).toBeUndefined();
});

test('a loop that waits for more input is not endless', () => {
  const waiting = start('+[,+]');
  waiting.feed('a'.repeat(100_000));
  expect([waiting.resume(), waiting.inputRead]).toEqual(['waiting', 100_000]);
});

test('looks that take longer than their period still leave the run its time', () => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  const look = vi.spyOn(CycleSearch.prototype, 'look').mockImplementation(() => {
    nowMs += 100;
    return false;
  });
  onTestFinished(() => [clock, look].forEach((spy) => void spy.mockRestore()));
  let slices = 0;
  const isCancelled = () => {
    nowMs++;
    return ++slices > 400;
  };
  const tuning = { ...NEVER_COMPILE, lookAheads: [{ ops: 1000, firstMs: 0, everyMs: 10 }] };
  runEngine('+[>+]', { tuning, isCancelled });
  expect(look).toHaveBeenCalledTimes(10);
});

const { loop } = fc.letrec((tie) => ({
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('+', '-', '--', '++++', '>+<', '<-->', '>>-<<', ',', '>,<', '[-]', '[-]+', '>', '<', '#'),
    fc.constantFrom('>[-]+<', '>[->+++<]<', '>>[-<+>]<<', '>+[>]<', '>[.-]<', '>[--->+<]<', '<>'),
    tie('loop').map((inner) => `>${inner}<`),
  ),
  loop: fc
    .tuple(fc.constantFrom('+', '++', '-', '++++', ','), fc.array(tie('part'), { maxLength: 4 }))
    .map(([before, parts]) => `${before}[${parts.join('')}]`),
}));

const cases = fc.record({
  text: loop,
  input: fc.uint8Array({ maxLength: 2 }),
  machine: fc.record({
    cellBits: fc.constantFrom(8, 8, 16, 32),
    tapeSize: fc.constantFrom(3, 7, 300),
    startCell: fc.constantFrom(0, 2),
    eof: fc.constantFrom('zero', 'unchanged', 'minus-one', 'zero', 5),
    tapeEdge: fc.constantFrom('error', 'wrap', 'wrap', 'strict'),
    cellOverflow: fc.constantFrom('wrap', 'wrap', 'wrap', 'error'),
  }),
  steps: fc.oneof(fc.integer({ min: 0, max: 200 }), fc.integer({ min: 0, max: 20_000 })),
  profile: fc.boolean(),
  breakpoints: fc.constantFrom(false, false, true),
});

const tunings = fc.oneof(
  fc.constant({ ...NEVER_COMPILE, sampleTicks: 61, lookAheads: [{ ops: 400, firstMs: 0, everyMs: 0 }] }),
  hotTunings.map((tuning) => ({ ...tuning, lookAheads: [{ ops: 5000, firstMs: 0, everyMs: 0.1 }] })),
  fc.constant(DEFAULT_TUNING),
);

test('a leap ends where the reference does, and what is called endless goes on in silence', { timeout }, () => {
  let proofs = 0;
  const property = fc.property(cases, tunings, ({ text, steps, ...options }, tuning) => {
    const actual = runEngine(text, { ...options, limits: { steps }, tuning });
    const { machine, limits, input } = runSettings({ ...options, limits: { steps } });
    const expected = reference(text, input, machine, limits);
    deepStrictEqual(observable(actual), observable(expected));
    if (options.profile) deepStrictEqual(actual.profile, expected.profile);
    if (options.breakpoints) deepStrictEqual(actual.breakpoints, expected.breakpoints);
    if (!actual.endless) return;
    proofs++;
    const later = reference(text.replaceAll('#', ''), input, machine, { ...limits, steps: steps + 30_000 });
    deepStrictEqual([later.status, later.output, later.inputRead], ['step_limit', actual.output, actual.inputRead]);
  });
  fc.assert(property, { seed: seed + 24, numRuns });
  expect(proofs).toBeGreaterThan(numRuns / 10);
});
