import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { willAllocate } from '../../core/memory/meter.js';
import { MAX_PATH_CHARACTERS, maxEntries, type PackageBounds } from '../bounds.js';
import { broken, printable, tooLarge, unreadable } from '../refusals.js';
import { insteadOfZip } from './not-zips.js';
import type { FileSource, SourceFile } from './source.js';
import { withoutSurroundings } from './zip-ends.js';
import { DEFLATED, UNPACKERS } from './zip-methods.js';
import { namesOf } from './zip-names.js';

/** What the library keeps of an entry, besides its name and fields. */
const ENTRY_BYTES = 1024;
const [UNIX_TYPE_MASK, UNIX_LINK, UNIX_FOLDER] = [0o170000, 0o120000, 0o040000];

/** A zip in memory. `name` stands for it in refusals. */
export function zipSource(bytes: Uint8Array, name = 'The package'): FileSource {
  return {
    list: (bounds) =>
      listZip(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name, bounds).catch(
        unreadable(name, 'is not a zip that can be read'),
      ),
  };
}

async function listZip(whole: Buffer, name: string, bounds: PackageBounds): Promise<SourceFile[]> {
  const requireAtMost = (count: number, limit: number, what: string): void => {
    if (count > limit) throw tooLarge(name, `${what}, and the limit is ${limit}`);
  };
  requireAtMost(whole.length, bounds.zipBytes, `is ${whole.length} bytes`);
  const slip = insteadOfZip(whole);
  if (slip) throw broken(name, slip);
  const bytes = withoutSurroundings(whole);
  const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false, validateEntrySizes: false });
  requireAtMost(zip.entryCount, maxEntries(bounds), `has ${zip.entryCount} entries`);
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) {
    willAllocate(ENTRY_BYTES + 8 * (entry.fileNameLength + entry.fileCommentLength) + 32 * entry.extraFieldLength);
    entries.push(entry);
  }
  const files: SourceFile[] = [];
  let totalBytes = 0;
  for (const [index, written] of namesOf(entries).entries()) {
    const entry = entries[index];
    const type = (entry.externalFileAttributes >>> 16) & UNIX_TYPE_MASK;
    const path = pathOf(written);
    if (path === undefined || (type === UNIX_FOLDER && entry.uncompressedSize === 0)) continue;
    const isLink = type === UNIX_LINK;
    files.push({ path, sizeBytes: entry.uncompressedSize, isLink, read: () => unpack(bytes, zip, entry, path) });
    totalBytes += entry.uncompressedSize;
  }
  requireAtMost(totalBytes, bounds.unpackedBytes, `unpacks to ${totalBytes} bytes`);
  return files;
}

/** Undefined for a folder. */
function pathOf(written: string): string | undefined {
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
  const unpacker = UNPACKERS.get(compressionMethod);
  if (!unpacker) throw broken(path, `is packed by method ${compressionMethod}. Make the zip with Deflate`);
  const rarely = compressionMethod > DEFLATED ? `is packed by method ${compressionMethod}, and ` : '';
  const damaged = () => broken(path, `${rarely}is damaged: its content does not fit its size and checksum in the zip`);
  // No archiver doubles a file. Padding would cost time that no bound on the unpacked size sees.
  if (compressedSize > 2 * uncompressedSize + 1024) throw damaged();
  const header = await zip.readLocalFileHeaderPromise(entry, { minimal: true }).catch(() => undefined);
  if (!header) throw damaged();
  const packed = bytes.subarray(header.fileDataStart, header.fileDataStart + compressedSize);
  const content = compressedSize === 0 ? packed : await unpacker(packed, uncompressedSize);
  if (content?.length !== uncompressedSize || crc32(content) !== entry.crc32) throw damaged();
  return content;
}
