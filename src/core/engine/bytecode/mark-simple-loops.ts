import { type Bytecode, Op } from './bytecode.js';

/** Bounds the set of cells by which a body is tested under checked cells. */
const MAX_CHECKED_BODY_OPS = 8192;

/**
 * Pass: mark simple loops, which run in one go instead of one iteration at a time.
 *
 *     [>>]                 =>  Scan
 *     [-]  [->+++<]  []    =>  Multiply
 *
 * Only the brackets change, in place, so a run can still stop inside the body.
 */
export function markSimpleLoops(code: Bytecode): void {
  let open = -1;
  for (let op = 0; op < code.length; op++) {
    const kind = code.kind(op);
    if (kind === Op.Add) continue;
    if (kind === Op.Close && open >= 0) {
      if (op === open + 1 && isScan(code, op)) code.markLoop(open, Op.Scan, 0);
      else if (isMultiply(code, open, op)) code.markLoop(open, Op.Multiply, 0);
    }
    open = kind === Op.Open ? op : -1;
  }
}

function isScan(code: Bytecode, close: number): boolean {
  const stride = Math.abs(code.move(close));
  return stride > 0 && code.steps(close) === stride + 1;
}

/** Whether the body, which only adds, comes back to its cell and has a closed form. */
function isMultiply(code: Bytecode, open: number, close: number): boolean {
  if (code.checked && close - open > MAX_CHECKED_BODY_OPS) return false;
  let offset = 0;
  let step = 0;
  let changesCells = false;
  const used = code.checked && close - open > 2 ? new Set<number>() : undefined;
  for (let op = open + 1; op < close; op++) {
    const amount = code.argument(op);
    offset += code.move(op);
    if (offset === 0) step += amount;
    changesCells ||= amount !== 0;
    // With one addition for each cell, a division tells which iteration overflows first.
    if (used?.has(offset)) return false;
    used?.add(offset);
  }
  if (offset + code.move(close) !== 0) return false;
  return !changesCells || (code.checked ? step !== 0 : (step & 1) === 1);
}
