import { describe, expect, test, vi } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { DEFAULT_TUNING } from '../../../src/core/engine/jit/tuning.js';
import { DIALECTS, resolveMachine } from '../../../src/core/engine/machine.js';
import { Algebra } from '../../../src/core/engine/optimiser/algebra.js';
import { Program } from '../../../src/core/engine/program.js';
import { threadMemory } from '../../../src/core/engine/runtime/memory.js';
import { COMPILE_AT_ONCE, NEVER_COMPILE, observable, runEngine, runSettings } from '../../support/engine.js';
import { reference } from '../../support/reference.js';

const ALL_STEPS = Number.MAX_SAFE_INTEGER;
const text = (result) => new TextDecoder().decode(result.output);

function expectExact(program, options) {
  const { input, machine, limits } = runSettings(options);
  expect(observable(runEngine(program, options))).toEqual(observable(reference(program, input, machine, limits)));
}

test('a short run compiles nothing', () => {
  const compile = vi.spyOn(WebAssembly, 'Module');
  expect(text(runEngine('++++++++[->++++++++<]>+.'))).toBe('A');
  expect(compile).not.toHaveBeenCalled();
  compile.mockRestore();
});

test('a hot loop is compiled by default', () => {
  const note = vi.fn();
  expect(runEngine('+[>+[-->+<]<.]', { tuning: { ...DEFAULT_TUNING, note }, limits: { steps: 5e6 } }).steps).toBe(5e6);
  expect(note).toHaveBeenCalled();
});

describe('counting and stopping', () => {
  test.each([
    ['++[-]', {}, 'ok', 7],
    ['[-]', {}, 'ok', 1],
    ['', { limits: { steps: 0 } }, 'ok', 0],
    ['+', { limits: { steps: 0 } }, 'step_limit', 0],
    ['++[-]', { limits: { steps: 7 } }, 'ok', 7],
    ['<>', {}, 'ok', 2],
    ['<+->', {}, 'tape_error', 1],
    ['<+', { limits: { steps: 1 } }, 'step_limit', 1],
    ['+--', { machine: { cellOverflow: 'error' } }, 'cell_error', 2],
    ['...', { limits: { outputBytes: 2 } }, 'output_limit', 2],
    ['+', { limits: { timeMs: 0 } }, 'time_limit', 0],
  ])('%j with %j is %s after %i steps', (program, options, status, steps) => {
    expect(runEngine(program, options)).toMatchObject({ status, steps });
  });

  test('positions count code points, and every kind of line end', () => {
    expect(runEngine('😀\n\r\n\r😀é<+').position).toEqual({ offset: 8, line: 4, column: 4 });
  });

  test('messages name the option that would help', () => {
    expect(runEngine('<+').message).toMatch(/startCell.*tapeEdge/);
    expect(runEngine('+[>+]').message).toContain('tapeSize');
    expect(runEngine('+[,+]', { limits: { steps: 50 } }).message).toMatch(/limits\.steps.*machine\.eof/);
    expect(runEngine('+[]', { limits: { steps: 50 } }).message).not.toContain('eof');
  });

  test('a time limit keeps the output and the tape', () => {
    const result = runEngine('+++.>>+[[>]+<[-<]>+]', { limits: { timeMs: 200, steps: ALL_STEPS } });
    expect(result).toMatchObject({ status: 'time_limit', output: Uint8Array.of(3), tape: { start: 0 } });
    expect(result.tape.cells[0]).toBe(3);
  });

  test('a loop that changes nothing goes straight to the step limit', () => {
    const result = runEngine('+[><]', { limits: { steps: ALL_STEPS } });
    expect(result).toMatchObject({ status: 'step_limit', steps: ALL_STEPS, position: { offset: 4 } });
  });

  test('a limit inside a folded 32-bit loop is found exactly', () => {
    const { tape } = runEngine('-[->+<]', { machine: { cellBits: 32 }, limits: { steps: 2 + 5 * 3e9 + 3 } });
    expect(tape).toMatchObject({ pointer: 1, cells: [2 ** 32 - 1 - 3e9 - 1, 3e9 + 1] });
  });

  test('a limit inside a nested 32-bit fold is found exactly', () => {
    // An iteration is `->-[-]<]`: six commands that run once, and two for each of 2^32 - 1 turns of the inner loop.
    const each = 6 + 2 * (2 ** 32 - 1);
    const result = runEngine('-[->-[-]<]', { machine: { cellBits: 32 }, limits: { steps: 2 + 1e6 * each + 4 + 20 } });
    expect(result.tape).toMatchObject({ pointer: 1, cells: [2 ** 32 - 1 - 1e6 - 1, 2 ** 32 - 1 - 10] });
  });

  test('counts past 2^53 end at the step limit', () => {
    const result = runEngine('-[->-[->-[->-[-]<]<]<]', { machine: { cellBits: 32 }, limits: { steps: ALL_STEPS } });
    expect(result).toMatchObject({ status: 'step_limit', steps: ALL_STEPS });
  });
});

