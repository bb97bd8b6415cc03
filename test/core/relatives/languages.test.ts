import { describe, expect, test } from 'vitest';
import { run, translate } from '../../../src/index.js';
import { thrat } from './generators.js';

const bytes = (...values) => ({ outputBytes: Uint8Array.from(values) });
const cells = (...values) => ({ tape: { cells: values } });
const at = (offset) => ({ position: { offset } });

function examples(language, runs, faults = []) {
  test.each(runs)('%j', (program, expected, options) => {
    expect(run(program, { language, ...options })).toMatchObject({ status: 'ok', ...expected });
  });
  for (const [program, offset, code = 'syntax_error'] of faults) {
    test(`${JSON.stringify(program.slice(0, 20))} does not parse`, () => {
      expect(() => run(program, { language })).toThrow(
        expect.objectContaining({ code, position: expect.objectContaining({ offset }) }),
      );
    });
  }
}

describe('F*ckF*ck', () => {
  examples(
    'fuckfuck',
    [
      ['B**B! a--e', { steps: 2 }],
      ['bulb! axle toys boat', { steps: 7 }],
      ['xbu l\nb! ! c.o.o.k', bytes(3)],
      ['bulb x! bu!lb', cells(1)],
      ['bulb /* bulb */ ! /* bulb', cells(2)],
      ['axle! boat!', { steps: 1 }],
      ['#!/bin/bulb\nbulb', cells(1)],
      ['bulb!!', { status: 'step_limit', ...at(5) }, { limits: { steps: 2 } }],
      ['bulb # bulb', { breakpoints: [{ steps: 1 }] }, { breakpoints: true }],
    ],
    [['axle! boat', 0]],
  );

  test('is translated like any spelling', () => {
    expect(translate('+[.]', { to: 'fuckfuck' }).source).toBe('bulb axle cook boat\n');
    expect(translate('kerb!', { language: 'fuckfuck', to: 'brainfuck' }).source).toBe(',,\n');
  });
});

describe('Doublefuck', () =>
  examples(
    'doublefuck',
    [
      ['++[-//]{\\}', { steps: 20 }],
      [',;v/V:.^:', { ...bytes(1, 97, 98), ...cells(97), secondTape: { pointer: 0, cells: [98, 1] } }, { input: 'ab' }],
      ['+^/', { status: 'tape_error', ...at(2), secondTape: { pointer: -1 } }],
      ['-\\', { ...cells(65_535), secondTape: { cells: [65_535] } }, { machine: { cellBits: 16 } }],
      ['#!/usr/bin/env tapehead\n', { steps: 0 }],
    ],
    [
      ['[{]}', 2],
      ['+{', 1],
      ['{'.repeat(10_001), 10_000, 'too_deep'],
    ],
  ));

describe('Brainfork', () =>
  examples(
    'brainfork',
    [
      ['Y+.', { steps: 5, ...bytes(1, 2) }],
      // The child's first command comes two rounds after the fork.
      ['Y...', bytes(0, 0, 1, 0, 1, 1)],
      ['+++Y[<.>-]', { ...bytes(3), ...cells(0) }],
      ['Y,.', { output: 'ab' }, { input: 'ab' }],
      ['y+Y', { steps: 2 }],
      ['++Y[<<+]', { status: 'tape_error', tape: { pointer: -1, cells: [2, 1] } }],
      ['+Y', { status: 'tape_error', steps: 1, ...cells(1) }, { machine: { tapeSize: 1 } }],
      ['>Y[.-]', bytes(1), { machine: { tapeSize: 2, tapeEdge: 'wrap' } }],
      ['+[Y+]', { status: 'thread_limit', ...at(2), message: expect.stringContaining('1024 threads') }],
      ['+[Y+]', { status: 'thread_limit' }, { machine: { tapeSize: 2 ** 26, cellBits: 32 } }],
      [
        `${'>'.repeat(4096)}-`.repeat(6).concat('[Y+]'),
        { status: 'memory_limit', message: expect.stringContaining('copies of the tape') },
      ],
      // A thread that ends gives its tape back.
      ['+[>Y[<<->]<]', { status: 'step_limit' }, { limits: { steps: 200_000 } }],
    ],
    [['Y]', 1]],
  ));

