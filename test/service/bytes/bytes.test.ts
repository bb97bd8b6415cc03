import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Embedded, stringOf, toDocument } from '../../../src/service/bytes/document.js';
import { encode } from '../../../src/service/bytes/encode.js';
import { Packed, pack } from '../../../src/service/bytes/packed.js';
import { peek, seal, unseal } from '../../../src/service/bytes/sealed.js';
import { scaled } from '../../support/properties.js';

const options = { seed: 1, numRuns: scaled(100) };
const UNITS = ['a', '\x01', '"\\', '\n', 'é', '€', '😀', '\ufeff', '\u2028'].map((text) => Buffer.from(text));
const BROKEN = [[0xff], [0xc3], [0xe2, 0x82], [0xf0, 0x9f, 0x98], [0x80], [0xed, 0xa0, 0x80]].map((bytes) =>
  Buffer.from(bytes),
);

/** Stretches that compress and that do not, long enough for characters to lie across slices and blocks. */
const stretch = fc.oneof(
  fc
    .tuple(
      fc.constantFrom(...UNITS, ...BROKEN),
      fc.oneof(fc.nat(3), fc.nat(100_000), fc.integer({ min: 32_760, max: 32_770 })),
    )
    .map(([unit, length]) => Buffer.alloc(length, unit)),
  fc.nat(150_000).map((outputLength) => createHash('shake128', { outputLength }).update('noise').digest()),
);
const bytes = fc.array(stretch, { maxLength: 6 }).map((parts) => Buffer.concat(parts));

test('any range of packed bytes reads back', () => {
  const property = fc.property(bytes, fc.nat(), fc.nat(), (whole, from, length) => {
    const packed = new Packed(pack(whole));
    const start = from % (whole.length + 1);
    const range = whole.subarray(start, start + (length % (whole.length - start + 1)));
    const slices = Buffer.concat([...packed.span(start, range.length).slices()]);
    return whole.equals(packed.read()) && range.equals(packed.read(start, range.length)) && range.equals(slices);
  });
  fc.assert(property, options);
});

test('a document encodes as JSON.stringify would, also after it has been stored', async () => {
  const property = fc.asyncProperty(bytes, fc.string({ unit: 'binary' }), async (output, name) => {
    const inner = { output: stringOf(output, 'text'), none: undefined, exact: stringOf(output, 'base64') };
    const document = toDocument({ name, cases: [new Embedded(toDocument(inner)), 1] });
    const json = Buffer.from(
      JSON.stringify({ name, cases: [{ output: output.toString(), exact: output.toString('base64') }, 1] }),
    );
    const forms = [document, peek(seal(document)), unseal(seal(document))];
    return (await Promise.all(forms.map((form) => buffer(encode([form]))))).every((encoded) => encoded.equals(json));
  });
  await fc.assert(property, options);
});

test('a mebibyte of a print loop is stored in a hundredth of that, and bytes that are used twice are stored once', () => {
  expect(seal({ output: new Uint8Array(2 ** 20).fill(1) }).length).toBeLessThan(2 ** 20 / 100);
  const noise = createHash('shake128', { outputLength: 100_000 }).digest();
  expect(seal([stringOf(noise, 'text'), stringOf(noise, 'base64')]).length).toBeLessThan(101_000);
});