describe.each([
  ['interpreted', NEVER_COMPILE],
  ['compiled', COMPILE_AT_ONCE],
])('large shapes, %s', (_name, tuning) => {
  test('10,000 loops deep', () => {
    expectExact(`+++[>+${'[>+'.repeat(9998)}${'[-]<-]'.repeat(9998)}<-]`, { tuning, limits: { steps: 400_000 } });
  });

  test('input and output longer than their buffers', () => {
    expectExact(',[.,]', { tuning, input: 'abcdefg'.repeat(30_000), limits: { outputBytes: 200_001 } });
  });

  test('a body long enough to be cut into chunks', () => {
    expectExact(`+++++[>${'+[->++<]>.[>+<[-]]<'.repeat(300)}<-]`, { tuning });
  });

  test.each([5000, 40_000])('moves and multiplies that reach %i cells', (far) => {
    const [right, left] = ['>'.repeat(far), '<'.repeat(far)];
    const program = `+++[->[-${left}+${right}]+[-${right}+${left}]${right}[>]<[-]${left}<]`;
    for (const machine of [
      {},
      { tapeSize: 100_000 },
      { tapeEdge: 'wrap' },
      { tapeSize: 100_000, startCell: 50_000, cellBits: 32 },
    ]) {
      expectExact(program, { tuning, machine });
    }
  });

  test('round and round a ring', () => {
    expectExact('+[[->+<]>>+<]', { tuning, machine: { tapeEdge: 'wrap', tapeSize: 701 }, limits: { steps: 300_000 } });
    expectExact('+[[<]+]', { tuning, machine: { tapeEdge: 'wrap', tapeSize: 300 }, limits: { steps: 300_000 } });
  });
});

test.each(Object.keys(DIALECTS))('the dialect %s works, and leaves nothing for the next run', (dialect) => {
  const machine = resolveMachine(dialect);
  expectExact('-<,.>>+', { machine });
  runEngine('+[>+]', { machine, limits: { steps: 3_000_000 } });
  expect(runEngine('>'.repeat(500), { machine }).tape.cells.every((cell) => cell === 0)).toBe(true);
});

test('one program runs on machine after machine', () => {
  const program = new Program('-[->+<]>[-]-', {}, COMPILE_AT_ONCE);
  for (const cellBits of [8, 16, 32, 8]) {
    for (const profile of [false, true]) {
      expect(runToEnd(program, runSettings({ machine: { cellBits }, profile })).tape.cells).toEqual([
        0,
        2 ** cellBits - 1,
      ]);
    }
  }
});

test('nested folds whose expressions would grow without bound are compiled within an allowance', () => {
  const innermost = '[->>[->><<>>>[->+>+<<]>>[-<<+>>]<<<<<]>[->+>+<<]>>[-<<+>>]<<<<<]';
  const level = (inner) => `[->>>>[-]+<<<${inner}>[->+<]<<]`;
  const program = `++[->[${Array.from({ length: 11 }).reduce(level, innermost)}]<]`;
  const add = vi.spyOn(Algebra.prototype, 'add');
  expectExact(program, { tuning: COMPILE_AT_ONCE });
  expect(add.mock.calls.length).toBeLessThan(100_000);
  add.mockRestore();
});

