import { willAllocate } from '../../core/memory/meter.js';

const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_SIGNATURE = 0x02014b50;
const ZIP64_LOCATOR = { signature: 0x07064b50, bytes: 20 };
/** The fields of the record that ends a zip. */
const END = { bytes: 22, disk: 4, directoryBytes: 12, directoryStart: 16, commentBytes: 20 };
const MAX_TRAILING_BYTES = 128 * 1024;

/**
 * The zip without what lies before and after it, such as a program that unpacks it, or a transfer's padding. `unzip`
 * and Python pass over those, and over a comment that is cut short and the number of the disk.
 */
export function withoutSurroundings(bytes: Buffer): Buffer {
  const earliest = Math.max(0, bytes.length - MAX_TRAILING_BYTES);
  for (let end = bytes.length - END.bytes; end >= earliest; end--) {
    end = bytes.lastIndexOf(END_SIGNATURE, end);
    const start = end < earliest ? undefined : startFor(bytes, end);
    if (start === undefined) continue;
    const length = end + END.bytes + bytes.readUInt16LE(end + END.commentBytes);
    const isSound = length <= bytes.length && bytes.readUInt16LE(end + END.disk) === 0;
    if (isSound) return bytes.subarray(start, length);
    willAllocate(bytes.length);
    const mended = Buffer.from(bytes.subarray(start, end + END.bytes));
    for (const field of [END.disk, END.commentBytes]) mended.writeUInt16LE(0, end - start + field);
    return mended;
  }
  return bytes;
}

/** Where the zip begins that has its last record at `end`, if one does. */
function startFor(bytes: Buffer, end: number): number | undefined {
  const locator = end - ZIP64_LOCATOR.bytes;
  if (locator >= 0 && bytes.readUInt32LE(locator) === ZIP64_LOCATOR.signature) return 0;
  const directory = end - bytes.readUInt32LE(end + END.directoryBytes);
  const start = directory - bytes.readUInt32LE(end + END.directoryStart);
  return start >= 0 && (directory === end ? start === 0 : bytes.readUInt32LE(directory) === DIRECTORY_SIGNATURE)
    ? start
    : undefined;
}
