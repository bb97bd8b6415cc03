import { cellAccess } from '../access.js';
import { POINTER_BIAS_BYTES, toWasmPointer } from '../convention.js';
import type { Local } from '../function-writer.js';
import { Opcode } from '../opcodes.js';
import { emitVectorSearch, MAX_VECTOR_STRIDE_BYTES } from '../vector-search.js';
import type { Cursor } from './cursor.js';
import { Field } from './slots.js';

/** Most scans are over by then. */
const SINGLE_STEPS = 8;
/** A long scan costs a tick for so many iterations, as a power of two: one by one, and with vectors. */
const ITERATIONS_PER_TICK_BITS = 2;
const VECTOR_ITERATIONS_PER_TICK_BITS = 4;

interface Search {
  /** Where the search is, as compiled code holds a pointer. */
  address: Local;
  iterations: Local;
  ticks: Local;
}

/**
 * Runs a whole scan from its `[`, and stops only while nothing has changed. The zeros around the window end the search,
 * since the stride cannot leap over them.
 */
export function emitScan(cursor: Cursor): void {
  const { out, pointer, fuel, cellBytes } = cursor;
  const [stride, index, cost] = [out.local(), out.local(), out.local()];
  const search = { address: out.local(), iterations: out.local(), ticks: out.local() };
  const { address, iterations, ticks } = search;
  const step = (): void => {
    out.increment(iterations, 1).get(address);
    cursor.address(stride).op(Opcode.I32Add).tee(address).op(cellAccess(cellBytes).load).at(POINTER_BIAS_BYTES);
  };
  cursor.arrive();
  cursor.loadCell().op(Opcode.I32Eqz);
  out.if(() => cursor.advance(2).endGroup());
  cursor.field(Field.Argument).set(stride);
  cursor.address(pointer).plus(toWasmPointer(0, cellBytes)).set(address);
  out.i32(0).tee(iterations).set(ticks);
  out.block((found) => {
    for (let done = 0; done < SINGLE_STEPS; done++) {
      step();
      out.op(Opcode.I32Eqz).branchIf(found);
    }
    for (let cells = 1; cells * cellBytes <= MAX_VECTOR_STRIDE_BYTES; cells++) {
      for (const by of [cells, -cells]) {
        out.get(stride).i32(by).op(Opcode.I32Eq);
        out.if(() => {
          emitVectorPart(cursor, search, by * cellBytes);
          out.branch(found);
        });
      }
    }
    out.loop((next) => {
      step();
      out.branchIf(next);
    });
    out.get(iterations).i32(ITERATIONS_PER_TICK_BITS).op(Opcode.I32ShrU).set(ticks);
  });
  out.get(iterations).get(stride).op(Opcode.I32Mul).get(pointer).op(Opcode.I32Add).tee(index);
  cursor.leaveIfOutside(cursor.back);
  cursor.field(Field.Extra, Opcode.I32Load16U).get(iterations).op(Opcode.I32Mul).tee(cost);
  out.get(fuel).op(Opcode.I32GtS).branchIf(cursor.back);
  // A scan that stops must spend no ticks, or the interpreter would never get its turn at it.
  out.get(cursor.ticks).get(ticks).op(Opcode.I32Sub).set(cursor.ticks);
  out.get(fuel).get(cost).op(Opcode.I32Sub).set(fuel).get(index).set(pointer);
  cursor.advance(2).endGroup();
}

function emitVectorPart({ out, cellBytes }: Cursor, { address, iterations, ticks }: Search, strideBytes: number): void {
  const at = out.local();
  emitVectorSearch(out.get(address).set(at), at, out.local(), strideBytes, cellBytes);
  out.get(address).op(Opcode.I32Sub).i32(strideBytes).op(Opcode.I32DivS).plus(SINGLE_STEPS).tee(iterations);
  out.i32(VECTOR_ITERATIONS_PER_TICK_BITS).op(Opcode.I32ShrU).set(ticks);
}
