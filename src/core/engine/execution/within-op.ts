import { Command } from '../../language/commands.js';
import type { Source } from '../../language/parse.js';
import { type Bytecode, Op } from '../bytecode/bytecode.js';
import { settle } from '../interpreter/settle.js';
import type { Run } from '../runtime/run.js';

// The tiers work on whole ops, and a run can stand before any command. What it has done of an op can only be moves and
// additions, so that is undone when it goes on, and done again when it stops.

/** Takes a run that stands before command `index` back to the start of its op. Returns the steps that this undid. */
export function rewind(run: Run, commands: Uint8Array, code: Bytecode, index: number, pausesHere: boolean): number {
  const { tape } = run;
  run.op = code.opAt(index);
  if (pausesHere && run.op > 0 && code.start(run.op) === index && code.kind(run.op - 1) === Op.Pause) run.op--;
  const start = code.start(run.op);
  for (let undone = index - 1; undone >= start; undone--) {
    const command: Command = commands[undone];
    if (command <= Command.Left) tape.pointer += command === Command.Right ? -1 : 1;
    else if (tape.reach(0)) tape.cells[tape.pointer] += command === Command.Increment ? -1 : 1;
  }
  return index - start;
}

/** Does the first `count` commands of the next op, and returns the index of the command after them. */
export function enterOp(run: Run, source: Source, code: Bytecode, count: number): number {
  const stepsAfter = run.stepsLeft - count;
  run.stepsLeft = count;
  const { commandIndex } = settle(run, source, code.start(run.op), code.checked, false);
  run.stepsLeft = stepsAfter;
  return commandIndex;
}

/** How many moves the op begins with. */
export function movesOf(op: number, commands: Uint8Array, code: Bytecode): number {
  let index = code.start(op);
  while (index < code.start(op + 1) && commands[index] <= Command.Left) index++;
  return index - code.start(op);
}
