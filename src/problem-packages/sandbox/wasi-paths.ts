import { MemoryFile } from './files.js';
import { APPEND } from './wasi-descriptors.js';
import { type Calls, ERRNO, Errno, type Host, ROOT_DESCRIPTOR } from './wasi-host.js';

const OPEN = { create: 1, folder: 2, exclusive: 4, truncate: 8 };
const RIGHT_TO_WRITE = 1 << 6;
const MAX_DESCRIPTORS = 256;

/** WASI's calls on names. There are no links. */
export function pathCalls(host: Host): Calls {
  const { files, descriptors } = host;
  const exists = (path: string): boolean => files.streams.has(path) || files.folders.has(path);
  const requireFolderOf = (path: string): void => {
    if (!files.folders.has(path.slice(0, Math.max(0, path.lastIndexOf('/'))))) throw new Errno(ERRNO.noEntry);
  };
  return {
    path_open: (folder, _lookup, pointer, length, how, rights, _inherited, flags, result) => {
      const path = host.path(folder, pointer, length);
      if (descriptors.size >= MAX_DESCRIPTORS) return ERRNO.tooMany;
      if (exists(path) && how & OPEN.exclusive) return ERRNO.exists;
      if (!exists(path) && !(how & OPEN.create)) return ERRNO.noEntry;
      requireFolderOf(path);
      const stream = exists(path) ? files.streams.get(path) : files.create(path);
      if (stream && how & OPEN.folder) return ERRNO.notFolder;
      // Some libraries ask for every right, so a file that was given is refused only to those who would empty it.
      const isGiven = stream instanceof MemoryFile && !stream.charge;
      if (stream instanceof MemoryFile && how & OPEN.truncate) host.writableFile(stream).resize(0);
      const isWritable = !isGiven && (rights & RIGHT_TO_WRITE) !== 0;
      let number = ROOT_DESCRIPTOR + 1;
      while (descriptors.has(number)) number++;
      descriptors.set(number, { path, stream, position: 0, isWritable, appends: (flags & APPEND) !== 0 });
      return host.set32(result, number);
    },
    path_filestat_get: (folder, _lookup, pointer, length, result) => {
      const path = host.path(folder, pointer, length);
      return exists(path) ? host.writeStatus(result, path, files.streams.get(path)) : ERRNO.noEntry;
    },
    path_readlink: (folder, pointer, length) =>
      exists(host.path(folder, pointer, length)) ? ERRNO.invalid : ERRNO.noEntry,
    path_create_directory: (folder, pointer, length) => {
      const path = host.path(folder, pointer, length);
      requireFolderOf(path);
      return exists(path) ? ERRNO.exists : files.createFolder(path);
    },
    path_unlink_file: (folder, pointer, length) => {
      const path = host.path(folder, pointer, length);
      host.writableFile(files.streams.get(path));
      files.streams.delete(path);
    },
    path_rename: (folder, pointer, length, newFolder, newPointer, newLength) => {
      const [from, to] = [host.path(folder, pointer, length), host.path(newFolder, newPointer, newLength)];
      const file = host.writableFile(files.streams.get(from));
      requireFolderOf(to);
      if (exists(to)) host.writableFile(files.streams.get(to));
      else files.create(to);
      files.streams.delete(from);
      files.streams.set(to, file);
    },
  };
}
