import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../../src/service/wire-formats/bodies/json.js';
import { takeLongProgram } from '../../../src/service/wire-formats/bodies/long-program.js';
import { scaled } from '../../support/properties.js';

const MAX_VALUES = 100;
const LONG = '+'.repeat(300_000);
const bytesOf = (json) => new Uint8Array(Buffer.from(json));

const SPELLINGS = String.raw`+ , é € 😀 \n \" \\ \\\\ \/ u \u003c \u20AC \ud83d\ude00 \ud83d \ude00`.split(' ');
/** A short pattern, repeated, meets the ends of the slices at each of its offsets. */
const patterns = fc.array(fc.constantFrom(...SPELLINGS), { minLength: 1, maxLength: 7 }).map((parts) => parts.join(''));
const spelled = fc
  .tuple(fc.nat(12), patterns)
  .map(([lead, pattern]) => '-'.repeat(lead) + pattern.repeat(Math.ceil(270_000 / Buffer.byteLength(pattern))));

function refusalOf(bytes) {
  try {
    parseJson(bytes, MAX_VALUES);
  } catch (error) {
    return error.message.replace(/ at position.*/, '');
  }
}

test('a long program is read as by JSON.parse, whatever stands where it is cut', () => {
  const property = fc.property(spelled, (text) => {
    const json = `{"input":"a\\"b","program":"${text}","limits":{"steps":5}}`;
    const { request, program } = takeLongProgram(bytesOf(json), MAX_VALUES);
    expect(request).toEqual({ input: 'a"b', program: '', limits: { steps: 5 } });
    expect(Buffer.from(JSON.parse(json).program).equals(program)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: scaled(300) });
});

test.each([
  ['a short one', '{"program":"+"}'],
  ['long input', `{"program":"+","input":"${LONG}"}`],
  ['a program that a later one replaces', `{"program":"${LONG}","progr\\u0061m":"-"}`],
  ['a program further in', `{"run":{"program":"${LONG}"}}`],
  ['a program with its input after a separator', `{"program":"${LONG}!a","inputSeparator":"!"}`],
  ['a long key', `{"${LONG}":1}`],
  ['a string that does not end', `{"program":"${LONG}`],
  ['a fault after the program', `{"program":"${LONG}",}`],
  ['too many values', `{"program":"${LONG}","a":[${'1,'.repeat(MAX_VALUES)}1]}`],
  ['UTF-16', Buffer.from(`{"program":"${LONG}"}`, 'utf16le')],
  ['Latin-1', Buffer.from(`{"program":"${LONG}é"}`, 'latin1')],
])('another body is left as it is: %s', (_, json) => {
  const bytes = bytesOf(json);
  expect(takeLongProgram(bytes, MAX_VALUES)).toBeUndefined();
  expect(Buffer.from(json).equals(bytes)).toBe(true);
});

test.each(['\n', '\\x', '\\u12g4'])('a late %j in the program is refused as it would have been', (fault) => {
  const json = `{"program":"${'\\"\\\\+'.repeat(60_000)}${fault}+"}`;
  const bytes = bytesOf(json);
  expect(takeLongProgram(bytes, MAX_VALUES)).toBeUndefined();
  expect(refusalOf(bytes)).toMatch(/^body: is not valid JSON/);
  expect(refusalOf(bytes)).toBe(refusalOf(bytesOf(json)));
});
