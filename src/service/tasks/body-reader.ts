import type { Logger } from 'pino';
import { utf8 } from '../bytes/bytes.js';
import { Pool, type TaskOptions } from '../pool/pool.js';
import type { Body } from '../wire-formats/bodies/body.js';
import {
  createReaders,
  type Read,
  type ReaderName,
  type ReaderSettings,
  type Readers,
} from '../wire-formats/readers.js';

/** Tests load this file as TypeScript, which a thread cannot, so the path goes by way of the build. */
const READER_FILE = new URL('../../../dist/service/tasks/threads/reader.js', import.meta.url).href;
/** The costliest body of this size takes the event loop a few milliseconds. */
const MAX_INLINE_BYTES = 256 * 1024;
const MIN_HEAP_MB = 512;
const HEAP_PER_BODY = 8;
const READ_MS = 120_000;

export interface ReadTask {
  kind: 'read';
  reader: ReaderName;
  body: Body;
}

/** Reads small bodies at once, and large ones on threads of its own, where they wait for no program. */
export class BodyReader {
  private readonly readers: Readers;
  private readonly pool: Pool<ReadTask, { read: object }>;

  constructor(settings: ReaderSettings, maxQueueWaitMs: number, log: Logger, isLazy = false) {
    this.readers = createReaders(settings);
    const heapMb = Math.max(MIN_HEAP_MB, Math.ceil((HEAP_PER_BODY * settings.bounds.bodyBytes) / 2 ** 20));
    // The budget of bytes in flight bounds the queue.
    const queue = { maxQueue: Number.POSITIVE_INFINITY, maxQueueWaitMs };
    this.pool = new Pool(
      {
        ...queue,
        workers: 1,
        kept: isLazy ? 0 : 1,
        heapMb,
        settings,
        workerFile: READER_FILE,
        allowedMs: () => READ_MS,
      },
      log,
    );
  }

  /** A schema is compiled when it is first used, which takes longer than most runs. So both sides read a sample. */
  async ready(): Promise<void> {
    const request = { program: '', inputBase64: '', machine: { cellBits: 8 }, limits: { tapeCells: 0 } };
    const body = { bytes: utf8(JSON.stringify(request)), contentType: '' };
    await Promise.all([this.pool.ready({ kind: 'read', reader: 'run', body }), this.readers.run(body)]);
  }

  /** The caller loses a large body's bytes. */
  read<Name extends ReaderName>(reader: Name, body: Body, options: TaskOptions): Promise<Read<Name>> {
    const isLarge = body.bytes.length > MAX_INLINE_BYTES;
    const read = isLarge ? this.pool.run({ kind: 'read', reader, body }, options) : this.readers[reader](body);
    return read as Promise<Read<Name>>;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
