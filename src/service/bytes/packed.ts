import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { willAllocate } from '../../core/memory/meter.js';
import { asBuffer, concat, type Span } from './bytes.js';

// Bytes as they are stored, in blocks that are compressed one by one. So any range can be read without the rest, and
// in steps short enough for the event loop. All numbers are 32 bits, little-endian:
//
//     the unpacked length | the stored length of each block | the blocks
//
// A block is raw deflate, unless its stored length is its unpacked one.

const BLOCK_BYTES = 128 * 1024;
const WORD_BYTES = 4;
/** Setting up the compressor costs more than it could save here. */
const MIN_COMPRESSED_BYTES = 1024;
/** What compressing one block leaves behind. */
const COMPRESSOR_BYTES = 2 * BLOCK_BYTES;
/** After a block that gained too little, this many are not tried. */
const SKIPPED_BLOCKS = 7;

/** A block is kept compressed only if that makes it more than `minGain` times smaller. */
export function pack(bytes: Uint8Array, minGain = 1.1): Uint8Array {
  const count = Math.ceil(bytes.length / BLOCK_BYTES);
  const index = Buffer.allocUnsafe(WORD_BYTES * (1 + count));
  index.writeUInt32LE(bytes.length);
  const blocks: Uint8Array[] = [];
  for (let block = 0, nextTried = 0; block < count; block++) {
    let stored = bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
    if (block >= nextTried && stored.length >= MIN_COMPRESSED_BYTES) {
      willAllocate(COMPRESSOR_BYTES);
      const compressed = deflateRawSync(stored, { level: 1 });
      if (compressed.length * minGain < stored.length) stored = compressed;
      else nextTried = block + 1 + SKIPPED_BLOCKS;
    }
    index.writeUInt32LE(stored.length, WORD_BYTES * (1 + block));
    blocks.push(stored);
  }
  return concat([index, ...blocks]);
}

export class Packed {
  readonly length: number;
  /** Where each block starts, and then where the last one ends. */
  private readonly offsets: number[];
  private latest: { block: number; bytes: Uint8Array } | undefined;

  constructor(private readonly stored: Uint8Array) {
    const index = asBuffer(stored);
    this.length = index.readUInt32LE();
    const count = Math.ceil(this.length / BLOCK_BYTES);
    this.offsets = [WORD_BYTES * (1 + count)];
    for (let block = 0; block < count; block++)
      this.offsets.push(this.offsets[block] + index.readUInt32LE(WORD_BYTES * (1 + block)));
  }

  span(start: number, length: number): Span {
    return { length, slices: () => this.slices(start, start + length) };
  }

  /** A view if nothing is compressed, and else a copy. */
  read(start = 0, length = this.length): Uint8Array {
    const [first] = this.offsets;
    if (this.stored.length - first === this.length) return this.stored.subarray(first + start, first + start + length);
    willAllocate(length);
    const whole = new Uint8Array(length);
    let at = 0;
    for (const slice of this.slices(start, start + length)) {
      whole.set(slice, at);
      at += slice.length;
    }
    return whole;
  }

  private *slices(start: number, end: number): Generator<Uint8Array> {
    for (let at = start; at < end; ) {
      const block = Math.floor(at / BLOCK_BYTES);
      const slice = this.unpack(block).subarray(at - block * BLOCK_BYTES, end - block * BLOCK_BYTES);
      yield slice;
      at += slice.length;
    }
  }

  private unpack(block: number): Uint8Array {
    const stored = this.stored.subarray(this.offsets[block], this.offsets[block + 1]);
    const length = Math.min(BLOCK_BYTES, this.length - block * BLOCK_BYTES);
    if (stored.length === length) return stored;
    if (this.latest?.block !== block) willAllocate(length);
    // With a byte to spare, zlib needs no second buffer to find that the block has ended.
    if (this.latest?.block !== block) this.latest = { block, bytes: inflateRawSync(stored, { chunkSize: length + 1 }) };
    if (this.latest.bytes.length !== length) throw new Error('Stored bytes are damaged');
    return this.latest.bytes;
  }
}
