import { expect, test } from 'vitest';
import { threadMemory } from '../../../src/core/engine/runtime/memory.js';
import { run } from '../../../src/index.js';
import { reference } from '../../support/reference.js';

// Each test file has a thread's memory to itself.
const BYTES = 64 * 1024;
const memory = threadMemory({ tapeBytes: BYTES, bytecodeBytes: BYTES });

function expectExact(program, given) {
  const machine = { startCell: 0, eof: 'zero', tapeEdge: 'error', cellOverflow: 'wrap', ...given };
  const limits = { steps: 3_000_000, timeMs: 50_000, outputBytes: 1000, tapeCells: BYTES };
  const { status, steps, tape } = reference(program, new Uint8Array(0), machine, limits);
  expect(run(program, { machine, limits })).toMatchObject({ status, steps, tape });
}

test('a small capacity makes a small memory', () => {
  expect(memory.bytes.length).toBeLessThan(3 * 1024 * 1024);
});

test.each([8, 16, 32].flatMap((cellBits) => ['error', 'wrap'].map((tapeEdge) => ({ cellBits, tapeEdge }))))(
  'a tape that fills it is exact to its last cell: %o',
  (machine) => {
    const tapeSize = (8 * BYTES) / machine.cellBits;
    for (const program of ['+[>+++[->+<]>[-<+>]<]', '+[<+]', `>+[${'>+'.repeat(4096)}[<]>[>]<]`])
      expectExact(program, { ...machine, tapeSize });
  },
);

test('a program with more bytecode than fits still runs', () => {
  expectExact(`-[>${'+>+<'.repeat(3000)}<-]`, { cellBits: 8, tapeSize: 100 });
});

test('a tape that does not fit is refused, and the next run is not harmed', () => {
  expect(() => run('+', { machine: { cellBits: 16, tapeSize: BYTES } })).toThrow(RangeError);
  expect(run('+.').outputBytes).toEqual(Uint8Array.of(1));
});
