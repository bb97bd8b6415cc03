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
    else tape.cells[tape.touch(tape.pointer)] += command === Command.Increment ? -1 : 1;
    run.stepsLeft++;
  }
}
