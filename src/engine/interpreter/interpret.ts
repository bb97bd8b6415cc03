import { type Bytecode, KindWord, Op, OpField } from '../bytecode/bytecode.js';
import { type Run, Stop } from '../runtime/run.js';
import { runMultiply, runScan } from './simple-loops.js';

export interface CompiledLoops {
  /** Runs loop `entry` from the top of its body, and sets `run.op`. Returns whether it got to the loop's end. */
  enter(run: Run, entry: number): boolean;
}

/** Runs whole ops until there is a reason to stop. The run lives in local variables meanwhile, for speed. */
export function interpret(run: Run, code: Bytecode, compiled: CompiledLoops): Stop {
  const { ops } = code;
  const { tape, tallies } = run;
  const { cells } = tape;
  let { op, stepsLeft, ticks } = run;
  let { pointer, width } = tape;
  let stop = Stop.Sample;

  running: while (ticks > 0) {
    const at = (op * OpField.Size) | 0;
    const word = ops[at + OpField.Kind];
    const kind: Op = word & KindWord.Mask;
    const argument = ops[at + OpField.Argument];
    const end = ops[at + OpField.Size + OpField.Start];
    const steps = end - ops[at + OpField.Start];
    let index = pointer + ops[at + OpField.Move];
    if (steps > stepsLeft) {
      stop = Stop.Halt;
      break;
    }
    if (index >>> 0 >= width && kind < Op.Pause) {
      const move = index - pointer;
      tape.pointer = pointer;
      if (!tape.reach(move)) {
        stop = Stop.Halt;
        break;
      }
      ({ pointer, width } = tape);
      index = pointer + move;
    }

    switch (kind) {
      case Op.Add:
        cells[index] += argument;
        break;
      case Op.CheckedAdd: {
        const sum = (cells[index] >>> 0) + argument;
        if (sum < 0 || sum > run.maxCell) {
          stop = Stop.Halt;
          break running;
        }
        cells[index] = sum;
        break;
      }
      case Op.Write:
        if (run.output.write(cells[index])) break;
        stop = Stop.Halt;
        break running;
      case Op.Read:
        if (run.input.mustWait) {
          stop = Stop.Wait;
          break running;
        }
        cells[index] = run.input.read(cells[index]);
        break;
      case Op.Open:
        if (cells[index] === 0) op = argument;
        break;
      case Op.Close:
        if (tallies !== undefined) tallies[end - 1]++;
        if (cells[index] !== 0) op = argument;
        break;
      case Op.Multiply:
      case Op.Scan:
      case Op.Compiled: {
        if (tallies !== undefined && argument < op) tallies[end - 1]++;
        const open = Math.min(op, argument);
        const close = Math.max(op, argument);
        if (cells[index] === 0) {
          op = close;
          break;
        }
        tape.pointer = index;
        run.stepsLeft = stepsLeft - steps;
        run.ticks = ticks - 1;
        if (kind === Op.Compiled) {
          run.op = open + 1;
          if (!compiled.enter(run, word >> KindWord.Bits)) return Stop.Exit;
          op = run.op;
        } else {
          const iterations = kind === Op.Scan ? runScan(run, code, open) : runMultiply(run, code, open);
          if (tallies !== undefined) tallies[code.closeCommand(open)] += iterations;
          op = (cells[tape.pointer] === 0 ? close : open) + 1;
        }
        ({ stepsLeft, ticks } = run);
        ({ pointer, width } = tape);
        continue;
      }
      case Op.Pause:
        pointer = index;
        stepsLeft -= steps;
        op++;
        stop = Stop.Pause;
        break running;
      case Op.End:
        stop = Stop.Halt;
        break running;
    }
    pointer = index;
    stepsLeft -= steps;
    ticks--;
    op++;
  }

  run.op = op;
  run.stepsLeft = stepsLeft;
  run.ticks = ticks;
  tape.pointer = pointer;
  return stop;
}
