import { POINTER_BIAS_BYTES } from './convention.js';
import { FunctionWriter, type Local, PARAMETER } from './function-writer.js';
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
 *
 * It starts from the cell at the address in `at`, and pushes that of the zero.
 */
export function emitVectorSearch(
  out: FunctionWriter,
  at: Local,
  hits: Local,
  strideBytes: number,
  cellBytes: number,
): void {
  const isRight = strideBytes > 0;
  const gap = Math.abs(strideBytes);
  const lanes = Math.floor((VECTOR_BYTES - cellBytes) / gap) + 1;
  // The cell under `at` is first in the vector when going right, and last when going left.
  const firstByte = isRight ? 0 : VECTOR_BYTES - cellBytes;
  let laneMask = 0;
  for (let lane = 0; lane < lanes; lane++) laneMask |= 1 << (firstByte + lane * strideBytes);

  // `at` is on a non-zero cell. Each round looks at the `lanes` cells after it.
  out.block((found) =>
    out.loop((top) => {
      const offset = POINTER_BIAS_BYTES + strideBytes - firstByte;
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
}

/** The search as a function from the address of a non-zero cell to that of the zero. */
export function vectorSearchFunction(strideBytes: number, cellBytes: number): FunctionWriter {
  const out = new FunctionWriter();
  emitVectorSearch(out, PARAMETER, out.local(), strideBytes, cellBytes);
  return out;
}
