import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../../src/core/judge/compare.js';

const compareTexts = (actual, expected, how) => compare(Buffer.from(actual), Buffer.from(expected), how);

const NORMAL_FORMS = {
  exact: (text) => text,
  lines: (text) => text.replace(/[ \t\r]+$/gm, '').trimEnd(),
  tokens: (text) => text.trim().split(/\s+/).join(' '),
};

test.each(Object.keys(NORMAL_FORMS))('%s accepts exactly the texts with the same normal form', (how) => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '\r\n', '\t'), maxLength: 5 });
  const normal = NORMAL_FORMS[how];
  const property = fc.property(
    texts,
    texts,
    (a, b) => (compareTexts(a, b, how) === undefined) === (normal(a) === normal(b)),
  );
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

test.each([
  ['one\ntwö x\n', 'one \r\ntwö y', 'lines', { line: 2, column: 5, actual: 'twö x', expected: 'twö y' }],
  ['é', 'è', 'exact', { line: 1, column: 1, actual: 'é', expected: 'è' }],
  ['a', 'a\n', 'exact', { line: 1, column: 2, actual: 'a', expected: 'a\n' }],
  ['1  2\n4', '1 2 3', 'tokens', { line: 2, column: 1, actual: '4', expected: '1 2 3' }],
  ['', 'a', 'lines', { line: 1, column: 1, actual: '', expected: 'a' }],
])('%j against %j by %s shows the first difference', (actual, expected, how, difference) => {
  expect(compareTexts(actual, expected, how)).toEqual(difference);
});

test('excerpts of a long line stay short', () => {
  const { actual, column } = compareTexts(`${'a'.repeat(9000)}b${'a'.repeat(9000)}`, 'a'.repeat(18_001), 'lines');
  expect([column, actual]).toEqual([9001, `${'a'.repeat(24)}b${'a'.repeat(39)}`]);
});
