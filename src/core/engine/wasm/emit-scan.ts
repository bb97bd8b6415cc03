import { iterationFactor } from '../bytecode/inverse.js';
import type { Scan } from '../optimiser/nodes.js';
import type { Span } from '../optimiser/places.js';
import { unlessZero } from './emit-if.js';
import type { Frame } from './frame.js';
import type { Local } from './function-writer.js';
import { Opcode, Type } from './opcodes.js';
import { addToTally, checkFuel } from './step-checks.js';
import { checkCells } from './tape-checks.js';
import { emitVectorSearch, MAX_VECTOR_STRIDE_BYTES } from './vector-search.js';
import { maxIterations } from './walks.js';
import type { Wanted } from './wanted-cells.js';

/** Most scans are short, and a few predicted branches beat the latency of a vector search. */
const SINGLE_STEPS = 4;
const UNROLL = 4;

/**
 * Emits a scan, and checks the cells `ahead` of its end. The search itself checks nothing: every cell outside the
 * window is zero and so ends it, and an exit can take iterations back.
 */
export function emitScan(frame: Frame, scan: Scan, wantedAfter: Wanted, ahead: () => Span): void {
  const { out, options, pointer, fuel } = frame;
  const strideBytes = scan.stride * options.cellBytes;
  const stepsEach = Math.abs(scan.stride) + 1;
  unlessZero(frame, scan, wantedAfter, [], () => {
    const { known } = frame;
    known.held = [];
    const start = frame.takeScratch();
    out.get(pointer).set(start);
    if (Math.abs(strideBytes) <= MAX_VECTOR_STRIDE_BYTES) emitShortSearch(frame, scan.stride);
    else retracing(frame, scan.stride, () => emitLongSearch(frame, scan.stride));
    out.get(fuel);
    pushIterationsTimes(frame, start, strideBytes, stepsEach);
    out.op(Opcode.I32Sub).set(fuel);
    if (scan.tally !== undefined) {
      addToTally(frame, scan.tally, () => {
        pushIterationsTimes(frame, start, strideBytes, 1);
        out.op(Opcode.F64ConvertI32S);
      });
    }

    const { low, high } = ahead();
    if (scan.stride < 0) known.low = Number.POSITIVE_INFINITY;
    else known.high = Number.NEGATIVE_INFINITY;
    frame.isAfterScan = true;
    checkCells(frame, scan.close, scan.stride < 0 ? { low, high: 0 } : { low: 0, high });
    const maxSteps = maxIterations(frame, scan.stride) * stepsEach;
    if (maxSteps > known.credit) checkFuel(frame, scan.close);
    else known.credit -= maxSteps;
    frame.isAfterScan = false;
  });
}

function retracing({ trails }: Frame, stride: number, emitSearch: () => void): void {
  if (trails) trails.scan(stride, emitSearch);
  else emitSearch();
}

function emitShortSearch(frame: Frame, stride: number): void {
  const { out, known, options, pointer } = frame;
  const strideBytes = stride * options.cellBytes;
  out.block((found) => {
    for (let done = 0; done < SINGLE_STEPS; done++) {
      out.increment(pointer, strideBytes);
      frame.loadCell(known.shift);
      out.op(Opcode.I32Eqz).branchIf(found);
    }
    retracing(frame, stride, () => emitVectorPart(frame, strideBytes));
  });
}

function emitVectorPart(frame: Frame, strideBytes: number): void {
  const { out, known, options, pointer } = frame;
  options.note('vector-scan');
  const shiftBytes = known.shift * options.cellBytes;
  out.get(pointer).plus(shiftBytes);
  if (options.slotOfSearch) {
    out.i32(options.slotOfSearch(strideBytes)).callSlot();
  } else {
    const at = frame.takeScratch();
    emitVectorSearch(out.set(at), at, frame.takeScratch(), strideBytes, options.cellBytes);
  }
  out.plus(-shiftBytes).set(pointer);
}

/** Looks at several cells for each move of the pointer. */
function emitLongSearch(frame: Frame, stride: number): void {
  const { out, known, options, pointer } = frame;
  out.block((found) => {
    out.loop((top) => {
      for (let step = 1; step <= UNROLL; step++) {
        out.i32(step * stride * options.cellBytes);
        frame.loadCell(known.shift + step * stride);
        out.op(Opcode.I32Eqz).branchIf(found).op(Opcode.Drop);
      }
      out.increment(pointer, UNROLL * stride * options.cellBytes).branch(top);
    });
    out.op(Opcode.Unreachable);
  }, Type.I32);
  out.get(pointer).op(Opcode.I32Add).set(pointer);
}

/** The distance from `start` is a multiple of the stride, so a shift and a modular inverse divide it. */
function pushIterationsTimes(frame: Frame, start: Local, strideBytes: number, factor: number): void {
  const { out } = frame;
  const twos = 31 - Math.clz32(strideBytes & -strideBytes);
  out.get(frame.pointer).get(start).op(Opcode.I32Sub);
  if (twos > 0) out.i32(twos).op(Opcode.I32ShrS);
  out.i32(Math.imul(-iterationFactor(strideBytes >> twos), factor)).op(Opcode.I32Mul);
}
