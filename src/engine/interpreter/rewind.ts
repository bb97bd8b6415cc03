import { Command } from '../../language/commands.js';
import type { Bytecode } from '../bytecode/bytecode.js';
import type { Run } from '../runtime/run.js';

/**
 * Moves a run that stands before command `index` onto other bytecode of the same program, where that command may lie
 * inside an op. It undoes the part of the op that is done, which can only be moves and additions.
 */
export function rewindToOp(run: Run, commands: Uint8Array, index: number, code: Bytecode): void {
  const { tape } = run;
  run.op = code.opAt(index);
  for (let undone = index - 1; undone >= code.start(run.op); undone--) {
    const command: Command = commands[undone];
    if (command <= Command.Left) tape.pointer += command === Command.Right ? -1 : 1;
    else if (tape.reach(0)) tape.cells[tape.pointer] += command === Command.Increment ? -1 : 1;
    run.stepsLeft++;
  }
}

/**
 * Takes back the last iteration of the scan whose `]` is `run.op`, since that may have left the tape, and as many more
 * as went past the step limit. Compiled scans check only afterwards.
 */
export function unscan(run: Run, code: Bytecode): void {
  const stepsEach = code.steps(run.op);
  const iterations = Math.max(1, Math.ceil(-run.stepsLeft / stepsEach));
  run.tape.pointer -= Math.imul(iterations, code.move(run.op));
  run.stepsLeft += iterations * stepsEach;
  if (run.tallies) run.tallies[code.start(run.op + 1) - 1] -= iterations;
}
