import { POINTER_BIAS_BYTES } from './convention.js';
import type { Frame } from './frame.js';
import { Opcode, VectorOpcode } from './opcodes.js';

const VECTOR_BYTES = 16;
/** A longer stride leaves too few cells in a vector to pay. */
export const MAX_VECTOR_STRIDE_BYTES = 4;
const EQUALS: Record<number, VectorOpcode> = {
  1: VectorOpcode.I8x16Eq,
  2: VectorOpcode.I16x8Eq,
  4: VectorOpcode.I32x4Eq,
};

/**
 * Pass: search 16 bytes at a time.
 *
 *     [>>]    =>    compare 16 bytes with zero, keep every second answer, and move to the first hit
 */
export function emitVectorSearch(frame: Frame, strideBytes: number): void {
  const { out, known, options, pointer: at } = frame;
  const { cellBytes } = options;
  options.note('vector-scan');
  const isRight = strideBytes > 0;
  const gap = Math.abs(strideBytes);
  const lanes = Math.floor((VECTOR_BYTES - cellBytes) / gap) + 1;
  // The cell under `at` is first in the vector when going right, and last when going left.
  const firstByte = isRight ? 0 : VECTOR_BYTES - cellBytes;
  let laneMask = 0;
  for (let lane = 0; lane < lanes; lane++) laneMask |= 1 << (firstByte + lane * strideBytes);
  const hits = frame.takeScratch();

  // `at` is on a non-zero cell. Each round looks at the `lanes` cells after it.
  out.block((found) =>
    out.loop((top) => {
      const offset = POINTER_BIAS_BYTES + known.shift * cellBytes + strideBytes - firstByte;
      out.get(at).vector(VectorOpcode.Load).at(offset);
      out.i32(0).vector(VectorOpcode.I32x4Splat).vector(EQUALS[cellBytes]).vector(VectorOpcode.I8x16Bitmask);
      out.i32(laneMask).op(Opcode.I32And).tee(hits).branchIf(found);
      out.increment(at, lanes * strideBytes);
      out.branch(top);
    }),
  );

  out.get(at).get(hits);
  if (isRight) out.op(Opcode.I32Ctz).plus(gap).op(Opcode.I32Add);
  else
    out
      .op(Opcode.I32Clz)
      .plus(gap - (31 - firstByte))
      .op(Opcode.I32Sub);
  out.set(at);
}
