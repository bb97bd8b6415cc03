import { willAllocate } from '../memory/meter.js';
import { decodedBytes } from '../memory/strings.js';

/** Code pages whose two-byte characters can end in the byte of `[` or `]`. */
const DOUBLE_BYTE_ENCODINGS = ['shift_jis', 'gbk', 'big5'];
const SAMPLE_BYTES = 64 * 1024;
/** Node converts all but UTF-8 in a buffer of twice the size that the text can have, and copies the text from there. */
const CONVERTING_BYTES_PER_BYTE = 6;

/** Reads UTF-8, or UTF-16 in either byte order, with or without a byte-order mark. Undefined for anything else. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const utf16 = utf16Order(bytes);
  if (!utf16) return tryDecode(bytes, 'utf-8');
  willAllocate(CONVERTING_BYTES_PER_BYTE * bytes.length);
  return new TextDecoder(utf16).decode(bytes);
}

/**
 * Reads a program file however it was saved. Commands are ASCII, so a wrong guess among the single-byte code pages
 * changes only comments. A double-byte one is taken when only that reading makes the brackets match.
 */
export function decodeProgram(bytes: Uint8Array): string {
  const unicode = decodeUnicode(bytes);
  if (unicode !== undefined) return unicode;
  const singleByte = tryDecode(bytes, 'windows-1252') as string;
  if (bracketsMatch(singleByte)) return singleByte;
  for (const encoding of DOUBLE_BYTE_ENCODINGS) {
    const text = tryDecode(bytes, encoding);
    // A lone accented letter before a bracket also reads as one such character; words in these scripts have several.
    if (text !== undefined && /[\u3000-\u9fff]{2}/.test(text) && bracketsMatch(text)) return text;
  }
  return singleByte;
}

/** Undefined if the bytes are not valid in the encoding, or it is unknown. A byte-order mark is dropped. */
export function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  willAllocate(encoding === 'utf-8' ? decodedBytes(bytes) : CONVERTING_BYTES_PER_BYTE * bytes.length);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Node 20 has a short cut that reads this code page as Latin-1, and does not take it for a stream.
    return decoder.decode(bytes, { stream: decoder.encoding === 'windows-1252' });
  } catch {
    return undefined;
  }
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (bytes.length % 2 === 1 || !sample.includes(0)) return undefined;
  // In UTF-16 each ASCII character stands beside a zero, always on the same side. In other text hardly any does.
  let littleEndian = 0;
  let bigEndian = 0;
  let unpaired = 0;
  const isAscii = (byte: number): boolean => byte >= 0x09 && byte < 0x80;
  for (let at = 0; at < sample.length; at += 2) {
    if (sample[at + 1] === 0 && isAscii(sample[at])) littleEndian++;
    else if (sample[at] === 0 && isAscii(sample[at + 1])) bigEndian++;
    else if (isAscii(sample[at]) && isAscii(sample[at + 1])) unpaired++;
  }
  if (Math.max(littleEndian, bigEndian) <= unpaired / 2) return undefined;
  return littleEndian >= bigEndian ? 'utf-16le' : 'utf-16be';
}

function bracketsMatch(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length && depth >= 0; index++) {
    if (text[index] === '[') depth++;
    else if (text[index] === ']') depth--;
  }
  return depth === 0;
}
