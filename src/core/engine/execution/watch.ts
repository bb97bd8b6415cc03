import { type Bytecode, KindWord, Op, OpField } from '../bytecode/bytecode.js';
import { WideBytecode } from '../bytecode/wide-bytecode.js';
import type { FasterTiers } from '../interpreter/interpret.js';
import type { Jit } from '../jit/jit.js';
import type { Run } from '../runtime/run.js';
import { addToTally } from '../runtime/tallies.js';
import { type LoopReach, loopReach } from './loop-reach.js';

/**
 * Takes the place of the fast path, and stops before an op that changes one cell. A value can change and come back, so
 * no comparison of states could tell. Loops that cannot reach the cell are still folded or compiled.
 */
export class Watch implements FasterTiers {
  isHit = false;
  private readonly code: Bytecode;
  private readonly reach: LoopReach;

  /** `readValue` gives what `,` would store in a cell that holds `value`. */
  constructor(
    private readonly jit: Jit,
    readonly cell: number,
    private readonly readValue: (run: Run, value: number) => number,
  ) {
    this.code = jit.code;
    this.reach = loopReach(jit.code);
  }

  enter(run: Run, entry: number): boolean {
    return this.jit.enter(run, entry);
  }

  /** What it leaves to the interpreter is sure not to change the cell. */
  runFastPath(run: Run): boolean {
    for (; run.ticks > 0; run.ticks--) {
      this.runCommonOps(run);
      const { code } = this;
      const { op, tape } = run;
      const kind = code.kind(op);
      if (kind >= Op.Pause || !tape.reach(code.move(op))) return true;
      const index = tape.pointer + code.move(op);
      const value = tape.cells[index] >>> 0;
      if (!code.isBracket(op)) {
        this.isHit =
          tape.numberOf(index) === this.cell &&
          (kind === Op.Add || (kind === Op.Read && this.readValue(run, value) !== value));
        return !this.isHit;
      }
      const open = Math.min(op, code.argument(op));
      if (value === 0 || kind === Op.Scan || code.steps(op) > run.stepsLeft || !this.mayWrite(run, open, index))
        return true;
      // Into the body, which is gone through op by op.
      if (run.tallies && op !== open) addToTally(run.tallies, code.closeCommand(open), 1);
      tape.pointer = index;
      run.stepsLeft -= code.steps(op);
      run.op = open + 1;
    }
    return true;
  }

  /** Additions to other cells, and brackets that neither fold nor enter compiled code, all within the window. */
  private runCommonOps(run: Run): void {
    const { code } = this;
    const { low } = this.reach;
    const { tape } = run;
    if (!(code instanceof WideBytecode) || code.checked || run.tallies) return;
    const { ops } = code;
    const { cells, width } = tape;
    const watched = tape.indexOf(this.cell);
    let { op, stepsLeft, ticks } = run;
    let { pointer } = tape;
    for (; ticks > 1; ticks--) {
      const at = op * OpField.Size;
      const kind = ops[at + OpField.Kind] & KindWord.Mask;
      const index = pointer + ops[at + OpField.Move];
      const argument = ops[at + OpField.Argument];
      const steps = ops[at + OpField.Size + OpField.Start] - ops[at + OpField.Start];
      if (index < 0 || index >= width || steps > stepsLeft) break;
      if (kind === Op.Add && index !== watched) {
        cells[index] += argument;
        op++;
      } else if (kind < Op.Open || kind > Op.Compiled) {
        break;
      } else if (cells[index] === 0) {
        op = Math.max(op, argument) + 1;
      } else if (kind <= Op.Close || (kind === Op.Compiled && low[Math.min(op, argument)] === -Infinity)) {
        op = Math.min(op, argument) + 1;
      } else {
        break;
      }
      pointer = index;
      stepsLeft -= steps;
    }
    tape.pointer = pointer;
    run.op = op;
    run.stepsLeft = stepsLeft;
    run.ticks = ticks;
  }

  /** Of the loop at `open`, when it tests the cell at `index`. */
  private mayWrite({ tape }: Run, open: number, index: number): boolean {
    const { code } = this;
    const distance = this.cell - tape.numberOf(index);
    const covers = (low: number, high: number): boolean =>
      tape.isRing && high >= low
        ? low === -Infinity || (((distance - low) % tape.size) + tape.size) % tape.size <= high - low
        : low <= distance && distance <= high;
    if (!covers(this.reach.low[open], this.reach.high[open])) return false;
    if (code.kind(open) !== Op.Multiply) return true;
    // This loop could go on for billions of iterations, passing over the cell.
    for (let op = open + 1, at = 0; op < code.argument(open); op++) {
      at += code.move(op);
      if (covers(at, at)) return true;
    }
    return false;
  }
}
