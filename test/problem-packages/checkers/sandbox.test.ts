import { afterEach, expect, test } from 'vitest';
import { heldElsewhereBytes, OutOfMemory, setMemoryMeter } from '../../../src/core/memory/meter.js';
import { confine } from '../../../src/problem-packages/sandbox/confine.js';
import { dropIdle } from '../../../src/problem-packages/sandbox/kept.js';
import { runConfined } from '../../../src/problem-packages/sandbox/run-confined.js';
import { eventually } from '../../support/server.js';
import {
  CHANGE_TEXT,
  CLOSE,
  commandOf,
  constant,
  EXIT,
  exitWith,
  forEver,
  grow,
  open,
  READ_BYTE,
  RECURSE_FOR_EVER,
  TRAP,
  writeText,
} from '../../support/wasm.js';

const MIB = 1024 * 1024;

afterEach(() => setMemoryMeter(undefined));

const run = (code, supervision = {}, parts = {}, command = {}) =>
  runConfined(confine(commandOf(code, parts)), { args: [], files: { input: new Uint8Array(1) }, ...command }, () => ({
    timeMs: 30_000,
    ...supervision,
  }));

test.each([
  ['exits', exitWith(42), { exitCode: 42 }],
  ['traps', TRAP, { trap: 'it aborted' }],
  ['takes 128 MiB, which is more than it starts with', [...grow(11), ...exitWith(7)], { exitCode: 7 }],
  ['takes 1 GiB, and would go on without it', [...grow(14), ...exitWith(7)], { overran: 'memory' }],
  ['recurses for ever', RECURSE_FOR_EVER, { overran: 'stack' }],
  ['writes for ever', forEver(writeText(60_000)), { overran: 'output' }],
  ['makes files for ever', forEver([CHANGE_TEXT, open(2, 1), 0x1a, CLOSE]), { overran: 'output' }],
  ['gives a call a pointer beyond its memory', writeText(70_000), { trap: expect.any(String) }],
  // The bytes of `memory.grow`, as a number.
  ['only seems to grow', [0x43, 0x40, 0, 0x40, 0, 0x1a, ...exitWith(1)], { exitCode: 1 }],
])('a module that %s', async (_, code, ending) => expect((await run(code)).ending).toEqual(ending));

test.each([
  ['its input', 'input', 0, 0],
  ['its input, to empty it', 'input', 8, 2],
  ["the machine's file", process.execPath, 0, 44],
  ["the machine's file from above its root", `../../../..${process.execPath}`, 0, 44],
])('a module that opens %s', async (_, text, how, errno) => {
  expect((await run([open(Buffer.byteLength(text), how), EXIT], {}, { text })).ending).toEqual({ exitCode: errno });
});

test('a table cannot grow', async () => {
  const growTable = [0xd0, 0x70, constant(1), 0xfc, 15, 0];
  expect((await run([growTable, EXIT], {}, { table: [1, 0x70, 0, 1] })).ending).toEqual({ exitCode: 255 });
});

test("the time in which an interactor waits is not the interactor's", async () => {
  const reply = () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
    return new Uint8Array(1);
  };
  const pipes = { isInteractor: true, stdin: 'from_program' };
  await run([]);
  expect((await run([READ_BYTE, READ_BYTE], { timeMs: 2000, reply }, {}, pipes)).ending).toEqual({ exitCode: 0 });
});

test('a module is stopped at its time, or when it is cancelled, and the next one runs', async () => {
  expect((await run(forEver(), { timeMs: 100 })).ending).toEqual({ overran: 'time' });
  expect(await run(forEver(), { isCancelled: () => true })).toBeUndefined();
  expect((await run([])).ending).toEqual({ exitCode: 0 });
});

test('a module has no more memory than the meter grants, and all is given back', async () => {
  setMemoryMeter({
    willAllocate(bytes) {
      if (heldElsewhereBytes() + bytes > 60 * MIB) throw new OutOfMemory(bytes);
    },
  });
  expect((await run(grow(7))).ending).toEqual({ exitCode: 0 });
  await expect(run(grow(10))).rejects.toBeInstanceOf(OutOfMemory);
  await dropIdle();
  await eventually(heldElsewhereBytes).toBe(0);
});

test.each([
  [commandOf([], { from: 'env' }), /needs env\.proc_exit/],
  [commandOf([], { memory: [3, 1, 1] }), /not shared/],
  [commandOf([], { table: [1, 0x70, 0, 0xff, 0xff, 0x7f] }), /one table/],
  [commandOf([0xff]), /opcode/],
  [commandOf([]).subarray(0, 30), /ends too early/],
  [Buffer.from('\x7fELF'), /not a WebAssembly module/],
])('module %# is refused', (bytes, reason) => expect(() => confine(bytes)).toThrow(reason));
