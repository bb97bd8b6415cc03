import type { Stream } from './files.js';
import { type Calls, type Descriptor, ERRNO, Errno, type Host, ROOT_DESCRIPTOR, typeOf } from './wasi-host.js';

export const APPEND = 1;
const ALL_RIGHTS = 2 ** 30 - 1;
const VECTOR_BYTES = 8;
const ENTRY_HEADER_BYTES = 24;

/** WASI's calls on what is open. */
export function descriptorCalls(host: Host): Calls {
  const streamOf = ({ stream }: Descriptor): Stream => {
    if (!stream) throw new Errno(ERRNO.isFolder);
    return stream;
  };
  /** Moves bytes for each buffer of a list, until one is not filled. A pipe gives what it has, so it is read once. */
  const transfer = (
    vectors: number,
    count: number,
    move: (buffer: Uint8Array, done: number) => number,
    isOnce = false,
  ): number => {
    let done = 0;
    for (let at = vectors; at < vectors + count * VECTOR_BYTES && !(isOnce && done > 0); at += VECTOR_BYTES) {
      const buffer = host.bytes(host.view.getUint32(at, true), host.view.getUint32(at + 4, true));
      const moved = buffer.length === 0 ? 0 : move(buffer, done);
      done += moved;
      if (moved < buffer.length) break;
    }
    return done;
  };
  const read = (descriptor: Descriptor, vectors: number, count: number, position: number): number => {
    const stream = streamOf(descriptor);
    if (position < 0) throw new Errno(ERRNO.invalid);
    const fill = (buffer: Uint8Array, done: number): number => {
      const bytes = stream.read(position + done, buffer.length);
      buffer.set(bytes);
      return bytes.length;
    };
    return transfer(vectors, count, fill, stream.length === undefined);
  };
  const write = (descriptor: Descriptor, vectors: number, count: number, position: number): number => {
    if (!descriptor.isWritable || position < 0) throw new Errno(ERRNO.badFile);
    return transfer(vectors, count, (buffer, done) => {
      streamOf(descriptor).write?.(position + done, buffer);
      return buffer.length;
    });
  };
  const advance = (descriptor: Descriptor, bytes: number, result: number): void => {
    descriptor.position += bytes;
    host.set32(result, bytes);
  };
  const seek = (number: number, offset: number, whence: number, result: number): void => {
    const descriptor = host.descriptor(number);
    const { length } = streamOf(descriptor);
    if (length === undefined) throw new Errno(ERRNO.noSeek);
    const position = [0, descriptor.position, length][whence] + offset;
    if (!(position >= 0)) throw new Errno(ERRNO.invalid);
    descriptor.position = position;
    host.set64(result, position);
  };
  const close = (number: number): void => {
    const { stream, isWritable } = host.descriptor(number);
    if (isWritable) stream?.close?.();
    host.descriptors.delete(number);
  };
  const nothingToDo = (number: number): void => void host.descriptor(number);

  return {
    fd_read: (number, vectors, count, result) => {
      const descriptor = host.descriptor(number);
      advance(descriptor, read(descriptor, vectors, count, descriptor.position), result);
    },
    fd_write: (number, vectors, count, result) => {
      const descriptor = host.descriptor(number);
      if (descriptor.appends) descriptor.position = descriptor.stream?.length ?? 0;
      advance(descriptor, write(descriptor, vectors, count, descriptor.position), result);
    },
    fd_pread: (number, vectors, count, at, result) =>
      host.set32(result, read(host.descriptor(number), vectors, count, at)),
    fd_pwrite: (number, vectors, count, at, result) =>
      host.set32(result, write(host.descriptor(number), vectors, count, at)),
    fd_seek: seek,
    fd_tell: (number, result) => seek(number, 0, 1, result),
    fd_close: close,
    fd_renumber: (from, to) => {
      const descriptor = host.descriptor(from);
      host.descriptor(to);
      host.descriptors.delete(from);
      host.descriptors.set(to, descriptor);
    },
    fd_fdstat_get: (number, result) => {
      const { stream, appends } = host.descriptor(number);
      host.bytes(result, 8).set([typeOf(stream), 0, appends ? APPEND : 0, 0]);
      for (const rights of [result + 8, result + 16]) host.set64(rights, ALL_RIGHTS);
    },
    fd_filestat_get: (number, result) =>
      host.writeStatus(result, host.descriptor(number).path, host.descriptor(number).stream),
    fd_filestat_set_size: (number, size) => host.writableFile(host.descriptor(number).stream).resize(Math.max(0, size)),
    fd_prestat_get: (number, result) =>
      number === ROOT_DESCRIPTOR ? host.bytes(result, 8).set([0, 0, 0, 0, 1, 0, 0, 0]) : ERRNO.badFile,
    fd_prestat_dir_name: (_, result) => host.bytes(result, 1).set(Buffer.from('/')),
    fd_readdir: (number, buffer, length, first, result) => {
      const { path } = host.descriptor(number);
      const entries = host.files.namesIn(path).map((name, index) => {
        const inner = path ? `${path}/${name}` : name;
        const entry = Buffer.concat([Buffer.alloc(ENTRY_HEADER_BYTES), Buffer.from(name)]);
        entry.writeUInt32LE(index + 1);
        entry.writeUInt32LE(host.inode(inner), 8);
        entry.writeUInt32LE(entry.length - ENTRY_HEADER_BYTES, 16);
        entry.writeUInt8(typeOf(host.files.streams.get(inner)), 20);
        return entry;
      });
      host.set32(result, Buffer.concat(entries.slice(first)).copy(host.bytes(buffer, length)));
    },
    fd_advise: nothingToDo,
    fd_sync: nothingToDo,
    fd_datasync: nothingToDo,
    fd_fdstat_set_flags: nothingToDo,
    fd_filestat_set_times: nothingToDo,
  };
}
