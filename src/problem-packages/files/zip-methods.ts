import { constants, inflateRawSync } from 'node:zlib';
import { willAllocate } from '../../core/memory/meter.js';

/** Gives undefined, or fewer or more bytes than `sizeBytes`, if the entry is damaged. */
type Unpacker = (packed: Buffer, sizeBytes: number) => Promise<Buffer | undefined>;

export const DEFLATED = 8;
const BZIP2_TABLE_BYTES = 4 * 1024 * 1024;

function unlessDamaged(unpack: () => Buffer): Buffer | undefined {
  try {
    return unpack();
  } catch {
    return undefined;
  }
}

const stored: Unpacker = async (packed) => packed;

const deflated: Unpacker = async (packed, sizeBytes) => {
  const room = sizeBytes + constants.Z_MIN_CHUNK;
  willAllocate(room);
  return unlessDamaged(() => inflateRawSync(packed, { maxOutputLength: room, chunkSize: room }));
};

const bzip2: Unpacker = async (packed, sizeBytes) => {
  const { default: library } = await import('seek-bzip');
  willAllocate(sizeBytes + BZIP2_TABLE_BYTES);
  const content = Buffer.allocUnsafe(sizeBytes);
  // The library's own streams neither end with the input nor stop at the size. These throw.
  let [read, written] = [0, 0];
  const input = Object.assign(new library.Stream(), { readByte: () => packed.readUInt8(read++) });
  const output = { writeByte: (byte: number) => content.writeUInt8(byte, written++) };
  return unlessDamaged(() => {
    library.decode(input, output);
    return content.subarray(0, written);
  });
};

/** By the number of the method. */
export const UNPACKERS = new Map<number, Unpacker>([
  [0, stored],
  [DEFLATED, deflated],
  [12, bzip2],
]);
