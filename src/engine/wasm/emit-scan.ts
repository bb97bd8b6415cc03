import type { Span } from '../optimiser/block.js';
import type { Scan } from '../optimiser/nodes.js';
import { POINTER_BIAS_BYTES } from './convention.js';
import type { Frame } from './frame.js';
import type { Label } from './function-writer.js';
import { Opcode, VectorOpcode } from './opcodes.js';
import { addToTally } from './step-checks.js';
import { checkCells } from './tape-checks.js';

const VECTOR_BYTES = 16;
/** A longer stride leaves too few cells in a vector to pay. */
const MAX_VECTOR_STRIDE_BYTES = 4;
/** Most scans are short, and a few predicted branches beat the latency of a vector search. */
const SINGLE_STEPS = 2;
const UNROLL = 4;
const EQUALS: Record<number, VectorOpcode> = {
  1: VectorOpcode.I8x16Eq,
  2: VectorOpcode.I16x8Eq,
  4: VectorOpcode.I32x4Eq,
};

/**
 * Emits a scan, and checks the cells `ahead` of its end. The search itself checks nothing: every cell outside the
 * window is zero and so ends it, and an exit can take iterations back.
 */
export function emitScan(frame: Frame, scan: Scan, ahead: Span): void {
  const { out, known, options, pointer, fuel } = frame;
  const skipped = { ...known };
  const strideBytes = scan.stride * options.cellBytes;
  const stepsEach = Math.abs(scan.stride) + 1;
  const step = (): void => {
    out.increment(pointer, strideBytes).increment(fuel, -stepsEach);
    frame.loadCell(known.shift);
  };
  const stepsUnlessFound = (count: number, found: Label): void => {
    for (let done = 0; done < count; done++) {
      step();
      out.op(Opcode.I32Eqz).branchIf(found);
    }
  };

  frame.pushCurrentCell();
  frame.releaseScratch();
  out.if(() => {
    const fuelBefore = frame.takeScratch();
    if (scan.tally !== undefined) out.get(fuel).set(fuelBefore);
    out.block((found) => {
      if (Math.abs(strideBytes) <= MAX_VECTOR_STRIDE_BYTES) {
        stepsUnlessFound(SINGLE_STEPS, found);
        emitVectorSearch(frame, strideBytes, stepsEach);
      } else {
        out.loop((top) => {
          stepsUnlessFound(UNROLL - 1, found);
          step();
          out.branchIf(top);
        });
      }
    });
    if (scan.tally !== undefined) {
      addToTally(frame, scan.tally, () =>
        out.get(fuelBefore).get(fuel).op(Opcode.I32Sub).i32(stepsEach).op(Opcode.I32DivU).op(Opcode.F64ConvertI32S),
      );
    }

    if (scan.stride < 0) known.low = Number.POSITIVE_INFINITY;
    else known.high = Number.NEGATIVE_INFINITY;
    frame.isAfterScan = true;
    checkCells(frame, scan.close, scan.stride < 0 ? { low: ahead.low, high: 0 } : { low: 0, high: ahead.high });
    frame.exitIf(scan.close, () => out.get(fuel).i32(known.owedSteps).op(Opcode.I32LtS));
    frame.isAfterScan = false;
  });
  known.low = Math.max(known.low, skipped.low);
  known.high = Math.min(known.high, skipped.high);
}

/**
 * Pass: search 16 bytes at a time.
 *
 *     [>>]    =>    compare 16 bytes with zero, keep every second answer, and move to the first hit
 */
function emitVectorSearch(frame: Frame, strideBytes: number, stepsEach: number): void {
  const { out, known, options, pointer: at, fuel } = frame;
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
      out.increment(at, lanes * strideBytes).increment(fuel, -lanes * stepsEach);
      out.branch(top);
    }),
  );

  const distance = hits;
  if (isRight) out.get(hits).op(Opcode.I32Ctz).plus(gap);
  else
    out
      .get(hits)
      .op(Opcode.I32Clz)
      .plus(gap - (31 - firstByte));
  out.set(distance);
  out
    .get(at)
    .get(distance)
    .op(isRight ? Opcode.I32Add : Opcode.I32Sub)
    .set(at);
  out.get(fuel).get(distance).i32(gap).op(Opcode.I32DivU).i32(stepsEach).op(Opcode.I32Mul).op(Opcode.I32Sub).set(fuel);
}
