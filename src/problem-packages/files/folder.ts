import { lstat, readdir, readFile, readlink, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { willAllocate } from '../../core/memory/meter.js';
import { maxEntries, type PackageBounds } from '../bounds.js';
import { broken, tooLarge, unreadable } from '../refusals.js';
import { type FileSource, fileOf, isClutter, type SourceFile } from './source.js';

/** A folder on this machine. Its links are listed and not followed, so it reads as its zip would. */
export function folderSource(folder: string): FileSource {
  return { list: (bounds) => listFolder(folder, bounds).catch(unreadable(folder)) };
}

async function listFolder(folder: string, bounds: PackageBounds): Promise<SourceFile[]> {
  const root = await realpath(folder);
  const files: SourceFile[] = [];
  const prefixes = [''];
  let entries = 0;
  for (const prefix of prefixes) {
    for (const name of await readdir(join(root, prefix))) {
      if (++entries > maxEntries(bounds)) throw tooLarge(folder, `has more than ${maxEntries(bounds)} entries`);
      const path = prefix + name;
      const stats = await lstat(join(root, path));
      if (isClutter(name)) {
        // Such as .git: it is only ever named as ignored.
        files.push(fileOf(path, Buffer.alloc(0)));
      } else if (stats.isDirectory()) {
        prefixes.push(`${path}/`);
      } else if (stats.isSymbolicLink()) {
        const target = await readlink(join(root, path));
        const fromHere = isAbsolute(target) ? relative(join(root, prefix), target) : target;
        files.push({ ...fileOf(path, Buffer.from(fromHere.replaceAll(sep, '/'))), isLink: true });
      } else if (stats.isFile()) {
        files.push({ path, sizeBytes: stats.size, read: () => readExactly(root, path, stats.size) });
      }
    }
  }
  return files;
}

async function readExactly(root: string, path: string, sizeBytes: number): Promise<Buffer> {
  willAllocate(sizeBytes);
  const content = await readFile(join(root, path)).catch(unreadable(path));
  if (content.length !== sizeBytes) throw broken(path, 'was changed while the package was read');
  return content;
}
