import { type Bytecode, MultiplyField } from '../bytecode/bytecode.js';
import type { Run } from '../runtime/run.js';

// Each function here starts at the top of its loop's body, on a non-zero cell, and does as many whole iterations as
// end without a limit or a fault. If the cell is still not zero, the interpreter goes through the body op by op.

/** Runs the loop at `open`, which is like `[->+<]`. Returns the iterations done. */
export function runMultiply(run: Run, code: Bytecode, open: number): number {
  const { tape } = run;
  const low = code.multiply(open, MultiplyField.Low);
  const high = code.multiply(open, MultiplyField.High);
  if (!tape.holds(low, high)) {
    if (tape.isRing) run.ticks -= tape.size >> 6;
    if (!tape.cover(low, high)) return 0;
  }
  const { cells } = tape;
  const factor = code.multiply(open, MultiplyField.Factor);
  let wanted = Number.POSITIVE_INFINITY;
  if (code.checked) wanted = iterationsWithoutOverflow(run, code, open);
  else if (factor !== 0) wanted = (Math.imul(cells[tape.pointer], factor) & run.maxCell) >>> 0;
  const iterations = pay(run, wanted, code.iterationSteps(open));

  const close = code.argument(open);
  let index = tape.pointer;
  for (let op = open + 1; op < close; op++) {
    index += code.move(op);
    cells[index] += Math.imul(iterations, code.argument(op));
  }
  run.ticks -= close - open;
  return iterations;
}

function iterationsWithoutOverflow(run: Run, code: Bytecode, open: number): number {
  let iterations = Number.POSITIVE_INFINITY;
  let index = run.tape.pointer;
  for (let op = open + 1; op < code.argument(open); op++) {
    index += code.move(op);
    const cell = run.tape.cells[index] >>> 0;
    const step = code.argument(op);
    iterations = Math.min(iterations, Math.floor(step > 0 ? (run.maxCell - cell) / step : cell / -step));
  }
  return iterations;
}

/** Runs the loop at `open`, which is like `[>>]`. Returns the iterations done. */
export function runScan(run: Run, code: Bytecode, open: number): number {
  const { tape } = run;
  const { cells, width } = tape;
  const stride = code.move(open + 1);
  let wanted = 0;
  for (let index = tape.pointer + stride; index >= 0 && index < width; index += stride) {
    wanted++;
    if (cells[index] === 0) break;
  }
  const iterations = pay(run, wanted, Math.abs(stride) + 1);
  tape.pointer += Math.imul(iterations, stride);
  run.ticks -= 1 + (wanted >> 2);
  return iterations;
}

/** Charges for as many of the `wanted` iterations as the steps left allow, and returns that number. */
function pay(run: Run, wanted: number, stepsEach: number): number {
  const { stepsLeft } = run;
  // Taking the remainder first keeps the division exact up to 2^53.
  const iterations = wanted * stepsEach <= stepsLeft ? wanted : (stepsLeft - (stepsLeft % stepsEach)) / stepsEach;
  run.stepsLeft = stepsLeft - iterations * stepsEach;
  return iterations;
}
