import type { Logger } from 'pino';
import { utf8 } from '../bytes/bytes.js';
import { Pool, type PoolOptions, type TaskOptions } from '../pool/pool.js';
import { THREAD_IDLE_MS } from '../pool/thread.js';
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
const MAX_FIRST_BYTES = 4 * 1024 * 1024;
/** The run that the first body asks for should not have to share its core with a thread's start. */
const START_AFTER_MS = 300;
const READ_MS = 120_000;
const SAMPLE: Body = {
  bytes: utf8(JSON.stringify({ program: '', inputBase64: '', machine: { cellBits: 8 }, limits: { tapeCells: 0 } })),
  contentType: '',
};

export interface ReadTask {
  kind: 'read';
  reader: ReaderName;
  body: Body;
}

export type BodyReaderOptions = Pick<
  PoolOptions<ReadTask>,
  'spares' | 'maxQueueWaitMs' | 'memory' | 'allowanceBytes' | 'youngHeapMb' | 'heapMb'
>;

/**
 * Reads small bodies at once, and large ones on threads of its own, where they wait for no program. An idle service has no
 * such thread. Starting one takes longer than most runs, so the first few megabytes after a pause are read at once
 * too, while the thread is started for the bodies that follow.
 */
export class BodyReader {
  private readonly readers: Readers;
  private readonly pool: Pool<ReadTask, { read: object }>;
  private readonly maxFirstBytes: number;
  private lastLargeAtMs = Number.NEGATIVE_INFINITY;
  private firstBytesLeft = 0;
  private starting: NodeJS.Timeout | undefined;

  constructor(settings: ReaderSettings, options: BodyReaderOptions, log: Logger) {
    this.readers = createReaders(settings);
    this.maxFirstBytes = Math.min(MAX_FIRST_BYTES, options.allowanceBytes / 4);
    // The budget of bytes in flight bounds the queue.
    const fixed = { workers: 1, kept: 0, maxQueue: Number.POSITIVE_INFINITY, workerFile: READER_FILE };
    this.pool = new Pool({ ...options, ...fixed, settings, allowedMs: () => READ_MS }, log);
  }

  /** A schema is compiled when it is first used, which takes longer than most runs. So this reads a sample. */
  async ready(): Promise<void> {
    await this.readers.run(SAMPLE);
  }

  /** The caller loses a large body's bytes. */
  read<Name extends ReaderName>(reader: Name, body: Body, options: TaskOptions): Promise<Read<Name>> {
    // A large batch has very many values, and runs for longer than a thread takes to start.
    const isInline =
      body.bytes.length <= MAX_INLINE_BYTES || (reader !== 'batch' && this.takeAsFirst(body.bytes.length));
    const read = isInline ? this.readers[reader](body) : this.pool.run({ kind: 'read', reader, body }, options);
    return read as Promise<Read<Name>>;
  }

  close(): Promise<void> {
    clearTimeout(this.starting);
    return this.pool.close();
  }

  private takeAsFirst(bytes: number): boolean {
    const isAfterPause = performance.now() - this.lastLargeAtMs > THREAD_IDLE_MS;
    this.lastLargeAtMs = performance.now();
    if (isAfterPause) this.firstBytesLeft = this.maxFirstBytes;
    this.firstBytesLeft -= bytes;
    if (this.firstBytesLeft < 0) return false;
    if (isAfterPause) this.starting = setTimeout(() => this.startThread(), START_AFTER_MS);
    return true;
  }

  private async startThread(): Promise<void> {
    if (this.firstBytesLeft < 0) return;
    // If the thread cannot start, the next large body is told so.
    await this.pool.run({ kind: 'read', reader: 'run', body: SAMPLE }, { client: '' }).catch(() => {});
    this.firstBytesLeft = 0;
  }
}
