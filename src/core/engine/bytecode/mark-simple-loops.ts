import { KindWord, MultiplyField, Op, OpField } from './bytecode.js';
import { iterationFactor } from './inverse.js';

/**
 * Pass: mark simple loops, which run in one go instead of one iteration at a time.
 *
 *     [>>]                 =>  Scan
 *     [-]  [->+++<]  []    =>  Multiply
 *
 * Only the brackets change, in place, so a run can still stop inside the body. Returns the table of multiply loops.
 */
export function markSimpleLoops(ops: Int32Array, checked: boolean): Int32Array {
  // A multiply loop has two ops or more. Room that stays unused is never touched.
  const multiplies = new Int32Array(((ops.length / OpField.Size) >> 1) * MultiplyField.Size);
  let count = 0;
  let open = -1;
  for (let at = 0; at < ops.length - OpField.Size; at += OpField.Size) {
    const kind: Op = ops[at];
    if (kind === Op.Add) continue;
    if (kind === Op.Close && open >= 0) {
      if (isScan(ops, open, at)) ops[open] = ops[at] = Op.Scan;
      else if (describeMultiply(ops, open, at, checked, multiplies, count)) {
        ops[open] = ops[at] = Op.Multiply | (count++ << KindWord.Bits);
      }
    }
    open = kind === Op.Open ? at : -1;
  }
  return multiplies.subarray(0, count * MultiplyField.Size);
}

function isScan(ops: Int32Array, open: number, close: number): boolean {
  const stride = Math.abs(ops[close + OpField.Move]);
  const steps = ops[close + OpField.Size + OpField.Start] - ops[close + OpField.Start];
  return close === open + OpField.Size && stride > 0 && steps === stride + 1;
}

/** Writes the loop into `table` if its body, which only adds, comes back to its cell and has a closed form. */
function describeMultiply(
  ops: Int32Array,
  open: number,
  close: number,
  checked: boolean,
  table: Int32Array,
  entry: number,
): boolean {
  let offset = 0;
  let low = 0;
  let high = 0;
  let step = 0;
  let changesCells = false;
  const used = checked ? new Set<number>() : undefined;
  for (let at = open + OpField.Size; at < close; at += OpField.Size) {
    offset += ops[at + OpField.Move];
    low = Math.min(low, offset);
    high = Math.max(high, offset);
    if (offset === 0) step += ops[at + OpField.Argument];
    changesCells ||= ops[at + OpField.Argument] !== 0;
    // With one addition for each cell, a division tells which iteration overflows first.
    if (used?.has(offset)) return false;
    used?.add(offset);
  }
  if (offset + ops[close + OpField.Move] !== 0) return false;
  const counts = checked ? step !== 0 : (step & 1) === 1;
  if (!counts && changesCells) return false;
  table[entry * MultiplyField.Size + MultiplyField.Low] = low;
  table[entry * MultiplyField.Size + MultiplyField.High] = high;
  table[entry * MultiplyField.Size + MultiplyField.Factor] = step & 1 ? iterationFactor(step) : 0;
  table[entry * MultiplyField.Size + MultiplyField.StepsEach] =
    ops[close + OpField.Size + OpField.Start] - ops[open + OpField.Size + OpField.Start];
  return true;
}
