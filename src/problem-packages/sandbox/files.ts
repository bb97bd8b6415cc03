import { Stop } from './overrun.js';

const NOTHING = new Uint8Array(0);
const MAX_NEW_PATHS = 1000;

/** What a descriptor reads and writes. Only a file has a `length`, and heeds positions. */
export interface Stream {
  length?: number;
  /** Empty at the end. */
  read(position: number, maxBytes: number): Uint8Array;
  write?(position: number, bytes: Uint8Array): void;
  close?(): void;
}

export class MemoryFile implements Stream {
  length: number;

  /** Without `charge` it cannot be written. */
  constructor(
    private bytes: Uint8Array,
    readonly charge?: (bytes: number) => void,
  ) {
    this.length = bytes.length;
  }

  read(position = 0, maxBytes = this.length): Uint8Array {
    return this.bytes.subarray(position, Math.min(this.length, position + maxBytes));
  }

  write(position: number, bytes: Uint8Array): void {
    if (position + bytes.length > this.length) this.resize(position + bytes.length);
    this.bytes.set(bytes, position);
  }

  resize(length: number): void {
    this.charge?.(Math.max(0, length - this.length));
    if (length > this.bytes.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.bytes.length));
      larger.set(this.read());
      this.bytes = larger;
    } else this.bytes.fill(0, this.length, length);
    this.length = length;
  }
}

export const NULL_DEVICE: Stream = { read: () => NOTHING, write() {} };

/** All the files that a module can see. They are in memory, and those that it is given are read-only. */
export class Files {
  /** By path from the root, which is the empty path. */
  readonly streams = new Map<string, Stream>([['dev/null', NULL_DEVICE]]);
  readonly folders = new Set(['', 'dev', 'tmp']);
  private newPaths = 0;

  /** A path that ends in a slash makes a folder. */
  constructor(
    given: Record<string, Uint8Array>,
    private writableBytes: number,
  ) {
    for (const [path, bytes] of Object.entries(given)) {
      for (const { index } of path.matchAll(/\//g)) this.folders.add(path.slice(0, index));
      if (!path.endsWith('/')) this.streams.set(path, new MemoryFile(bytes));
    }
  }

  readonly charge = (bytes: number): void => {
    this.writableBytes -= bytes;
    if (this.writableBytes < 0) throw new Stop({ overran: 'output' });
  };

  create(path: string): MemoryFile {
    this.countPath();
    const file = new MemoryFile(NOTHING, this.charge);
    this.streams.set(path, file);
    return file;
  }

  createFolder(path: string): void {
    this.countPath();
    this.folders.add(path);
  }

  namesIn(folder: string): string[] {
    const prefix = folder && `${folder}/`;
    const inside = [...this.folders, ...this.streams.keys()].filter((path) => path !== '' && path.startsWith(prefix));
    return inside.map((path) => path.slice(prefix.length)).filter((name) => !name.includes('/'));
  }

  /** What the module has made. */
  written(): Record<string, Uint8Array> {
    const made = [...this.streams].filter(([, stream]) => stream instanceof MemoryFile && stream.charge);
    return Object.fromEntries(made.map(([path, file]) => [path, (file as MemoryFile).read().slice()]));
  }

  private countPath(): void {
    if (++this.newPaths > MAX_NEW_PATHS) throw new Stop({ overran: 'output' });
  }
}
