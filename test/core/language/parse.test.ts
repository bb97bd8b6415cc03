import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMAND_SYMBOLS } from '../../../src/core/language/commands.js';
import { SPELLING_NAMES } from '../../../src/core/language/names.js';
import { parse } from '../../../src/core/language/parse.js';
import { Locator } from '../../../src/core/language/position.js';
import { ProgramError } from '../../../src/core/language/program-error.js';
import { SPELLINGS } from '../../../src/core/language/spellings.js';
import { respell } from '../../../src/core/translate/respell.js';
import { programs } from '../../support/programs.js';
import { scaled } from '../../support/properties.js';

const symbols = (text, language) =>
  Array.from(parse(text, { language }).commands, (command) => COMMAND_SYMBOLS[command]).join('');

function errorOf(text, options) {
  try {
    parse(text, options);
  } catch ({ code, position }) {
    return { code, ...position };
  }
}

describe('the token tables', () => {
  test('Ook!', () => {
    const text = 'Ook. Ook? Ook? Ook. Ook. Ook. Ook! Ook! Ook! Ook. Ook. Ook! Ook! Ook? Ook? Ook!';
    expect(symbols(text, 'ook')).toBe('><+-.,[]');
    expect(symbols('Ook.\nOok is said + Ook.Ook!Ook!', 'ook')).toBe('+-');
  });

  test('Spoon', () => {
    expect(symbols('010 011 1 000 001010 0010110 00100 0011', 'spoon')).toBe('><+-.,[]');
    expect([...parse('1 00101110 1', { language: 'spoon' }).markCommandIndexes]).toEqual([1]);
    expect(symbols('11 00101111 000', 'spoon')).toBe('++');
  });
});

test.each([
  ['+]', 'brainfuck', 1, 1, 2],
  ['[[]\n [', 'brainfuck', 5, 2, 2],
  ['Ook. Ook.\nOok? Ook!', 'ook', 10, 2, 1],
  ['Ook. Ook. Ook? Ook?', 'ook', 10, 1, 11],
  ['Ook. Ook. Ook!', 'ook', 10, 1, 11],
  ['1 1 00100', 'spoon', 4, 1, 5],
  ['1\n00', 'spoon', 2, 2, 1],
])('%j in %s is a syntax error at its own position', (text, language, offset, line, column) => {
  expect(errorOf(text, { language })).toEqual({ code: 'syntax_error', offset, line, column });
});

test('nesting is allowed up to the limit, and refused at the bracket past it', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  expect(errorOf(nested(10_000))).toBeUndefined();
  expect(errorOf(nested(10_001))).toMatchObject({ code: 'too_deep', offset: 10_000 });
});

test('positions are right where a line end or a surrogate pair straddles a checkpoint', () => {
  for (const [pair, expected] of [
    ['\r\n', { offset: 1025, line: 2, column: 1 }],
    ['😀', { offset: 1024, line: 1, column: 1025 }],
  ]) {
    expect(new Locator(`${' '.repeat(1023)}${pair}+`).locate(1025)).toEqual(expected);
  }
});

test('every spelling keeps the commands and the marks', () => {
  const property = fc.property(programs, fc.constantFrom(...SPELLING_NAMES), (text, language) => {
    const original = parse(text);
    const again = parse(respell(original, SPELLINGS[language]), { language });
    expect([again.commands, again.markCommandIndexes]).toEqual([original.commands, original.markCommandIndexes]);
  });
  fc.assert(property, { seed: 1, numRuns: scaled(200) });
});

test.each(SPELLING_NAMES)('any text parses as %s, or is refused at a position inside it', (language) => {
  const pieces = fc.constantFrom(
    ...'[]+#01 \r\n😀',
    '\ud83d',
    '\0',
    'Ook',
    'Ook.',
    'Ook?',
    'Ook!',
    '00100',
    '0011',
    '0010111',
    'axle',
    'b**t',
    '!',
    '/*',
    '*/',
  );
  const property = fc.property(
    fc.oneof(fc.string({ unit: pieces, size: 'medium' }), fc.string({ unit: 'binary' })),
    (text) => {
      try {
        const { commands, textIndexes } = parse(text, { language, maxNesting: 3 });
        return commands.length === textIndexes.length && textIndexes.every((index) => index < text.length);
      } catch (error) {
        return error instanceof ProgramError && error.position.offset < [...text].length;
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: scaled(5000) });
});

test('commands, marks and faults are found in any text, however it falls into words and chunks', () => {
  const unit = fc.constantFrom(
    '>',
    '<',
    '+',
    '.',
    '[',
    ']',
    '[]',
    '#',
    ' ',
    'é',
    '😀',
    '\ud83d',
    '>'.repeat(9),
    'x'.repeat(4090),
  );
  const property = fc.property(fc.array(unit, { maxLength: 30, size: 'max' }), fc.nat(7), (units, maxNesting) => {
    const text = units.join('');
    const indexesOf = (pattern) => [...text.matchAll(pattern)].map(({ index }) => index);
    const tokens = SPELLINGS.brainfuck.scan(text);
    const expected = indexesOf(/[-+<>.,[\]]/g);
    expect([...tokens.commands]).toEqual(expected.map((index) => COMMAND_SYMBOLS.indexOf(text[index])));
    expect([...tokens.textIndexes]).toEqual(expected);
    expect(expected.map((_, command) => tokens.textIndexOf(command))).toEqual(expected);
    expect([...tokens.markTextIndexes]).toEqual(indexesOf(/#/g));

    let depth = 0;
    const depths = indexesOf(/[[\]]/g).map((index) => (depth += text[index] === '[' ? 1 : -1));
    const parsing = expect(() => parse(text, { maxNesting }));
    if (depth === 0 && depths.every((one) => one >= 0 && one <= maxNesting)) parsing.not.toThrow();
    else parsing.toThrow(ProgramError);
  });
  fc.assert(property, { seed: 1, numRuns: scaled(1000) });
});
