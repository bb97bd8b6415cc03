import { willAllocate } from '../../../core/memory/meter.js';
import { asBuffer } from '../../bytes/bytes.js';

const [AMPERSAND, EQUALS, PLUS, PERCENT, SPACE] = [...'&=+% '].map((character) => character.charCodeAt(0));
const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? -1 : value;
});

/** The first `most` fields of a URL-encoded form. `URLSearchParams` takes seconds over megabytes of `+`. */
export function splitForm(form: Uint8Array, most: number): [name: string, value: string][] {
  const bytes = asBuffer(form);
  const fields: [string, string][] = [];
  for (let start = 0; start < bytes.length && fields.length < most; ) {
    const found = bytes.indexOf(AMPERSAND, start);
    const field = bytes.subarray(start, found < 0 ? undefined : found);
    const equals = field.includes(EQUALS) ? field.indexOf(EQUALS) : field.length;
    fields.push([unescaped(field.subarray(0, equals)), unescaped(field.subarray(equals + 1))]);
    start += field.length + 1;
  }
  return fields;
}

function unescaped(text: Buffer): string {
  // The bytes, and a string of up to two for each.
  willAllocate(3 * text.length);
  const bytes = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const isEscape = text[at] === PERCENT && HEX_VALUES[text[at + 1]] >= 0 && HEX_VALUES[text[at + 2]] >= 0;
    if (isEscape) bytes[length++] = 16 * HEX_VALUES[text[++at]] + HEX_VALUES[text[++at]];
    else bytes[length++] = text[at] === PLUS ? SPACE : text[at];
  }
  return bytes.toString('utf8', 0, length);
}
