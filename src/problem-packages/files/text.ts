import { willAllocate } from '../../core/memory/meter.js';

const LF = 0x0a;
const CR = 0x0d;

// Neither function changes the bytes that it is given, and each copies them only if it must.

/** Without a byte-order mark, and in UTF-8 if the mark says UTF-16, as Windows PowerShell writes it. */
export function withoutByteOrderMark(bytes: Buffer): Buffer {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const isLittle = bytes[0] === 0xff && bytes[1] === 0xfe;
  const isBig = bytes[0] === 0xfe && bytes[1] === 0xff;
  if (!(isLittle || isBig) || bytes.length % 2 === 1) return bytes;
  willAllocate((isBig ? 2 : 1) * bytes.length);
  const text = (isBig ? Buffer.from(bytes).swap16() : bytes).toString('utf16le', 2);
  willAllocate(Buffer.byteLength(text));
  return Buffer.from(text);
}

/** Turns CRLF and CR into LF, and ends a text that is not empty with LF. */
export function withLineFeeds(bytes: Buffer): Buffer {
  const firstReturn = bytes.indexOf(CR);
  if (firstReturn < 0 && (bytes.length === 0 || bytes[bytes.length - 1] === LF)) return bytes;
  willAllocate(bytes.length + 1);
  const text = Buffer.allocUnsafe(bytes.length + 1);
  let length = bytes.copy(text, 0, 0, firstReturn < 0 ? bytes.length : firstReturn);
  for (let at = length; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === CR && bytes[at + 1] === LF) at++;
    text[length++] = byte === CR ? LF : byte;
  }
  if (text[length - 1] !== LF) text[length++] = LF;
  return text.subarray(0, length);
}