test('a divisor that wraps around to 0 has no period', () => {
  expectExact(`${'+'.repeat(20)}>+++>---<<[->-[>+>>]>[+[-<+>]>+>>]<<<<<]`, {
    tuning: COMPILE_AT_ONCE,
    limits: { steps: 9999 },
  });
});

test.each([
  ['that use up the slack between them', 140, 1000],
  ['over more cells than the wide margins allow', 4, 100],
])('walks %s stop at the step limit', (_name, windowCells, slackSteps) => {
  const program = `>${'+>'.repeat(130)}<[${'[+<]>[+>]<'.repeat(4)}]`;
  const tuning = { ...COMPILE_AT_ONCE, edgeExits: 1, wideMargins: { windowCells, slackSteps } };
  for (let steps = 3000; steps < 15_000; steps += 197) {
    expectExact(program, { tuning, machine: { tapeSize: 140 }, limits: { steps } });
  }
});

test('a far cell of the largest tape is found, and cleared for the next run', () => {
  const machine = { tapeSize: 67_108_864 };
  const [right, left] = ['>'.repeat(300_001), '<'.repeat(300_001)];
  const there = `${'+'.repeat(200)}[[-${right}+${left}]${right}-]`;
  const { tape } = runEngine(`${there}+++${'<'.repeat(9000)}`, { machine, limits: { tapeCells: 20_000 } });
  expect(tape).toMatchObject({ pointer: 60_000_200 - 9000, start: 60_000_200 - 19_999 });
  expect(tape.cells.at(-1)).toBe(3);
  expect(runEngine(`${there}.`, { machine }).output).toEqual(Uint8Array.of(0));
});

test('more copies of a loop than are marked at once run exactly', () => {
  expectExact(`++[>${'++++[-->+<]'.repeat(5000)}<-]`, { tuning: COMPILE_AT_ONCE });
});

describe('tools', () => {
  test('breakpoints are bounded, and the run goes on exactly', () => {
    const program = '++++++++[>-[>+#+>#<<-]<-]';
    const result = runEngine(program, { breakpoints: true });
    expect(result.breakpoints).toHaveLength(1000);
    expect(result.breakpointsTruncated).toBe(true);
    expect(observable(result)).toEqual(observable(runEngine(program)));
  });

  test('a profile keeps the hottest loops', () => {
    const { profile, steps } = runEngine(`${'+[-]'.repeat(9000)}+++[-]`, { profile: true });
    expect(profile.loops).toHaveLength(1000);
    expect(profile.truncated).toBe(true);
    expect(profile.loops[0]).toMatchObject({ entries: 1, iterations: 3, steps: 7 });
    expect(profile.loops[1].position.offset).toBe(1);
    expect(Object.values(profile.commands).reduce((a, b) => a + b)).toBe(steps);
  });
});

test('after a run that fills the largest tape, the thread has a new memory, and compiled programs go on working', () => {
  const program = new Program('-[>-[>+>+<<-]>[>]<[<]<-]>>>.', {}, COMPILE_AT_ONCE);
  const again = () => observable(runToEnd(program, runSettings({ limits: { steps: 1e6 } })));
  const [before, memory] = [again(), threadMemory()];
  const filled = runEngine(`+[${'>'.repeat(2 ** 16)}+]`, { machine: { tapeSize: 2 ** 26, cellBits: 32 } });
  expect([filled.status, threadMemory() === memory]).toEqual(['tape_error', false]);
  expect(again()).toEqual(before);
});

test('recording breakpoints counts against the time limit', () => {
  // Each look at a breakpoint's position takes a second on this clock.
  let lateMs = 0;
  const { now } = performance;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now.call(performance) + lateMs);
  const program = new Program('+[#]');
  vi.spyOn(program, 'markPosition').mockImplementation(() => {
    lateMs += 1000;
  });
  const { status, breakpoints } = runToEnd(program, runSettings({ breakpoints: true, limits: { timeMs: 30_000 } }));
  clock.mockRestore();
  expect([status, breakpoints.length <= 30]).toEqual(['time_limit', true]);
});
