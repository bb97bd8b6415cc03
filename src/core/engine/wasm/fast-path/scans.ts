import { OpField } from '../../bytecode/bytecode.js';
import { PADDING_CELLS } from '../../runtime/memory.js';
import { cellAccess } from '../access.js';
import { POINTER_BIAS_BYTES, toWasmPointer } from '../convention.js';
import { Opcode } from '../opcodes.js';
import { emitVectorSearch, MAX_VECTOR_STRIDE_BYTES } from '../vector-search.js';
import type { Cursor } from './cursor.js';

/** Most scans are over by then. */
const SINGLE_STEPS = 8;
/** A long scan costs a tick for so many iterations, as a power of two: one by one, and with vectors. */
const ITERATIONS_PER_TICK_BITS = 2;
const VECTOR_ITERATIONS_PER_TICK_BITS = 4;

/**
 * Runs a whole scan from its `[`, and stops only while nothing has changed. The zeros around the window end the search,
 * if the stride cannot leap over them.
 */
export function emitScan(cursor: Cursor): void {
  const { out, at, index, iterations, stop, cellBytes } = cursor;
  const [stride, stepsEach] = cursor.targets;
  const step = (): void => {
    out.increment(iterations, 1).get(index).get(stride).op(Opcode.I32Add).set(index);
    // The index may be negative, which the constant part of an address cannot make up for.
    cursor.address(index).plus(toWasmPointer(0, cellBytes)).op(cellAccess(cellBytes).load).at(POINTER_BIAS_BYTES);
  };
  cursor.arrive();
  cursor.loadCell(index).op(Opcode.I32Eqz);
  out.if(() => cursor.jump());
  cursor.field(at, OpField.Size + OpField.Move).set(stride);
  cursor.endOf(at, 1);
  cursor.endOf(at).op(Opcode.I32Sub).tee(stepsEach).i32(PADDING_CELLS).op(Opcode.I32GtU).branchIf(stop);
  out.i32(0).tee(iterations).set(cursor.cost);
  out.block((found) => {
    for (let done = 0; done < SINGLE_STEPS; done++) {
      step();
      out.op(Opcode.I32Eqz).branchIf(found);
    }
    for (let cells = 1; cells * cellBytes <= MAX_VECTOR_STRIDE_BYTES; cells++) {
      for (const by of [cells, -cells]) {
        out.get(stride).i32(by).op(Opcode.I32Eq);
        out.if(() => {
          emitVectorPart(cursor, by);
          out.branch(found);
        });
      }
    }
    out.loop((next) => {
      step();
      out.branchIf(next);
    });
    setCost(cursor, ITERATIONS_PER_TICK_BITS);
  });
  out.get(index);
  cursor.leaveIfOutside(stop);
  cursor.fuelAfter().get(iterations).get(stepsEach).op(Opcode.I32Mul).op(Opcode.I32Sub);
  out.tee(iterations).i32(0).op(Opcode.I32LtS).branchIf(stop);
  cursor.endOf(at, 1).get(iterations).op(Opcode.I32Add).set(cursor.lastCommand);
  out.get(cursor.ticks).get(cursor.cost).op(Opcode.I32Sub).set(cursor.ticks);
  cursor.advance(2);
}

function emitVectorPart(cursor: Cursor, stride: number): void {
  const { out, index, iterations, cell: address, partner: hits, cellBytes } = cursor;
  const firstCell = toWasmPointer(0, cellBytes);
  cursor.address(index).plus(firstCell).set(address);
  emitVectorSearch(out, address, hits, stride * cellBytes, cellBytes);
  out.plus(-firstCell).i32(cellBytes).op(Opcode.I32DivS).tee(address);
  out.get(index).op(Opcode.I32Sub).i32(stride).op(Opcode.I32DivS).plus(SINGLE_STEPS).set(iterations);
  out.get(address).set(index);
  setCost(cursor, VECTOR_ITERATIONS_PER_TICK_BITS);
}

/** A scan that stops must spend no ticks, or the interpreter would never get its turn at it. */
function setCost({ out, cost, iterations }: Cursor, iterationsPerTickBits: number): void {
  out.get(iterations).i32(iterationsPerTickBits).op(Opcode.I32ShrU).set(cost);
}
