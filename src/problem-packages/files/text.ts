const LF = 0x0a;
const CR = 0x0d;

/** Without a byte-order mark, and in UTF-8 if the mark says UTF-16, as Windows PowerShell writes it. */
export function withoutByteOrderMark(bytes: Buffer): Buffer {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const isLittle = bytes[0] === 0xff && bytes[1] === 0xfe;
  const isBig = bytes[0] === 0xfe && bytes[1] === 0xff;
  if (!(isLittle || isBig) || bytes.length % 2 === 1) return bytes;
  return Buffer.from((isBig ? bytes.swap16() : bytes).toString('utf16le', 2));
}

/** Turns CRLF and CR into LF, in place, and ends a text that is not empty with LF. */
export function withLineFeeds(bytes: Buffer): Buffer {
  const firstReturn = bytes.indexOf(CR);
  let length = firstReturn < 0 ? bytes.length : firstReturn;
  for (let at = length; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === CR && bytes[at + 1] === LF) at++;
    bytes[length++] = byte === CR ? LF : byte;
  }
  const text = bytes.subarray(0, length);
  return length === 0 || text[length - 1] === LF ? text : Buffer.concat([text, Buffer.of(LF)]);
}
