import { copyOf, newArray } from '../memory/arrays.js';
import { willAllocate } from '../memory/meter.js';

// These go through the text once. A regular expression that removes millions of line breaks takes seconds.

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const [LF, CR, PAD] = [0x0a, 0x0d, 0x3d];
const VALUES = new Int8Array(128).fill(-1);
for (const [value, character] of [...ALPHABET].entries()) VALUES[character.charCodeAt(0)] = value;

const valueOfUnit = (unit: number): number => (unit < VALUES.length ? VALUES[unit] : -1);

/** Node's, which a browser lacks. */
const { Buffer } = globalThis as { Buffer?: NodeBuffers };
interface NodeBuffers {
  from(text: string, encoding: 'base64'): Uint8Array;
  alloc(bytes: number): {
    write(text: string, encoding: 'base64'): number;
    toString(encoding: 'base64', start: number, end: number): string;
  };
}

const SLICE_DIGITS = 32 * 1024;
const scratch = Buffer?.alloc((3 * SLICE_DIGITS) / 4);

/** Whether Node would encode the same bytes as this very text. That is several times as quick as a regular expression. */
function isCanonical(text: string): boolean {
  if (!scratch) return false;
  for (let at = 0; at < text.length; at += SLICE_DIGITS) {
    const slice = text.slice(at, at + SLICE_DIGITS);
    if (text[at - 1] === '=' || scratch.toString('base64', 0, scratch.write(slice, 'base64')) !== slice) return false;
  }
  return true;
}

/** The standard alphabet, padded or not, on one line or wrapped. */
export function isBase64(text: string): boolean {
  if (isCanonical(text)) return true;
  let digits = 0;
  let padding = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === PAD) padding++;
    else if (padding === 0 && valueOfUnit(unit) >= 0) digits++;
    else if (unit !== LF && unit !== CR) return false;
  }
  return padding > 0 ? padding <= 2 && (digits + padding) % 4 === 0 : digits % 4 !== 1;
}

/** Skips what is not base64, and ends at the first padding. */
export function fromBase64(text: string): Uint8Array {
  if (Buffer && isCanonical(text)) {
    willAllocate((3 * text.length) / 4);
    const decoded = Buffer.from(text, 'base64');
    // A short one is a view of a pool, and is copied out of that.
    return new Uint8Array(decoded.length === decoded.buffer.byteLength ? (decoded.buffer as ArrayBuffer) : decoded);
  }
  const bytes = newArray(Uint8Array, Math.floor((3 * text.length) / 4));
  let length = 0;
  let bits = 0;
  let bitCount = 0;
  for (let at = 0; at < text.length && text.charCodeAt(at) !== PAD; at++) {
    const value = valueOfUnit(text.charCodeAt(at));
    if (value < 0) continue;
    bits = (bits << 6) | value;
    bitCount += 6;
    if (bitCount < 8) continue;
    bitCount -= 8;
    bytes[length++] = bits >> bitCount;
  }
  return length === bytes.length ? bytes : copyOf(bytes.subarray(0, length));
}
