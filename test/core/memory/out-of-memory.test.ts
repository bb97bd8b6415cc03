import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { dropThreadMemory, threadMemory } from '../../../src/core/engine/runtime/memory.js';
import { decodeProgram } from '../../../src/core/language/decode.js';
import { OutOfMemory, setMemoryMeter } from '../../../src/core/memory/meter.js';
import { machineOf } from '../../../src/core/relatives/machines.js';
import { parseAny, SpelledProgram } from '../../../src/core/relatives/programs.js';
import { compile, translate } from '../../../src/core/translate/translate.js';
import { COMPILE_AT_ONCE, observable, runSettings } from '../../support/engine.js';
import { inputs, machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';
import { hotTunings } from '../engine/generators/tunings.js';

afterEach(() => setMemoryMeter(undefined));

/** Refuses the announcement that has so many before it, and that one only. Returns whether the work got that far. */
function isRefusedAt(passed, work) {
  let count = 0;
  setMemoryMeter({
    willAllocate(bytes) {
      expect(bytes).toBeGreaterThanOrEqual(0);
      if (count++ === passed) throw new OutOfMemory(bytes);
    },
  });
  let thrown: unknown;
  try {
    work();
  } catch (error) {
    thrown = error;
  }
  setMemoryMeter(undefined);
  if (count > passed) expect(thrown).toBeInstanceOf(OutOfMemory);
  else expect(thrown).toBeUndefined();
  return count > passed;
}

function expectCleanMemory() {
  const { cells, tallies } = threadMemory();
  expect(cells[32].subarray(0, 4096).some(Boolean) || tallies.subarray(0, 1024).some(Boolean)).toBe(false);
}

test('after a refusal at any announcement, the same program runs as the reference does', { timeout }, () => {
  let refusals = 0;
  const cases = fc.record({ text: programs, machine: machines, input: inputs, profile: fc.boolean() });
  const points = fc.array(fc.nat(40), { minLength: 1, maxLength: 3 });
  const property = fc.property(cases, hotTunings, points, ({ text, machine, input, profile }, tuning, passes) => {
    const limits = { steps: 12_000, outputBytes: 1000, tapeCells: 1000 };
    const program = new SpelledProgram(text, {}, tuning);
    const run = () => runToEnd(program, runSettings({ machine, input, limits, profile, breakpoints: profile }));
    for (const passed of passes) if (isRefusedAt(passed, run)) refusals++;
    expectCleanMemory();
    const [actual, expected] = [run(), reference(text, input, machine, limits)];
    deepStrictEqual(observable(actual), observable(expected));
    if (profile) deepStrictEqual([actual.profile, actual.breakpoints], [expected.profile, expected.breakpoints]);
  });
  fc.assert(property, { seed, numRuns: numRuns / 2 });
  expect(refusals).toBeGreaterThan(numRuns / 5);
});

const SQUARES = '++++++++[>++++++++[>++++++++[>+>+<<-]<-]<-]>>>#+.';
const bytes = (text) => new TextEncoder().encode(text);
const running = (text, language, options) => () => {
  const program = language ? parseAny(text, language, 100) : new SpelledProgram(text, {}, COMPILE_AT_ONCE);
  const machine = machineOf(language ?? 'brainfuck', undefined, options?.machine);
  return () => ({ ...runToEnd(program, { ...runSettings(options), machine }), timeMs: 0 });
};
const translating = (to) => () => {
  const { source } = new SpelledProgram(SQUARES);
  return () => (to === 'elf' ? compile(source, machineOf('brainfuck')) : translate(source, to, machineOf('brainfuck')));
};
const long = { cellBits: 32, tapeSize: 20_000 };

/** Each makes a program, and gives a function that uses it. */
const WORK = {
  'a tape that grows to the right': running('+[>+]', undefined, { machine: long }),
  'a tape that grows to the left': running('+[<+]', undefined, { machine: { ...long, startCell: 19_999 } }),
  'a ring': running('+[>>>+]', undefined, { machine: { ...long, tapeEdge: 'wrap' }, limits: { steps: 1e5 } }),
  'a profile of compiled code': running(SQUARES, undefined, { profile: true, breakpoints: true }),
  'long output': running('+[.]', undefined, { limits: { outputBytes: 70_000 } }),
  'an unusual machine': running(SQUARES, 'brainfuck', { machine: { cellMin: -5, cellMax: 999 }, profile: true }),
  'Ook! in two cases': running('Ook. Ook. # Ook! Ook. and ook! ook.', 'ook', { breakpoints: true }),
  Spoon: running('1 00100 00101110 00101111 0011', 'spoon', { breakpoints: true }),
  forks: running('+>+Y+Y.', 'brainfork'),
  'calls, threads and rows': running('$+@&;+.#', 'snusp-bloated'),
  l00p: running('+(:&)', 'l00p'),
  C: translating('c'),
  'another spelling': translating('ook'),
  'an executable': translating('elf'),
  decoding: () => () => [bytes('é+'), Uint8Array.of(0xe9, 0x5b), Uint8Array.of(0x2b, 0)].map(decodeProgram),
};

test.each(Object.keys(WORK))('every refusal passes through, and harms nothing: %s', (name) => {
  const expected = WORK[name]()();
  for (let passed = 0, isRefused = true; isRefused; passed++) {
    dropThreadMemory();
    let use: (() => unknown) | undefined;
    isRefused = isRefusedAt(passed, () => {
      use = WORK[name]();
      use();
    });
    expect(isRefused || passed > 0).toBe(true);
    expectCleanMemory();
    deepStrictEqual((use ?? WORK[name]())(), expected);
  }
});
