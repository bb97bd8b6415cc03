import { type Bytecode, Op } from '../bytecode/bytecode.js';
import { type Run, Stop } from '../runtime/run.js';
import { addToTally } from '../runtime/tallies.js';
import { runMultiply, runScan } from './simple-loops.js';

/** A tick is one op on the fast path. */
const TICKS_PER_STEP = 4;

export interface FasterTiers {
  /** May run any number of ops, while there are ticks. Returns false if the driver must step in. */
  runFastPath(run: Run): boolean;
  /** Runs loop `entry` from the top of its body, and sets `run.op`. Returns false if the driver must step in. */
  enter(run: Run, entry: number): boolean;
}

/** Runs whole ops until there is a reason to stop. */
export function interpret(run: Run, code: Bytecode, fast: FasterTiers): Stop {
  for (;;) {
    if (!fast.runFastPath(run)) return Stop.Exit;
    if (run.ticks <= 0) return Stop.Sample;
    const stop = step(run, code, fast);
    if (stop !== undefined) return stop;
  }
}

/** Executes any one op, on any machine. An op that cannot be completed is not begun. */
function step(run: Run, code: Bytecode, fast: FasterTiers): Stop | undefined {
  const { op, tape } = run;
  const { cells } = tape;
  const kind = code.kind(op);
  const move = code.move(op);
  const argument = code.argument(op);
  if (kind === Op.End || code.steps(op) > run.stepsLeft) return Stop.Halt;
  if (kind !== Op.Pause && !tape.holds(move, move) && !tape.reach(move)) return Stop.Halt;
  const index = tape.pointer + move;

  if (kind === Op.Add) {
    const sum = (cells[index] >>> 0) + argument;
    if (code.checked && (sum < 0 || sum > run.maxCell)) return Stop.Halt;
    cells[index] = sum;
  } else if (kind === Op.Write) {
    if (!run.output.write(cells[index])) return Stop.Halt;
  } else if (kind === Op.Read) {
    if (run.input.mustWait) return Stop.Wait;
    cells[index] = run.input.read(cells[index]);
  } else if (kind === Op.Unmatched && (cells[index] === 0) === (argument === 1)) {
    return Stop.Halt;
  }
  tape.pointer = index;
  run.stepsLeft -= code.steps(op);
  run.ticks -= TICKS_PER_STEP;
  run.op++;
  if (kind === Op.Pause) return Stop.Pause;
  if (!code.isBracket(op)) return undefined;

  const open = Math.min(op, argument);
  if (run.tallies && op !== open) addToTally(run.tallies, code.closeCommand(open), 1);
  if (cells[index] !== 0 && kind === Op.Compiled) {
    run.op = open + 1;
    return fast.enter(run, code.entry(op)) ? undefined : Stop.Exit;
  }
  if (cells[index] !== 0 && (kind === Op.Multiply || kind === Op.Scan)) {
    const iterations = kind === Op.Scan ? runScan(run, code, open) : runMultiply(run, code, open);
    if (run.tallies) addToTally(run.tallies, code.closeCommand(open), iterations);
  }
  run.op = (cells[tape.pointer] === 0 ? Math.max(op, argument) : open) + 1;
  return undefined;
}
