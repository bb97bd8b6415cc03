import { type Bytecode, MultiplyField } from './bytecode.js';
import { iterationFactor } from './inverse.js';

/** Writes the `MultiplyField`s of the loop at `open` into `table`, from index `at`. */
export function describeMultiply(code: Bytecode, open: number, table: Int32Array, at: number): void {
  let offset = 0;
  let low = 0;
  let high = 0;
  let step = 0;
  for (let op = open + 1, close = code.argument(open); op < close; op++) {
    offset += code.move(op);
    if (offset < low) low = offset;
    if (offset > high) high = offset;
    if (offset === 0) step += code.argument(op);
  }
  table[at + MultiplyField.Low] = low;
  table[at + MultiplyField.High] = high;
  table[at + MultiplyField.Factor] = step & 1 ? iterationFactor(step) : 0;
  table[at + MultiplyField.StepsEach] = code.iterationSteps(open);
}