describe('PATH', () =>
  examples('path', [
    ['', { steps: 0 }],
    ['$+!+.#', { steps: 5, ...bytes(1) }],
    ['$.$+.', bytes(1)],
    ['#!path $.\n+.', bytes(1)],
    ['{{+}++{.', { ...bytes(1), ...cells(1, 2) }],
    ['v+v\n. .', { steps: 4, ...bytes(1) }],
    ['+\\\r\n./\r\n', { steps: 4, ...bytes(1) }],
    ['😀\\\r .', { steps: 3, ...bytes(0) }],
    [' .\n$+.<', bytes(1, 1)],
    ['  .\n$+^', bytes(1)],
    ['+\n', { steps: 2 }],
    ['+!', { steps: 2 }],
    ['}+', { status: 'tape_error' }, { machine: { tapeSize: 1 } }],
    ['+++\\\n\n   .', { status: 'step_limit', position: { offset: 5, line: 2, column: 4 } }, { limits: { steps: 4 } }],
  ]));

describe('Core SNUSP', () =>
  examples('snusp-core', [
    ['+$+.$', bytes(1)],
    ['?.+?.!.', { steps: 5, ...bytes(1) }],
    ['#@&%;+.', { steps: 7, ...bytes(1) }],
    ['<+', { status: 'tape_error' }],
  ]));

describe('Modular SNUSP', () =>
  examples('snusp-modular', [
    ['@++.#', { steps: 8, ...bytes(2, 3) }],
    ['@\\.#\n +\n #', bytes(1)],
    ['&;+.', { steps: 4 }],
    ['!/@\\\n \\=/', { status: 'depth_limit', ...at(2), message: expect.stringContaining('65536 deep') }],
  ]));

describe('Bloated SNUSP', () => {
  examples('snusp-bloated', [
    ['+;++:.:-', { ...bytes(1), tape: { row: -1, cells: [255] } }],
    ['&+.', { steps: 4, ...bytes(1, 1) }],
    // The thread that slides into the place of one that has ended misses its turn.
    ['&\\&.+\n #', bytes(1)],
    ['!/;\\\n \\=/', { status: 'memory_limit', message: expect.stringContaining('4096 rows') }],
    ['!/&=\\\n \\==/', { status: 'thread_limit' }],
  ]);

  test('% gives each value from 0 to the cell, by the seed alone', () => {
    const draws = (machine, fill = '+++') =>
      run(`>${fill}%`.repeat(400), { language: 'snusp-bloated', machine }).tape.cells.slice(1);
    expect(draws({ seed: 0 })).toEqual(draws({}));
    expect(draws({ seed: 1 })).not.toEqual(draws({}));
    expect(draws({}).slice(0, 8)).toEqual([3, 3, 1, 1, 3, 3, 0, 2]);
    for (const value of [0, 1, 2, 3]) expect(draws({}).filter((each) => each === value).length).toBeGreaterThan(70);
    expect(new Set(draws({ cellMin: null }, '--'))).toEqual(new Set([-2, -1, 0]));
  });
});

describe('THRAT', () =>
  examples(
    'thrat',
    [
      [';::;;;;;;:;;;:', { steps: 4, output: '2' }],
      [`${thrat('9872')} ;;`, { output: 'a97', ...cells(96) }, { input: 'a' }],
      [thrat('15086'), { steps: 3, output: '' }],
      [thrat('15316'), { status: 'tape_error', tape: { pointer: 4096 } }],
      [thrat('15316'), { status: 'tape_error', tape: { pointer: 5000 } }, { machine: { tapeSize: 5000 } }],
      [thrat('27'), { status: 'output_limit', output: '', ...at(8) }, { limits: { outputBytes: 2 } }],
    ],
    [[thrat('6'), 6]],
  ));

