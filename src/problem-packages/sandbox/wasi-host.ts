import { join } from 'node:path/posix';
import { type Files, MemoryFile, type Stream } from './files.js';

export const ERRNO = {
  none: 0,
  access: 2,
  badFile: 8,
  exists: 20,
  invalid: 28,
  isFolder: 31,
  tooMany: 33,
  noEntry: 44,
  notImplemented: 52,
  notFolder: 54,
  noSeek: 70,
};
export const FILE_TYPE = { unknown: 0, folder: 3, file: 4 };
export const ROOT_DESCRIPTOR = 3;
const MAX_PATH_BYTES = 4096;

/** Thrown within a call, which then returns the number. It is no Error, since those are slow to make. */
export class Errno {
  constructor(readonly code: number) {}
}

/** Without a stream it is of a folder. */
export interface Descriptor {
  path: string;
  stream?: Stream;
  position: number;
  isWritable?: boolean;
  appends?: boolean;
}

/** Numbers of 32 bits come unsigned, and those of 64 as numbers too. A call that returns nothing has succeeded. */
// biome-ignore lint/suspicious/noConfusingVoidType: a call may return an errno, or have no return statement.
export type Calls = Record<string, (...parameters: number[]) => number | void>;

/** What the calls of one run share. A pointer outside the memory makes a RangeError, which ends the run as a trap. */
export class Host {
  readonly descriptors = new Map<number, Descriptor>([[ROOT_DESCRIPTOR, { path: '', position: 0 }]]);
  private readonly inodes = new Map<string, number>();

  constructor(
    private readonly memory: WebAssembly.Memory,
    readonly files: Files,
  ) {}

  get view(): DataView {
    return new DataView(this.memory.buffer);
  }

  bytes(pointer: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, pointer, length);
  }

  set32(pointer: number, value: number): void {
    this.view.setUint32(pointer, value, true);
  }

  set64(pointer: number, value: number): void {
    this.view.setBigUint64(pointer, BigInt(value), true);
  }

  descriptor(number: number): Descriptor {
    const found = this.descriptors.get(number);
    if (!found) throw new Errno(ERRNO.badFile);
    return found;
  }

  writableFile(stream: Stream | undefined): MemoryFile {
    if (stream instanceof MemoryFile && stream.charge) return stream;
    throw new Errno(stream ? ERRNO.access : ERRNO.noEntry);
  }

  /** From the root, above which there is nothing. */
  path(folder: number, pointer: number, length: number): string {
    if (length > MAX_PATH_BYTES) throw new Errno(ERRNO.invalid);
    const path = join('/', this.descriptor(folder).path, Buffer.from(this.bytes(pointer, length)).toString());
    if (path.length > MAX_PATH_BYTES) throw new Errno(ERRNO.invalid);
    return path.replace(/^\/|\/$/g, '');
  }

  /** The compiler tells files apart by this. */
  inode(path: string): number {
    if (!this.inodes.has(path)) this.inodes.set(path, this.inodes.size + 1);
    return this.inodes.get(path) as number;
  }

  writeStatus(pointer: number, path: string, stream: Stream | undefined): void {
    this.bytes(pointer, 64).fill(0);
    this.set64(pointer + 8, this.inode(path));
    this.view.setUint8(pointer + 16, typeOf(stream));
    this.set64(pointer + 24, 1);
    this.set64(pointer + 32, stream?.length ?? 0);
  }
}

export function typeOf(stream: Stream | undefined): number {
  return !stream ? FILE_TYPE.folder : stream.length === undefined ? FILE_TYPE.unknown : FILE_TYPE.file;
}
