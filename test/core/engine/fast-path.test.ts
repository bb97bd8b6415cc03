import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Execution } from '../../../src/core/engine/execution/execution.js';
import { tuned } from '../../../src/core/engine/jit/tuning.js';
import { Program } from '../../../src/core/engine/program.js';
import { COMPILE_AT_ONCE, NEVER_COMPILE, observable, runEngine, runSettings } from '../../support/engine.js';
import { inputs, machines } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';
import { compare } from './compare.js';

const move = (by) => (by < 0 ? '<'.repeat(-by) : '>'.repeat(by));
const add = (amount) => (amount < 0 ? '-'.repeat(-amount) : '+'.repeat(amount));
const small = (min, max) => fc.noBias(fc.integer({ min, max }));

/** The counter may come anywhere, step by other amounts, and be visited twice. */
const multiply = fc
  .tuple(
    fc.array(fc.tuple(small(-2, 3), small(-2, 3)), { maxLength: 3 }),
    small(0, 3),
    fc.constantFrom(-1, -1, -1, 1, -3),
  )
  .map(([others, place, step]) => {
    const visits = others.toSpliced(place, 0, [0, step]);
    const body = visits.map(([offset, amount], at) => move(offset - (visits[at - 1]?.[0] ?? 0)) + add(amount));
    return `[${body.join('')}${move(-visits.at(-1)[0])}]`;
  });

/** As compilers write it: long rows of simple loops, many of them on the cell that the last one cleared. */
const { row } = fc.letrec((tie) => ({
  row: fc.array(tie('part'), { minLength: 1, maxLength: 7 }).map((parts) => parts.join('')),
  part: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: multiply },
    {
      weight: 4,
      arbitrary: fc.constantFrom('+', '>++', '+++<', '>+>+<<', '[-]', '[-]', '><', '.', ',', '[>]<', '[<<]>'),
    },
    { weight: 2, arbitrary: fc.tuple(tie('row'), fc.constantFrom('', '[-]', '[-]><')).map(([a, b]) => `+[${a}${b}]`) },
    { weight: 2, arbitrary: tie('row').map((body) => `+++[>${body}<-]`) },
  ),
}));

/** Only some pieces get compiled, so a run keeps passing between them and the fast path. */
const tunings = fc
  .record({
    pageOps: fc.constantFrom(1, 2, 4, 16, 64),
    sampleTicks: fc.constantFrom(7, 31, 97),
    ticksPerCompiledOp: fc.constantFrom(0, 5, 30, Number.POSITIVE_INFINITY),
    chunkOps: fc.constantFrom(3, 8, 300),
    outlineOps: fc.constantFrom(6, 200),
    minSliceSteps: fc.constantFrom(2 ** 21, 150),
    wideMargins: fc.constantFrom(2 ** 30, 1000).map((slackSteps) => ({ slackSteps, windowCells: 1000 })),
  })
  .map((values) => ({ ...COMPILE_AT_ONCE, ...values, maxSliceSteps: values.minSliceSteps }));

test('the fast path equals the reference, wherever its pages and the compiled pieces begin', { timeout }, () => {
  const cases = fc.record({
    text: fc.tuple(row, row).map(([first, second]) => `>>>++++++[>>>${first}${second}<<<-]`),
    machine: machines.map((machine) => ({ ...machine, cellOverflow: 'wrap' })),
    input: inputs,
    limits: fc.constant({ steps: 8000, outputBytes: 1000, tapeCells: 1000 }),
    cut: small(0, 1000),
  });
  let chunks = 0;
  const note = (name) => (chunks += name === 'enter-chunk');
  const property = fc.property(fc.noBias(cases), tunings, (given, tuning) => void compare(given, { ...tuning, note }));
  fc.assert(property, { seed: seed + 11, numRuns });
  expect(chunks).toBeGreaterThan(numRuns / 10);
});

// By the last round, the fast path has started and the tape's window has grown.
test.each([
  ['the longest iteration that a slot holds', 8, `++[-${move(16_382)}+${move(-16_382)}]`],
  ['a larger amount than a slot holds', 32, `++[->${add(40_000)}<]`],
  ['a larger offset', 8, `--[+${move(40_000)}+${move(-40_000)}]`],
  ['the largest count of 16 bits', 16, '-[->+++<]'],
  ['the longest stride', 8, `+[${move(4095)}]${move(-4095)}-`],
  ['a longer stride', 8, `+[${move(70_000)}]${move(-70_000)}-`],
])('%s', (_, cellBits, part) => {
  const text = `++++++++[>${part}<-]`;
  const { input, machine, limits } = runSettings({ machine: { cellBits, tapeSize: 100_000 } });
  const actual = runEngine(text, { machine, tuning: NEVER_COMPILE });
  expect(actual.status).toBe('ok');
  expect(observable(actual)).toEqual(observable(reference(text, input, machine, limits)));
});

test('a count of 32 bits pays for all of its steps', () => {
  const text = `++++++++[>++++[-]<-]${add(-2)}[->+<]`;
  const options = { machine: { cellBits: 32 }, limits: { steps: Number.MAX_SAFE_INTEGER } };
  const steps = (tuning) => runEngine(text, { ...options, tuning }).steps;
  expect(steps(NEVER_COMPILE)).toBe(steps({ ...NEVER_COMPILE, usesFastPath: false }));
  expect(steps(NEVER_COMPILE)).toBeGreaterThan(5 * (2 ** 32 - 2));
});

test('programs of different lengths can take turns on one thread', () => {
  const texts = [300, 2, 120].map((length) => `+++++[>${`${add(length % 7)}[->++<]>.<`.repeat(length)}<-]`);
  const settings = runSettings();
  const runs = texts.map((text) => new Execution(new Program(text, {}, NEVER_COMPILE), settings));
  for (let steps = 500; runs.some(({ ending }) => !ending); steps += 500)
    for (const run of runs) if (!run.ending) run.advance({ steps });
  for (const [index, run] of runs.entries()) {
    const { steps, tape } = reference(texts[index], settings.input, settings.machine, settings.limits);
    expect({ steps: run.place.steps, tape: run.snapshot(settings.limits.tapeCells).tape }).toEqual({ steps, tape });
  }
});

test('nothing is compiled for a run whose limit is too near for compiled code', () => {
  const compiles = (steps) => {
    const passes = [];
    const tuning = tuned({
      sampleTicks: 97,
      ticksPerPiece: 0,
      ticksPerCompiledOp: 0,
      note: (name) => passes.push(name),
    });
    runEngine('-[>-[>+[->+<]<-]<-]', { tuning, limits: { steps } });
    return passes.length > 0;
  };
  expect([compiles(100_000), compiles(200_000)]).toEqual([false, true]);
});