describe('L00P', () =>
  examples(
    'l00p',
    [
      ['no commands', { steps: 0 }],
      ['+**(:&)', { steps: 6, output: '4' }],
      ['+:---[&]+++', { output: '123', steps: 25 }],
      ['(+|-):[+|-]:&', { output: '-1-2', steps: 9 }],
      ['+(+|-):&', { output: '2', steps: 6 }],
      ['// &\n-_:_S:0:&', { output: '1-10' }],
      ['+[:', { status: 'step_limit', output: '', ...cells(5) }, { limits: { steps: 10 } }],
      [`+${'*'.repeat(15)}:_:-:&`, { output: '-32768-3276832767' }],
      ['++$#:-<<0--$#:@:&', { output: '2-20', tape: { pointer: 8190 } }],
      [';:,.;:;:,.&', { output: '-12x44640-', inputRead: 14 }, { input: ' \n-12x+70000 -a' }],
      [';:&', { output: '-1' }, { machine: { eof: 'minus-one' } }],
      [',:&', { output: '200' }, { input: Uint8Array.of(200) }],
    ],
    [
      ['([)]', 2],
      ['+|', 1],
      ['(||)', 2],
      [']', 0],
    ],
  ));

describe('l33t', () =>
  examples(
    'l33t',
    [
      ['7 9 1 55', { steps: 3, ...bytes(10), tape: { pointer: 4, cells: [7, 9, 1, 10, 10] } }],
      ['n0 9 99 2\t8 x\r\n1 55', { steps: 7, output: 'a' }, { input: 'b' }],
      [`7 ${'9'.repeat(29)} 1 55`, bytes(6)],
      ['7 1 3 1 8 0 4 55', bytes(2, 1)],
      // An operand of 3 counts as a bracket.
      ['3 7 3 4 1 4 55', { steps: 2, output: '' }],
      // It writes its own end.
      ['7 9', { steps: 2 }],
      ['6 9 55', { tape: { pointer: 65_529 } }],
      ['3', { status: 'tape_error', ...at(0), message: expect.stringContaining('no partner') }],
      ['1', { status: 'output_limit', steps: 65_536 }, { limits: { outputBytes: 1 } }],
    ],
    [['0 '.repeat(65_537), 131_072]],
  ));

test('l33t has no position past its last word', () => {
  expect(run('0', { language: 'l33t', limits: { steps: 5 } })).not.toHaveProperty('position');
});

describe('Aura', () =>
  examples(
    'aura',
    [
      ['x', { steps: 0 }],
      ['xy', { steps: 1 }],
      ['xH5', { steps: 4, output: 'H' }],
      ['xH5é5', { steps: 4, output: 'H' }],
      [
        'ab3',
        { status: 'step_limit', inputRead: 1, ...cells(97, 98, 51, -56) },
        { input: Uint8Array.of(200), limits: { steps: 1 } },
      ],
      ['ab3', { status: 'step_limit', ...cells(97, 98, 51, -1) }, { limits: { steps: 1 } }],
      ['ab3', { status: 'tape_error', steps: 2, tape: { pointer: -1 } }, { input: Uint8Array.of(4) }],
    ],
    [['a'.repeat(5000), 4999]],
  ));

test.each([
  [{ language: 'path', profile: true }, 'profile: PATH has no profile'],
  [{ language: 'thrat', breakpoints: true }, 'breakpoints: THRAT has no breakpoint marks'],
  [{ language: 'snusp-core', inputSeparator: '!' }, 'inputSeparator: cannot be given for Core SNUSP'],
  [{ language: 'l33t', machine: { tapeSize: 9 } }, 'machine.tapeSize: does not apply to l33t'],
  [{ language: 'aura', machine: { eof: 'zero' } }, 'machine.eof: does not apply to Aura'],
  [{ language: 'l00p', dialect: 'tio' }, 'dialect: does not apply to L00P'],
])('%j is refused by name', (options, message) => {
  expect(() => run('', options)).toThrow(message);
});

test('a related language has no translation', () => {
  expect(() => translate('', { language: 'brainfork', to: 'c' })).toThrow('language: Brainfork has no translation');
});

test.each([
  [thrat('11111818'), 'brainfuck', 'thrat'],
  ['bulb!! cook fork bulb cook', 'brainfuck', 'fuckfuck'],
  ['++++[->+++<]>.', 'fuckfuck', 'brainfuck'],
  ['++++[->+++<]>.', 'thrat', 'brainfuck'],
  ['Ook. Ook. Ook! Ook.', 'path', 'ook'],
  ['++++[->+++<]>.', 'doublefuck', undefined],
  ['?!?!..', 'snusp-core', undefined],
  [`${'1 0 '.repeat(20)}55`, 'l33t', undefined],
])('%j read as %s looks like %s', (text, language, other) => {
  expect(run(text, { language }).warnings?.[0].language).toBe(other);
});
