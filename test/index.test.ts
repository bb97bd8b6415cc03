import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import * as tapehead from '../src/index.js';

const { run, parse, start, judge, translate, ProgramError } = tapehead;

test('the package exports no more than it means to', () => {
  expect(Object.keys(tapehead).sort()).toEqual([
    'ProgramError',
    'batch',
    'judge',
    'parse',
    'run',
    'start',
    'translate',
  ]);
});

test('run takes text or bytes, and gives both', () => {
  expect(run(',[.,]', { input: 'é' })).toMatchObject({ status: 'ok', output: 'é', inputRead: 2 });
  expect(run(',+.', { input: Uint8Array.of(254), dialect: 'tio' }).outputBytes).toEqual(Uint8Array.of(255));
  expect(run(Buffer.from('\ufeffé+<+', 'utf16le'))).toMatchObject({ steps: 2, position: { offset: 3 } });
});

test('a bad program and a bad option throw different errors', () => {
  expect(() => run('[')).toThrow(ProgramError);
  expect(() => run('', { machine: { tapeSize: 0 } })).toThrow(new TypeError('machine.tapeSize: must be at least 1'));
  for (const call of [
    () => run({}),
    () => judge(''),
    () => translate(''),
    () => start('').goTo(-1),
    () => start('').step(0.5),
    () => run(parse(''), { language: 'ook' }),
  ])
    expect(call).toThrow(TypeError);
});

test('a parsed program serves every call, on any machine', () => {
  const program = parse('Ook! Ook! # Ook! Ook.', { language: 'ook' });
  expect(program).toMatchObject({ language: 'ook', marks: [{ column: 11 }] });
  expect([8, 16].map((cellBits) => run(program, { machine: { cellBits } }).tape.cells)).toEqual([[255], [65_535]]);
  expect(translate(program, { to: 'brainfuck' })).toEqual({ source: '-#.\n' });
  expect(judge(program, { cases: [{ expectedOutput: Uint8Array.of(255) }] }).verdict).toBe('accepted');
});

test('judge has the keys and the answer of its route', () => {
  const cases = [
    { input: Uint8Array.of(97), expectedOutput: 'A', sample: true },
    { inputBase64: 'Yg==', expectedOutput: 'c', points: 3 },
  ];
  const answer = judge(',[.,]', { cases, compare: { by: 'tokens', ignoreCase: true }, feedback: 'samples' });
  expect(answer).toMatchObject({
    verdict: 'wrong_answer',
    passed: 1,
    score: 0,
    maxScore: 3,
    cases: [{ output: 'a' }, {}],
  });
  expect(answer.cases[1]).not.toHaveProperty('output');
  expect(judge('[', { cases }).verdict).toBe('compile_error');
});

test('Infinity lifts a limit, also past the steps that a number can count', () => {
  const limits = { steps: Infinity, timeMs: Infinity, outputBytes: Infinity };
  const { status, steps, outputBytes } = run('+++[>-[>-[-]<-]<-].', { machine: { cellBits: 32 }, limits });
  expect([status, steps > 2 ** 53, outputBytes.length]).toEqual(['ok', true, 1]);
});

describe('a started run', () => {
  test('waits for input, streams its output once, and replays what it was fed', () => {
    const written = [];
    const echo = start('+[,.]', { onOutput: (bytes) => written.push(...bytes) });
    expect([echo.resume(), echo.position.offset]).toEqual(['waiting', 2]);
    echo.feed('ab');
    expect([echo.resume(), echo.output]).toEqual(['waiting', 'ab']);
    expect([echo.goToOutput(1), echo.output, echo.position.offset, echo.inputRead]).toEqual(['paused', 'a', 3, 2]);
    echo.endInput();
    expect([echo.resume(), echo.position, written]).toEqual(['ok', undefined, [97, 98, 0]]);
    expect(() => echo.feed('c')).toThrow(/input has ended/);
  });

  test('pauses at breakpoints by position, in both directions, beside another run', () => {
    const counter = start('+++[\n  >+<-\n]');
    counter.setBreakpoints([{ line: 2 }, { offset: 11 }]);
    const stops = [];
    while (counter.resume() === 'breakpoint') stops.push([counter.steps, run('+[>+]').status][0]);
    while (counter.reverse() === 'breakpoint') stops.push(-counter.steps);
    expect(stops).toEqual([4, 8, 9, 13, 14, 18, -18, -14, -13, -9, -8, -4]);
    expect([counter.steps, counter.furthestSteps]).toEqual([0, 19]);
  });

  test('finds a change of a cell that came back, a trillion steps ago', () => {
    const long = start(`+-+[-]>>${'+'.repeat(200)}[>-[-]<-]`, {
      machine: { cellBits: 32 },
      limits: { steps: Infinity },
    });
    expect([long.resume(), long.steps > 1e12]).toEqual(['ok', true]);
    expect([long.reverse({ cell: 3 }), long.tape.cells[3]]).toEqual(['cell_changed', 1]);
    expect([long.reverse({ cell: 0 }), long.steps, long.position.offset]).toEqual(['cell_changed', 4, 4]);
    expect([long.resume({ cell: 2 }), long.resume({ cell: 2 }), long.steps]).toEqual([
      'cell_changed',
      'cell_changed',
      10,
    ]);
  });

  test('can be moved back from its time limit, and ends there again', () => {
    const endless = start('>+[[>]+<[-<]>+]', { limits: { timeMs: 30, steps: Infinity } });
    while (endless.resume({ timeMs: 5 }) === 'paused');
    const { status, steps, message } = endless;
    expect([status, message]).toEqual(['time_limit', expect.stringContaining('30 ms')]);
    expect([endless.goTo(0), endless.resume(), endless.steps]).toEqual(['paused', 'time_limit', steps]);
  });
});

test('it bundles for a browser with no shims, and runs without anything of Node', async () => {
  const entryPoints = [fileURLToPath(new URL('../dist/index.js', import.meta.url))];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    platform: 'browser',
    globalName: 'tapehead',
    write: false,
  });
  const calls = `[tapehead.run('-[>-[>-[>+<-]<-]<-],.', { input: 'é'.repeat(200) }).steps, tapehead.start('+').step(),
    tapehead.judge(',.', { cases: [{ input: 'a', expectedOutput: 'a' }] }).verdict, tapehead.translate('+', { to: 'ook' }).source]`;
  const answers = runInNewContext(`${outputFiles[0].text}; ${calls}`, { TextEncoder, TextDecoder, performance });
  expect([...answers]).toEqual([run('-[>-[>-[>+<-]<-]<-],.').steps, 'ok', 'accepted', 'Ook. Ook.\n']);
});
