import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromBase64, isBase64 } from '../../../src/core/jobs/base64.js';
import { retryDelayMs } from '../../../src/service/submissions/callbacks/retries.js';
import { splitForm } from '../../../src/service/wire-formats/bodies/form.js';

const options = { seed: 1, numRuns: 5000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 16 });

test("base64 is checked and decoded as by Node's own, without what is foreign", () => {
  const property = fc.property(textOf('A', 'z', '9', '+', '/', 'Q', '=', '\n', '\r', '-', 'é'), (text) => {
    const grammar = /^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?$/;
    expect(isBase64(text)).toBe(grammar.test(text.replace(/[\r\n]/g, '')));
    expect([...fromBase64(text)]).toEqual([...Buffer.from(text.replace(/[^A-Za-z0-9+/=]/g, ''), 'base64')]);
  });
  fc.assert(property, options);
});

test('a fault in long base64 is found wherever it stands', () => {
  const bytes = Uint8Array.from({ length: 60_000 }, (_, at) => at * 7);
  const text = Buffer.from(bytes).toString('base64');
  expect([isBase64(text), Buffer.compare(fromBase64(text), bytes)]).toEqual([true, 0]);
  // The check goes by slices of 32,768 digits.
  for (const at of [0, 32_764, 32_768, 65_532, 79_992])
    for (const fault of ['AA==', 'AAA=', 'AA-A', 'AA_A', 'AA A', 'AA\u0141A'])
      expect(isBase64(text.slice(0, at) + fault + text.slice(at + 4)), `${fault} at ${at}`).toBe(false);
});

test('a form is split as by URLSearchParams', () => {
  const property = fc.property(textOf('a', '&', '=', '+', '%', '%2B', '%C3%A9', '%ff', '4', 'g'), (text) => {
    const named = ([name]) => name !== '';
    expect(splitForm(Buffer.from(text), 100).filter(named)).toEqual([...new URLSearchParams(text)].filter(named));
  });
  fc.assert(property, options);
});

test.each([
  [undefined, 1000],
  ['soon', 1000],
  ['0', 1000],
  ['120', 120_000],
  ['99999999', 5 * 3_600_000],
  [new Date(Date.now() + 1e10).toUTCString(), 5 * 3_600_000],
  [new Date(0).toUTCString(), 1000],
])('with Retry-After %s, a retry of 1 s comes after %i ms and up to a fifth more', (retryAfter, leastMs) => {
  const delays = Array.from({ length: 50 }, () => retryDelayMs(1000, retryAfter));
  expect(delays.filter((ms) => ms < leastMs || ms > 1.2 * leastMs)).toEqual([]);
  expect(new Set(delays).size).toBeGreaterThan(1);
});
