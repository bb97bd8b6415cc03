import { readFile, stat } from 'node:fs/promises';
import { Zip, ZipDeflate } from 'fflate';
import { folderSource } from '../problem-packages/files/folder.js';
import { cannotRead, LOCAL_PACKAGE_BOUNDS } from './judge-open.js';
import type { ProgressLine } from './progress-line.js';

const UNIX = 3;
const LINK_ATTRIBUTES = 0o120777 * 2 ** 16;

/** A package as it is uploaded: a file as it is, and a folder as a zip that the service reads as `judge` reads the folder. */
export async function pack(path: string, progress: ProgressLine): Promise<Blob> {
  if (!(await stat(path).catch(cannotRead(path))).isDirectory())
    return new Blob([await readFile(path).catch(cannotRead(path))]);
  const files = await folderSource(path).list(LOCAL_PACKAGE_BOUNDS);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  for (const [index, file] of files.entries()) {
    progress.count('Packing', index, files.length, 'files');
    const entry = Object.assign(new ZipDeflate(file.path), file.isLink && { os: UNIX, attrs: LINK_ATTRIBUTES });
    zip.add(entry);
    entry.push(await file.read(), true);
  }
  zip.end();
  return new Blob(chunks);
}
