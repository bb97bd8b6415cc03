import { deepStrictEqual } from 'node:assert';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { runToEnd } from '../../../src/core/engine/execution/run-to-end.js';
import { DIALECT_NAMES, MAX_TAPE_SIZE, resolveMachine } from '../../../src/core/engine/machine.js';
import { Program } from '../../../src/core/engine/program.js';
import { parse } from '../../../src/core/language/parse.js';
import { toElf } from '../../../src/core/translate/elf/elf.js';
import { DEFAULT_TUNING } from '../../../src/core/translate/elf/tuning.js';
import { TranslationTooLarge } from '../../../src/core/translate/text-builder.js';
import { runSettings } from '../../support/engine.js';
import { describeIf, findCommand, runsExecutables } from '../../support/needs.js';
import { inputs, machines, programs } from '../../support/programs.js';
import { numRuns, seed, timeout } from '../../support/properties.js';
import { scratchDirectory } from '../../support/server.js';
import { division, ladder, rotation } from '../engine/generators/arithmetic.js';
import { lateReach } from '../engine/generators/counting.js';
import { longScan, shuttle, walk } from '../engine/generators/moving.js';
import { add, at, filling, move } from '../engine/generators/pieces.js';

const NOT_LINUX = 'this is not Linux on x86-64';
const classic = resolveMachine();
const folders = process.env.CORPUS_DIR;
const python = findCommand('python3');

/** How an executable ends, by the engine's status. */
const ENDS = {
  ok: { status: 0, errors: '' },
  tape_error: { status: 1, errors: 'tape_error: used a cell off the tape\n' },
  cell_error: { status: 1, errors: 'cell_error: a cell overflowed\n' },
};

function compile(source, machine = classic, { tuning = {}, directory = scratchDirectory() } = {}) {
  const file = join(directory, 'main');
  writeFileSync(file, toElf(source, machine, { ...DEFAULT_TUNING, ...tuning }), { mode: 0o755 });
  return file;
}

