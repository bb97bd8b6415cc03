import { isUtf8 } from 'node:buffer';
import { constants, crc32, inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { willAllocate } from '../../core/memory/meter.js';
import { MAX_PATH_CHARACTERS, maxEntries, type PackageBounds } from '../bounds.js';
import { broken, printable, tooLarge, unreadable } from '../refusals.js';
import type { FileSource, SourceFile } from './source.js';

const [STORED, DEFLATED] = [0, 8];
/** What the library keeps of an entry, besides its name and fields. */
const ENTRY_BYTES = 1024;
const [UNIX_TYPE_MASK, UNIX_LINK] = [0o170000, 0o120000];

/** A zip in memory. `name` stands for it in refusals. */
export function zipSource(bytes: Uint8Array, name = 'The package'): FileSource {
  return {
    list: (bounds) =>
      listZip(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name, bounds).catch(
        unreadable(name, 'is not a zip that can be read'),
      ),
  };
}

async function listZip(bytes: Buffer, name: string, bounds: PackageBounds): Promise<SourceFile[]> {
  const requireAtMost = (count: number, limit: number, what: string): void => {
    if (count > limit) throw tooLarge(name, `${what}, and the limit is ${limit}`);
  };
  requireAtMost(bytes.length, bounds.zipBytes, `is ${bytes.length} bytes`);
  const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false, validateEntrySizes: false });
  requireAtMost(zip.entryCount, maxEntries(bounds), `has ${zip.entryCount} entries`);
  const files: SourceFile[] = [];
  let totalBytes = 0;
  for await (const entry of zip.eachEntry()) {
    willAllocate(ENTRY_BYTES + 4 * (entry.fileNameLength + entry.fileCommentLength) + 32 * entry.extraFieldLength);
    const path = pathOf(entry);
    if (path === undefined) continue;
    const isLink = ((entry.externalFileAttributes >>> 16) & UNIX_TYPE_MASK) === UNIX_LINK;
    files.push({ path, sizeBytes: entry.uncompressedSize, isLink, read: () => unpack(bytes, zip, entry, path) });
    totalBytes += entry.uncompressedSize;
  }
  requireAtMost(totalBytes, bounds.unpackedBytes, `unpacks to ${totalBytes} bytes`);
  return files;
}

/** Undefined for a folder. */
function pathOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string | undefined {
  // Many archivers write UTF-8 without setting its flag.
  const written = isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
  if (written.length > MAX_PATH_CHARACTERS) {
    throw tooLarge(printable(written, 100), `has a path of more than ${MAX_PATH_CHARACTERS} characters`);
  }
  const names = written.split(/[/\\]/);
  if (names.at(-1) === '') return undefined;
  if (names.includes('..') || /^(?:[a-z]:)?$/i.test(names[0])) throw broken(written, 'lies outside the package');
  return names.filter((name) => name !== '' && name !== '.').join('/');
}

async function unpack(bytes: Buffer, zip: ZipFile, entry: Entry, path: string): Promise<Buffer> {
  const { compressionMethod, compressedSize, uncompressedSize } = entry;
  if (entry.isEncrypted()) throw broken(path, 'is encrypted. Make the zip without a password');
  if (compressionMethod !== STORED && compressionMethod !== DEFLATED) {
    throw broken(path, `is packed by method ${compressionMethod}. Make the zip with Deflate`);
  }
  const damaged = () => broken(path, 'is damaged: its content does not fit its size and checksum in the zip');
  // No archiver doubles a file. Padding would cost time that no bound on the unpacked size sees.
  if (compressedSize > 2 * uncompressedSize + 1024) throw damaged();
  const isStored = compressionMethod === STORED || compressedSize === 0;
  const room = uncompressedSize + constants.Z_MIN_CHUNK;
  if (!isStored) willAllocate(room);
  let content: Buffer;
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = bytes.subarray(fileDataStart, fileDataStart + compressedSize);
    content = isStored ? packed : inflateRawSync(packed, { maxOutputLength: room, chunkSize: room });
  } catch {
    throw damaged();
  }
  if (content.length !== uncompressedSize || crc32(content) !== entry.crc32) throw damaged();
  return content;
}
