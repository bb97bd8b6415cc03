import { concat, gather } from '../../bytes/bytes.js';
import { collectYoungGarbage } from '../../system/garbage.js';

/** A body can come a byte at a time. After this many chunks they are joined. */
const CHUNKS_PER_JOIN = 256;
const MAX_JOINED_BYTES = 1024 * 1024;
/** V8 does not see how large the chunks are that have been copied, and would let tens of megabytes of them lie. */
const MAX_SPENT_BYTES = 4 * 1024 * 1024;

let spentBytes = 0;

/**
 * A body as it arrives. A long one of known length is copied into its place chunk by chunk, so it is in memory only
 * once. The pages that it has not reached yet take none.
 */
export class BodyBuffer {
  length = 0;
  private chunks: Uint8Array[] = [];
  private whole: Uint8Array | undefined;
  private unjoined = 0;

  constructor(private readonly expectedBytes: number | undefined) {}

  /** The memory that `finish` takes. */
  get peakBytes(): number {
    return this.whole || this.length <= MAX_JOINED_BYTES ? this.length : 2 * this.length;
  }

  append(chunk: Uint8Array): void {
    if (!this.whole && this.expectedBytes && this.length + chunk.length > MAX_JOINED_BYTES) {
      this.whole = new Uint8Array(Buffer.allocUnsafeSlow(this.expectedBytes).buffer);
      this.whole.set(concat(this.chunks.splice(0)));
    }
    if (this.whole) {
      this.whole.set(chunk, this.length);
      spend(chunk.length);
    } else {
      this.keep(chunk);
    }
    this.length += chunk.length;
  }

  /** The one chunk of a short body may share its memory with other things. */
  async finish(maxSharedBytes: number): Promise<Uint8Array> {
    const { whole, chunks, length } = this;
    this.discard();
    return whole ?? (chunks.length === 1 && length <= maxSharedBytes ? chunks[0] : gather(chunks, length));
  }

  discard(): void {
    this.chunks = [];
    this.whole = undefined;
  }

  private keep(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    if (++this.unjoined < CHUNKS_PER_JOIN) return;
    const latest = this.chunks.splice(-this.unjoined);
    const areSmall = latest.reduce((sum, each) => sum + each.length, 0) <= MAX_JOINED_BYTES;
    this.chunks.push(...(areSmall ? [concat(latest)] : latest));
    this.unjoined = 0;
  }
}

function spend(bytes: number): void {
  spentBytes += bytes;
  if (spentBytes < MAX_SPENT_BYTES) return;
  spentBytes = 0;
  collectYoungGarbage();
}
