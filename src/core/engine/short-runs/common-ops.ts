import { Op, OpField } from '../bytecode/bytecode.js';
import { Register, threadMemory } from '../runtime/memory.js';
import type { Run } from '../runtime/run.js';

/** Keeps the count of steps a small integer. */
const MAX_FUEL = 2 ** 29;

/**
 * Does what the fast path does, for bytecode whose loops are not marked, and without its cost of starting: it runs the
 * common cases of the common ops, and stops before any other.
 */
export function runCommonOps(run: Run, ops: Int32Array): void {
  const { registers, bytes } = threadMemory();
  const { cells, width } = run.tape;
  const lent = Math.min(run.stepsLeft, MAX_FUEL) | 0;
  let fuel = lent;
  let at = run.op * OpField.Size;
  let { pointer } = run.tape;
  let { ticks } = run;
  for (; ticks > 0; ticks--, at += OpField.Size) {
    const kind: Op = ops[at + OpField.Kind];
    const index = pointer + ops[at + OpField.Move];
    const steps = ops[at + OpField.Size + OpField.Start] - ops[at + OpField.Start];
    if (steps > fuel || index < 0 || index >= width) break;
    if (kind === Op.Add) {
      cells[index] += ops[at + OpField.Argument];
    } else if (kind === Op.Close) {
      if (cells[index] !== 0) at = ops[at + OpField.Argument] * OpField.Size;
    } else if (kind === Op.Open) {
      if (cells[index] === 0) at = ops[at + OpField.Argument] * OpField.Size;
    } else if (kind === Op.Write && registers[Register.OutputAt] < registers[Register.OutputEnd]) {
      bytes[registers[Register.OutputAt]++] = cells[index];
    } else if (kind === Op.Read) {
      cells[index] = run.input.read(cells[index]);
    } else {
      break;
    }
    fuel -= steps;
    pointer = index;
  }
  run.op = (at / OpField.Size) | 0;
  run.stepsLeft -= lent - fuel;
  run.ticks = ticks;
  run.tape.pointer = pointer;
}
