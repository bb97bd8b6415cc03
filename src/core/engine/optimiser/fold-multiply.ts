import { type Bytecode, MultiplyField } from '../bytecode/bytecode.js';
import type { Block } from './block.js';
import { Count } from './count.js';
import { ONE, type Value, ZERO } from './values.js';

/** Whether the multiply loop at `open` ends, without overflow in its counter, after a count that the cell gives. */
export function isCounted(code: Bytecode, open: number): boolean {
  const factor = code.multiply(open, MultiplyField.Factor);
  return code.checked ? factor === 1 : factor !== 0;
}

/**
 * Pass: fold a multiply loop into the block before it. It needs no branch, as zero iterations add zero.
 *
 *     [->+++<]    =>    steps += 7 * c0;  c1 += 3 * c0;  c0 = 0
 */
export function foldMultiply(block: Block, code: Bytecode, open: number, profile: boolean): void {
  const { algebra, shift } = block;
  const iterations = algebra.share(algebra.add(ZERO, block.read(shift), code.multiply(open, MultiplyField.Factor)));
  let offset = shift;
  for (let op = open + 1; op < code.argument(open); op++) {
    offset += code.move(op);
    if (offset !== shift) addToCell(block, offset, code.argument(op), code.checked, iterations);
  }
  block.write(shift, ZERO);
  block.useIf(
    iterations,
    shift + code.multiply(open, MultiplyField.Low),
    shift + code.multiply(open, MultiplyField.High),
  );
  block.steps.addTimes(algebra, code.iterationSteps(open), iterations);
  if (profile) block.tally(code.closeCommand(open)).addTimes(algebra, 1, iterations);
}

/** Adds `step` to a cell `times` times. If `checked`, the block refuses to run when that overflows. */
export function addToCell(block: Block, offset: number, step: number, checked: boolean, times: Value = ONE): void {
  const { algebra } = block;
  const before = block.read(offset);
  if (checked) {
    // Going below zero is the cell's complement going above the largest value.
    const rising = step > 0 ? before : algebra.add(algebra.constant(-1), before, -1);
    block.guard(new Count().addTimes(algebra, 1, rising).addTimes(algebra, Math.abs(step), times));
  }
  block.write(offset, algebra.add(before, times, step));
}
