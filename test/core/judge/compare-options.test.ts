import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { compareSchema } from '../../../src/core/jobs/compare-schema.js';
import { validate } from '../../../src/core/jobs/validate.js';
import { assess } from '../../../src/core/judge/compare.js';
import { scaled } from '../../support/properties.js';

const assessTexts = (actual, expected, how) => assess(Buffer.from(actual), Buffer.from(expected), how);

const words = (text) => text.split(/\s+/).filter(Boolean);
const spaced = (line) => words(line).join(' ');
const dmojLines = (text) => text.split(/[\r\n]/);

test.each([
  [{ by: 'exact', ignoreCase: true }, (text) => text.toLowerCase()],
  [{ by: 'tokens', ignoreCase: true }, (text) => spaced(text.toLowerCase())],
  [
    { by: 'lines', ignoreCase: true },
    (text) =>
      text
        .toLowerCase()
        .replace(/[ \r]+(?=\n)/g, '')
        .trimEnd(),
  ],
  [{ by: 'line-tokens' }, (text) => text.split('\n').map(spaced).join('\n').trimEnd()],
  [{ by: 'line-tokens', ignoreEmptyLines: true }, (text) => text.split('\n').map(spaced).filter(Boolean)],
  [{ by: 'line-tokens', style: 'dmoj' }, (text) => dmojLines(text).map(spaced).filter(Boolean)],
  [{ by: 'lines', style: 'dmoj' }, (text) => dmojLines(text).map((line) => line.trimEnd())],
  [{ by: 'tokens', ignoreOrder: true }, (text) => words(text).sort()],
  [
    { by: 'line-tokens', ignoreOrder: true, style: 'dmoj' },
    (text) => dmojLines(text).filter(Boolean).map(spaced).sort(),
  ],
  [{ by: 'characters', ignoreCase: true }, (text) => [...words(text.toLowerCase()).join('')].sort()],
])('%j accepts exactly the texts with the same normal form', (how, normal) => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'A', 'b', ' ', '\n', '\r'), maxLength: 5 });
  const property = fc.property(
    texts,
    texts,
    (a, b) => !assessTexts(a, b, how).difference === (JSON.stringify(normal(a)) === JSON.stringify(normal(b))),
  );
  fc.assert(property, { seed: 1, numRuns: scaled(10_000) });
});

const near = { by: 'tokens', absoluteTolerance: 0.5, relativeTolerance: 0.01 };
const dmojNear = { ...near, by: 'line-tokens', style: 'dmoj' };
const testlibNear = { ...near, style: 'testlib' };

test.each([
  ['1.5 -101 +.5 1e1 a', '1 -100 0.5 10. a', near, true],
  ['1.51', '1', near, false],
  ['102', '100', near, false],
  ['x', '1', near, false],
  ['0x10', '16', near, false],
  ['2e999', '1e999', near, false],
  ['1.0', '1', { by: 'tokens', absoluteTolerance: 0 }, true],
  ['1.0', '1', { by: 'tokens', ignoreCase: true }, false],
  ['É', 'é', { by: 'tokens', ignoreCase: true }, false],
  ['a\0', 'a', { by: 'tokens', ignoreCase: true }, false],
  ['1.1 2\n', '1 2\n', { ...near, by: 'exact' }, true],
  ['1.1 2', '1 2\n', { ...near, by: 'exact' }, false],
  ['1_0', '10', dmojNear, true],
  ['nan', 'nan', dmojNear, false],
  ['1\n \n2', '1\n2', dmojNear, false],
  ['\ufeff1e305', '1e301', testlibNear, true],
  ['1\v', '1', testlibNear, false],
  ['a\r\nb\n\n \n', 'a\nb\n', { by: 'lines', style: 'testlib' }, true],
  ['a \n', 'a\n', { by: 'lines', style: 'testlib' }, false],
  ['a\n\nb', 'a\nb', { by: 'line-tokens', style: 'testlib' }, false],
])('%j against %j by %j is accepted: %s', (actual, expected, how, isAccepted) => {
  expect(!assessTexts(actual, expected, how).difference).toBe(isAccepted);
});

test.each([
  [' a\nx\n\nc', { by: 'line-count' }, 0.5, false],
  ['a\nb\nc\nd\ne', { by: 'line-count' }, 0, false],
  ['a\nb\nc\nd ', { by: 'line-count' }, 1, true],
  ['a \nb\nx\nx', { by: 'line-matches', weights: [1, 3, 0, 0] }, 0.75, true],
  ['a', { by: 'line-matches' }, 0, false],
  ['a', { by: 'line-matches', ignoreLineCount: true }, 0.25, true],
])('%j by %j earns %d', (actual, how, credit, isAccepted) => {
  const assessment = assessTexts(actual, 'a\nb\nc\nd\n', how);
  expect([assessment.credit, !assessment.difference]).toEqual([credit, isAccepted]);
});

test.each([
  ['1 2.75', '1 2', near, { line: 1, column: 3, actual: '1 2.75', expected: '1 2' }],
  ['b\nx\na', 'a\nb\nc', { by: 'tokens', ignoreOrder: true }, { line: 2, column: 1, actual: 'x', expected: 'c' }],
  ['b', 'a\nb', { by: 'line-tokens', ignoreOrder: true }, { line: 1, column: 2, actual: 'b', expected: 'a' }],
])('%j against %j by %j shows where it differs', (actual, expected, how, difference) => {
  expect(assessTexts(actual, expected, how)).toEqual({ difference });
});

test('many different tokens match in any order, and a padded line is not read again for each of its copies', () => {
  const numbers = Array.from({ length: 200_000 }, (_, at) => at);
  expect(assessTexts(numbers.join(' '), numbers.toReversed().join('\n'), { by: 'tokens', ignoreOrder: true })).toEqual(
    {},
  );
  const lines = 'a\n'.repeat(500_000);
  expect(assessTexts(lines, `${' '.repeat(1e6)}${lines}`, { by: 'line-tokens', ignoreOrder: true })).toEqual({});
});

test.each([
  ['words', 'compare: must be one of "lines", "tokens", "exact", or an object'],
  [{ by: 'words' }, 'compare: by must be one of "lines"'],
  [{ by: 'lines', case: true }, 'case'],
  [{ by: 'lines', ignoreCase: 1 }, 'compare: ignoreCase must be of type boolean'],
  [{ by: 'lines', absoluteTolerance: -1 }, 'compare.absoluteTolerance: must be at least 0'],
  [{ by: 'exact', ignoreOrder: true }, 'compare.ignoreOrder: cannot be given with by: "exact"'],
  [{ by: 'tokens', ignoreOrder: true, relativeTolerance: 0 }, 'cannot be given with ignoreOrder'],
])('compare: %j is refused', (compare, message) => {
  expect(() => validate(z.object({ compare: compareSchema }), { compare })).toThrow(message);
});
