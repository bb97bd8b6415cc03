import { hex } from './dom.js';

const BYTES_PER_LINE = 16;
const DIGITS = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));
const SHOWN_CHARACTERS = 12;

export function encode(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The text that has exactly these bytes, if there is one. */
export function exactText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function toHex(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE)
    lines.push(Array.from(bytes.subarray(at, at + BYTES_PER_LINE), (byte) => DIGITS[byte]).join(' '));
  return lines.join('\n');
}

/** `ends` has the string index after each byte. `fault` says what is wrong with the first word that is not hex. */
export interface Hex {
  bytes: Uint8Array;
  ends: Uint32Array;
  fault?: string;
}

/** A word is one digit, or pairs of them, and may begin with `0x` or `\x`. */
export function fromHex(text: string): Hex {
  const room = Math.ceil(text.length / 2);
  const [bytes, ends] = [new Uint8Array(room), new Uint32Array(room)];
  let length = 0;
  let fault: string | undefined;
  for (const { 0: word, index } of text.matchAll(/\\?[^\s,\\]+|\\/g)) {
    const digits = word.replace(/^[0\\]x/i, '');
    if (!digits || /[^\da-f]/i.test(digits) || (digits.length > 1 && digits.length % 2 === 1)) {
      fault = `“${word.slice(0, SHOWN_CHARACTERS)}” is not a byte in hex, such as 0a or ff.`;
      break;
    }
    for (let at = 0; at < digits.length; at += 2) {
      bytes[length] = Number.parseInt(digits.slice(at, at + 2), 16);
      ends[length++] = index + word.length - Math.max(digits.length - at - 2, 0);
    }
  }
  return { bytes: bytes.subarray(0, length), ends: ends.subarray(0, length), fault };
}

export function joined(parts: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}
