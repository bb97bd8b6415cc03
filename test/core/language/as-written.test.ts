import { describe, expect, test } from 'vitest';
import { ProgramError, run, start, translate } from '../../../src/index.js';

const ECHO = { brainfuck: ',.', ook: 'Ook. Ook! Ook! Ook.', spoon: '0010110 001010' };
const spoonOf = (text) =>
  text
    .split('X')
    .map((part) =>
      [...part]
        .map(
          (command) =>
            ({ '>': '010', '<': '011', '+': '1', '-': '000', '.': '001010', '[': '00100', ']': '0011' })[command],
        )
        .join(' '),
    )
    .join(' 00101111 ');

describe('Ook!', () => {
  test.each([
    'ook. ook! ook! ook.',
    'OOK. oOk! Ook! ook.',
    'Ook. ook! Ook! ook.',
    'Look! A cat:\nook. ook!\nook! ook. (by the book.)',
    'A cat: Ook. ook! ook! ook.',
    '.! !.',
    '#!/usr/bin/ook\n.!\n#!.\n',
    'Ook. Ook! look. book! Ook! Ook. To add, say ook. ook. and not ook? or .! !.',
  ])('%j echoes a byte', (text) => {
    expect(run(text, { language: 'ook', input: 'A' })).toEqual(expect.objectContaining({ output: 'A', steps: 2 }));
    expect(run(text, { language: 'ook' })).not.toHaveProperty('warnings');
  });

  test.each([
    ['ook. ook. ook!', 10],
    ['.. ??', 3],
    ['Ook. Ook. Ook. Ook. Ook. Ook. Ook. said the ook.', 30],
  ])('%j is refused at offset %i', (text, offset) => {
    expect(() => run(text, { language: 'ook' })).toThrow(
      expect.objectContaining({ position: expect.objectContaining({ offset }) }),
    );
  });

  test('in its short form with a comment does nothing, and says why', () => {
    expect(run('A cat: .! !.', { language: 'ook' })).toMatchObject({ steps: 0, warnings: [{ code: 'no_commands' }] });
  });
});

describe('a first line that names an interpreter', () => {
  test.each(Object.entries(ECHO))('is a comment in %s', (language, text) => {
    for (const line of ['#!/usr/bin/env -S tapehead run --steps 101 Ook.\n', '#! /opt/bf-1.0/[\r']) {
      const result = run(line + text, { language, input: 'A', breakpoints: true, limits: { outputBytes: 0 } });
      expect(result).toMatchObject({ steps: 1, position: { line: 2 }, breakpoints: [] });
    }
  });

  test.each(['#!+/', ' #!/+', '\n#!/+'])('is not what %j has', (text) => expect(run(text).steps).toBe(1));
});

describe("Spoon's exit inside a loop", () => {
  const program = spoonOf('+++[.-[>X]+]+.');

  test('ends the run, and costs no step', () => {
    const result = run(program, { language: 'spoon', profile: true, limits: { steps: 8 } });
    expect(result).toMatchObject({ status: 'ok', output: '\x03', steps: 8, tape: { pointer: 1, cells: [2, 0] } });
    expect(result.profile.commands).toMatchObject({ '[': 2, ']': 0, '>': 1 });
    expect(run(spoonOf('[X]+.'), { language: 'spoon' }).output).toBe('\x01');
  });

  test('does so from compiled code too', () => {
    const text = spoonOf(`+[>+[-]-[>-[>-[>+>+<<-]<-]<-]+[<.>X]<]+.`);
    const plain = run(`+[>+[-]-[>-[>-[>+>+<<-]<-]<-]+[<.>#]<]`, { breakpoints: true, limits: { outputBytes: 1 } });
    expect(run(text, { language: 'spoon' })).toMatchObject({
      status: 'ok',
      output: '\x01',
      steps: plain.breakpoints[0].steps,
    });
  });

  test('can be stopped at, and stepped back from', () => {
    const debugged = start(program.replace('00101111', '# $&'), { language: 'spoon', breakpoints: true });
    expect([
      debugged.resume(),
      debugged.resume(),
      debugged.step(-1),
      debugged.steps,
      debugged.goTo(99),
      debugged.steps,
    ]).toEqual(['breakpoint', 'ok', 'paused', 7, 'ok', 8]);
  });

  test('is translated where it can be', () => {
    const to = (target) => translate(program, { language: 'spoon', to: target }).source;
    expect([to('spoon').replace(/\s/g, ''), to('c'), to('python')]).toEqual([
      program.replace(/\s/g, ''),
      expect.stringMatching(/while \(CELL\(0\)\) \{\s+exit\(0\);/),
      expect.stringMatching(/while tape\[p\]:\s+sys.exit\(\)/),
    ]);
    expect(() => to('brainfuck')).toThrow(ProgramError);
  });
});

describe('a text in another language', () => {
  const HELLO = '++++++++[>++++++++<-]>+.,[.,]';
  const texts = Object.keys(ECHO).map((to) => [
    to,
    `A greeting, and then - at last - a cat\n${translate(HELLO, { to }).source}`,
  ]);

  test.each(texts)('is named when it is %s', (language, text) => {
    const warningsAs = (chosen) => run(text, { language: chosen, limits: { steps: 0 } }).warnings;
    for (const chosen of Object.keys(ECHO))
      expect(warningsAs(chosen), chosen).toEqual(
        chosen === language ? undefined : [{ code: 'wrong_language', message: expect.any(String), language }],
      );
  });

  test.each([
    [ECHO.ook, 'brainfuck', 'ook'],
    ['.! !.', 'brainfuck', 'ook'],
    [',.', 'ook', 'brainfuck'],
    [',[.,]', 'spoon', 'brainfuck'],
    ['', 'ook', undefined],
    ['....', 'brainfuck', undefined],
    ['Turns Ook. and Ook! into commands ,[.,]', 'brainfuck', undefined],
    ['prints 0101010101010101 ++++++[>++++++++<-]>.', 'brainfuck', undefined],
    ['-------- cat --------\nOok. Ook! Ook! Ook.', 'ook', undefined],
  ])('%j as %s is taken for %s', (text, language, found) => {
    expect(run(text, { language, limits: { steps: 0 } }).warnings?.[0].language).toBe(found);
  });
});

test('inputSeparator makes the text after the first ! the input', () => {
  expect(run('#!/bin/bf\n,[.,]![a!', { inputSeparator: '!' }).output).toBe('[a!');
  expect(run(',[.,]!a').output).toBe('');
  for (const options of [{ input: '' }, { language: 'ook' }])
    expect(() => run('', { inputSeparator: '!', ...options })).toThrow(/^inputSeparator: cannot/);
});
