import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Execution } from '../../../src/core/engine/execution/execution.js';
import { indexSet } from '../../../src/core/engine/execution/indexes.js';
import { reverse } from '../../../src/core/engine/execution/reverse.js';
import { Timeline } from '../../../src/core/engine/execution/timeline.js';
import { Program } from '../../../src/core/engine/program.js';
import { snapshot } from '../../../src/core/engine/report/snapshot.js';
import { COMPILE_AT_ONCE, NEVER_COMPILE, runSettings } from '../../support/engine.js';
import { inputs, machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { reference } from '../../support/reference.js';

const STEPS = 3000;

const cases = fc.record({
  text: programs,
  machine: machines,
  input: inputs,
  outputBytes: fc.constantFrom(3, 1000),
  profile: fc.boolean(),
  tuning: fc.constantFrom(COMPILE_AT_ONCE, { ...COMPILE_AT_ONCE, sampleTicks: 7 }, NEVER_COMPILE),
  watchedSteps: fc.constantFrom(1, 5, 8192),
  // With no gap, the run pauses and takes a checkpoint at every look at the clock.
  bounds: fc.record({
    count: fc.integer({ min: 1, max: 9 }),
    bytes: fc.constantFrom(600, 1e6),
    gapMs: fc.constantFrom(0, 1e9),
  }),
});
const moves = fc.array(
  fc.record({
    kind: fc.constantFrom('seek', 'step', 'output', 'forward', 'forward', 'back', 'back', 'evict'),
    amount: fc.nat(),
    breakpoints: fc.array(fc.nat(), { maxLength: 2 }),
    cell: fc.option(fc.integer({ min: -2, max: 4 }), { nil: undefined }),
  }),
  { minLength: 4, maxLength: 12 },
);

/** For each step of the plain machine: the command that it stands before, and the cell that this changes, if any. */
function trace(text, input, machine, total) {
  const commands = text.replace(/[^-+<>.,[\]]/g, '');
  const [cells, steps, size, values] = [new Map(), [], machine.tapeSize, 2 ** machine.cellBits];
  const partner = (from, by) => {
    let at = from;
    for (let depth = by; depth !== 0; depth += { '[': 1, ']': -1 }[commands[at]] ?? 0) at += by;
    return at;
  };
  for (let at = 0, pointer = machine.startCell, read = 0; steps.length <= total; at++) {
    const [command, value] = [commands[at], cells.get(pointer) ?? 0];
    const atEnd = { zero: 0, unchanged: value, 'minus-one': values - 1 }[machine.eof];
    const next =
      { '+': (value + 1) % values, '-': (value + values - 1) % values, ',': input[read] ?? atEnd }[command] ?? value;
    steps.push({ at, changes: next === value ? undefined : pointer, writes: command === '.' });
    cells.set(pointer, next);
    read += Number(command === ',');
    pointer += { '>': 1, '<': -1 }[command] ?? 0;
    if (machine.tapeEdge === 'wrap') pointer = (pointer + size) % size;
    if ((command === '[' && value === 0) || (command === ']' && value !== 0))
      at = partner(at, command === '[' ? 1 : -1);
  }
  return steps;
}

test('a run that is paused and moved at random stands where the plain machine does', { timeout }, () => {
  const seen = new Set();
  const property = fc.property(
    cases,
    moves,
    ({ text, input, outputBytes, profile, tuning, bounds, ...rest }, planned) => {
      const given = runSettings({ machine: rest.machine, input, profile, limits: { steps: STEPS, outputBytes } });
      const { machine, limits } = given;
      const whole = reference(text, input, machine, limits);
      const path = trace(text, input, machine, whole.steps);
      const program = new Program(text, {}, tuning);
      const streamed = [];
      const timeline = new Timeline(program, given, (bytes) => streamed.push(...bytes), bounds, rest.watchedSteps);
      const { execution } = timeline;

      for (const { kind, amount, ...move } of planned) {
        const { steps: from, isPastBreakpoint } = execution.place;
        const breakpoints = indexSet(move.breakpoints.map((index) => path[index % path.length].at));
        const cell =
          move.cell === undefined
            ? undefined
            : (machine.startCell + move.cell + 2 * machine.tapeSize) % machine.tapeSize;
        const pauses = ({ at }, step) =>
          breakpoints.includes(at) && (kind === 'back' || step > from || !isPastBreakpoint);
        const isHit = (each, step) => pauses(each, step) || (cell !== undefined && each.changes === cell);
        const found = (step) => (step < 0 ? whole.steps : step);
        const target = kind === 'step' ? Math.max(from + (amount % 7) - 3, 0) : amount % (whole.steps + 2);
        let expected = from;
        if (kind === 'seek' || kind === 'step') {
          seen.add(timeline.seek('steps', target));
          expected = Math.min(target, whole.steps);
        } else if (kind === 'output') {
          seen.add(timeline.seek('outputLength', amount % 4));
          expected = path.flatMap(({ writes }, step) => (writes ? step : []))[amount % 4] ?? whole.steps;
        } else if (kind === 'forward') {
          seen.add(timeline.advance({ breakpoints, cell }));
          expected = found(path.findIndex((each, step) => step >= from && isHit(each, step)));
        } else if (kind === 'back') {
          seen.add(`back to ${reverse(timeline, { breakpoints, cell })}`);
          expected = Math.max(
            path.findLastIndex((each, step) => step < from && isHit(each, step)),
            0,
          );
        } else {
          new Execution(new Program('+[>+]'), runSettings({ limits: { steps: 900 } })).advance();
        }

        const plain = reference(text, input, machine, { ...limits, steps: expected });
        const { place, ending } = execution;
        deepStrictEqual(
          [
            place.steps,
            place.commandIndex,
            place.inputRead,
            [...timeline.written],
            snapshot(execution.tape, machine.startCell, limits.tapeCells),
          ],
          [expected, path[expected].at, plain.inputRead, [...plain.output], plain.tape],
        );
        if (profile) deepStrictEqual(execution.profile, plain.profile);
        if (ending)
          deepStrictEqual([ending.status, ending.position, place.steps], [whole.status, whole.position, whole.steps]);
      }
      deepStrictEqual([timeline.advance({}), streamed], [whole.status, [...whole.output]]);
    },
  );
  fc.assert(property, { seed, numRuns });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'paused',
      'breakpoint',
      'cell',
      'output',
      'back to breakpoint',
      'back to cell',
      'tape_error',
    ]),
  );
});

test('a run that is fed a byte at a time, and saved between, ends as one that had it all', { timeout }, () => {
  const property = fc.property(cases, ({ text, machine, input, outputBytes, tuning }) => {
    const program = new Program(text, {}, tuning);
    const given = runSettings({ machine, limits: { steps: STEPS, outputBytes } });
    const output = [];
    let execution;
    let saved;
    for (let fed = 0; !execution?.ending; fed++) {
      execution = new Execution(program, {
        ...given,
        input: input.subarray(saved?.place.inputRead ?? 0, fed),
        isInputOpen: fed <= input.length,
      });
      if (saved) execution.restore(saved);
      const progress = execution.advance();
      output.push(...progress.output);
      ok(
        execution.ending ||
          (progress.status === 'waiting' && text[program.source.textIndexes[execution.place.commandIndex]] === ','),
      );
      saved = structuredClone(execution.save());
    }
    const expected = reference(text, input, given.machine, given.limits);
    deepStrictEqual(
      [execution.ending.status, saved.place.steps, execution.ending.position, saved.place.inputRead, output],
      [expected.status, expected.steps, expected.position, expected.inputRead, [...expected.output]],
    );
  });
  fc.assert(property, { seed: seed + 1, numRuns: numRuns / 5 });
});