function execute(file, input, { args = [], ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(file, args, { input, timeout: 30_000, maxBuffer: 2 ** 24, ...options });
  return { status, errors: stderr.toString(), output: stdout?.toString('latin1') };
}

/** Returns the engine's status. A run that the engine does not finish within `steps` is not compared. */
function compare({ text, language, machine = classic, input = Buffer.alloc(0), steps = 1e12, ...options }) {
  const program = new Program(text, { language });
  const { status, output } = runToEnd(program, runSettings({ machine, input, limits: { steps } }));
  if (status in ENDS) {
    const actual = execute(compile(program.source, machine, options), input);
    deepStrictEqual(actual, { ...ENDS[status], output: Buffer.from(output).toString('latin1') });
  }
  return status;
}

/** Spoon, with an exit for each `!`. */
function spoon(text) {
  const codes = ['010', '011', '1', '000', '001010', '0010110', '00100', '0011', '00101111'];
  return [...text].map((command) => codes['><+-.,[]!'.indexOf(command)]).join('');
}

test('the file is static, the same each time, holds no comment, and has nothing writable that is executable', () => {
  const file = Buffer.from(toElf(parse('secret ,[.,]'), classic));
  expect(file.equals(toElf(parse(',[.,] other words'), classic))).toBe(true);
  expect(file.subarray(0, 4).toString()).toBe('\x7fELF');
  const segments = Array.from({ length: file.readUInt16LE(56) }, (_, index) => {
    const start = file.readUInt32LE(32) + index * file.readUInt16LE(54);
    return { type: file.readUInt32LE(start), access: file.readUInt32LE(start + 4) };
  });
  const [load, stack, readExecute, readWrite] = [1, 0x6474e551, 5, 6];
  expect(segments).toEqual([
    { type: load, access: readExecute },
    { type: load, access: readWrite },
    { type: stack, access: readWrite },
  ]);
});

test('an executable that would be huge is refused', () => {
  expect(() => toElf(parse('+>'.repeat(3_000_000)), classic)).toThrow(TranslationTooLarge);
});

describeIf(runsExecutables, NOT_LINUX, 'executables', () => {
  const ring = (tapeSize, more) => ({ ...classic, tapeSize, tapeEdge: 'wrap', ...more });
  const checked = (cellBits) => ({ ...classic, cellBits, cellOverflow: 'error' });
  const longest = { ...classic, cellBits: 32, tapeSize: MAX_TAPE_SIZE, startCell: MAX_TAPE_SIZE - 2 };
  const wide = { ...classic, cellBits: 32 };

  test.each([
    ['no program', '', classic, 'ok'],
    ['a move off the tape and back', '<>+.<<', classic, 'ok'],
    ['a loop off the tape that is not entered', '[-<+>]+.', classic, 'ok'],
    ['output before a fault', '+.[.<]', classic, 'tape_error'],
    ['a loop that changes nothing off the tape', '+.[<+->]', classic, 'tape_error'],
    ['a scan off the tape', `${'+>'.repeat(99)}+.[<]`, classic, 'tape_error'],
    ['a move longer than the tape', `+[${move(70_000)}]`, classic, 'tape_error'],
    ['the end of the longest tape', '+.>+.>+.', longest, 'tape_error'],
    ['a far cell that is not used', `,[-${at(-20_000, '+')}]+.[-${at(20_000, '+')}]${at(20_000, '.')}`, classic, 'ok'],
    ['a stride longer than the zeros around the tape', `+[[${move(9000)}]+.]`, classic, 'tape_error'],
    ['a cell that is not used, outside the memory', `,[-${at(-5_000_000, '+')}]+.`, wide, 'ok'],
    ['a walk that may use a cell behind it', ',>,[<[-<<+>>]>>>]', { ...classic, eof: 'minus-one' }, 'tape_error'],
    ['a shuttle that changes its counter', `${add(10)}>>+>+<<<[->>[>]>+<<<<<->>>[<]<]>>>>>.`, classic, 'ok'],
    ['a shuttle that lengthens its way', '+++++>>+<<[->>[>]>>+<<<[<]>>+<<<]>>>>>.>.', classic, 'ok'],
    ['a test of a cell just written', ',+.[>+.<[-]]>.', { ...classic, eof: 'minus-one' }, 'ok'],
    ['a loop that meets its counter round a ring', `${add(9)}[---${at(40, '++')}>+<]>.`, ring(40), 'ok'],
    ['a ring of one cell', '+++[->+<-]>.', ring(1), 'ok'],
    ['a loop that goes round a ring', `+++>[-]++<[-${at(41, '+')}]>[.-]`, ring(40), 'ok'],
    ['many times round a ring', '+[[->+<]>.+]', ring(30), 'ok'],
    ['an addition larger than a cell', `.${add(256)}`, checked(8), 'cell_error'],
    ['the largest value', `${add(65_535)}.[-].-`, checked(16), 'cell_error'],
    ['an overflow in a wide multiply', `+${`[->${add(256)}<]>.`.repeat(4)}`, checked(32), 'cell_error'],
    ['more output than the buffer', '-[>-[>+..<-]<-]', classic, 'ok'],
    ['10,000 levels of loops', `+${'[>+'.repeat(9999)}.${'[-]<[-]]'.repeat(9999)}.`, classic, 'ok'],
  ])('%s', (_name, text, machine, status) => {
    expect(compare({ text, machine })).toBe(status);
  });

  test('no steps are counted: 2^64 iterations end', () => {
    expect(execute(compile(parse('-[->[-]-[->+++<]<]>>.'), wide))).toEqual({ ...ENDS.ok, output: '\x03' });
  });

  test.each(DIALECT_NAMES)('the dialect %s', (dialect) => {
    const text = ',.+,.+[[-]>+<]>.<<+.';
    expect(ENDS).toHaveProperty(compare({ text, machine: resolveMachine(dialect), input: Buffer.from('a') }));
  });

  test("Spoon's exit ends the run from inside loops", () => {
    expect(compare({ text: spoon('+++[>[!]<.-]<.'), language: 'spoon' })).toBe('tape_error');
    expect(compare({ text: spoon('+++[.[<!>-]+.]+.'), language: 'spoon' })).toBe('ok');
  });

  test('input longer than the buffer passes through unchanged', () => {
    const input = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 256));
    expect(compare({ text: ',+[-.,+]', machine: { ...wide, eof: 'minus-one' }, input })).toBe('ok');
  });

  test('output is flushed before the program waits for input', async () => {
    const child = spawn(compile(parse('+.,.,.')), { timeout: 30_000 });
    for (const [prompt, answer] of ['\x01a', 'ab']) {
      expect(String(await once(child.stdout, 'data'))).toBe(prompt);
      child.stdin.write(answer);
    }
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('a write that fails ends the run', () => {
    const full = openSync('/dev/full', 'w');
    onTestFinished(() => closeSync(full));
    const result = execute(compile(parse('+[.]')), '', { stdio: ['pipe', full, 'pipe'] });
    expect(result).toMatchObject({ status: 2, errors: 'output_error: could not write the output\n' });
  });

  test.each(['+[]', '+[>+<]', '+[--]', '+[>[-]+<]', '+[[-]+]'])('%s stays endless', async (text) => {
    const child = spawn(compile(parse(text)), { stdio: 'ignore', timeout: 30_000 });
    const exit = once(child, 'exit');
    await sleep(100);
    child.kill('SIGKILL');
    expect(await exit).toEqual([null, 'SIGKILL']);
  });
});

describeIf(runsExecutables && python, `${NOT_LINUX}, or python3 is not on the PATH`, 'executables on pipes', () => {
  // Node gives a child only streams that block. Here the input is late, and the output's pipe takes 4,096 bytes.
  const script = `
import fcntl, os, subprocess, sys, time
(stdin, feed), (drain, stdout) = os.pipe(), os.pipe()
fcntl.fcntl(stdout, 1031, 4096)
for end in stdin, stdout: os.set_blocking(end, False)
child = subprocess.Popen(['timeout', '20', sys.argv[1]], stdin=stdin, stdout=stdout)
os.close(stdout)
time.sleep(0.1)
os.write(feed, b'a')
sys.stdout.buffer.write(os.fdopen(drain, 'rb').read(1000000))
sys.exit(child.wait())`;

  test('that do not block, and take only part of a write, lose nothing', () => {
    const file = compile(parse(',>-[>-[<<.+>>-]<-]'));
    expect(execute(python, '', { args: ['-c', script, file] })).toEqual(execute(file, 'a'));
  });
});

describeIf(runsExecutables, NOT_LINUX, 'executables equal the engine', () => {
  const tunings = fc.record({
    regionOps: fc.constantFrom(1000, 1000, 1000, 1000, 12),
    regionHeight: fc.constantFrom(32, 32, 32, 32, 2),
    allowance: fc.constantFrom(...Array(9).fill(DEFAULT_TUNING.allowance), 0),
    distantCells: fc.constantFrom(4096, 4096, 0, 20),
    marginCells: fc.constantFrom(0, 0, 3, 64),
    registers: fc.constantFrom(10, 10, 2, 0),
  });

  /** Prints the cells around the pointer, so that the tape is compared too. */
  const dump = `${'.>'.repeat(9)}${'<'.repeat(9)}${'<.'.repeat(3)}`;

  function holdsFor(texts, offset, runs, language) {
    const directory = scratchDirectory();
    const statuses = new Set();
    const cases = fc.record({ text: texts, machine: machines, input: inputs, tuning: tunings, gap: fc.nat(12) });
    const property = fc.property(fc.noBias(cases), ({ text, gap, ...given }) => {
      const { tapeEdge, tapeSize } = given.machine;
      // The ends of a ring meet half way round from the start.
      const toSeam = tapeEdge === 'wrap' && gap < 10 ? move((tapeSize >> 1) - gap) : '';
      const whole = toSeam + text + dump;
      statuses.add(compare({ ...given, text: language ? spoon(whole) : whole, language, steps: 3e6, directory }));
    });
    fc.assert(property, { seed: seed + offset, numRuns: Math.ceil(runs) });
    expect([...statuses]).toEqual(expect.arrayContaining(['ok', 'tape_error']));
    return statuses;
  }

  test('on any program and machine', { timeout }, () => {
    expect(holdsFor(programs, 20, numRuns / 2)).toContain('cell_error');
  });

  test.each(Object.entries({ division, ladder, rotation, shuttle, walk, longScan, lateReach }))(
    'on the idiom %s',
    { timeout },
    (_name, idiom) => {
      const texts = fc.tuple(fc.oneof(fc.constant(''), filling), idiom).map((parts) => parts.join(''));
      holdsFor(texts, 21, numRuns / 10);
    },
  );

  test("with Spoon's exits", { timeout }, () => {
    const texts = fc.tuple(programs, fc.nat(999), fc.constantFrom('!', '[!]', '<!>')).map(([text, place, exit]) => {
      const cut = Math.floor((text.length * place) / 1000);
      return `+[-${text.slice(0, cut)}${exit}${text.slice(cut)}[-]]`;
    });
    holdsFor(texts, 22, numRuns / 10, 'spoon');
  });
});

describeIf(runsExecutables && folders, `${NOT_LINUX}, or CORPUS_DIR is not set`, 'the public corpus, compiled', () => {
  const cases = folders.split(delimiter).flatMap((folder) => {
    const read = (file) => (file ? readFileSync(join(folder, file), 'latin1') : '');
    const all = JSON.parse(read('cases.json'));
    return all.filter((one) => one.expect.status in ENDS).map((one) => ({ ...one, read }));
  });

  test.each(cases)('$name', ({ program, input, machine, expect: { status, output }, read }) => {
    const file = compile(parse(read(program)), resolveMachine('classic', machine));
    expect(execute(file, Buffer.from(read(input), 'latin1'))).toEqual({ ...ENDS[status], output: read(output) });
  });
});
