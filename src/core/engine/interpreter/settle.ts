import { Command } from '../../language/commands.js';
import type { Source } from '../../language/parse.js';
import type { Status } from '../result.js';
import type { Run } from '../runtime/run.js';

interface Settled {
  status: Status;
  /** The command that was not executed. */
  commandIndex: number;
}

/**
 * Ends a run on the exact command. It starts at the op that could not be completed, at command `start`, and applies
 * the rules one command at a time. Only that op's moves and additions can still execute.
 */
export function settle(
  run: Run,
  source: Pick<Source, 'commands' | 'unmatched'>,
  start: number,
  checked: boolean,
  outOfTime: boolean,
): Settled {
  const { tape } = run;
  const { commands, unmatched } = source;
  for (let commandIndex = start; commandIndex < commands.length; commandIndex++) {
    const command: Command = commands[commandIndex];
    const status = trap(run, command, checked, unmatched?.has(commandIndex)) ?? (outOfTime ? 'time_limit' : undefined);
    if (status) return { status, commandIndex };
    if (command === Command.Right) tape.pointer++;
    else if (command === Command.Left) tape.pointer--;
    else if (command === Command.Increment) tape.cells[tape.pointer]++;
    else if (command === Command.Decrement) tape.cells[tape.pointer]--;
    else throw new Error(`The interpreter halted before command ${commandIndex}, which can execute`);
    run.stepsLeft--;
  }
  return { status: 'ok', commandIndex: commands.length };
}

function trap(run: Run, command: Command, checked: boolean, isUnmatched = false): Status | undefined {
  if (run.stepsLeft === 0) return 'step_limit';
  if (command <= Command.Left) return undefined;
  if (!run.tape.reach(0)) return 'tape_error';
  const cell = run.tape.cells[run.tape.pointer] >>> 0;
  if (checked && command === Command.Increment && cell === run.maxCell) return 'cell_error';
  if (checked && command === Command.Decrement && cell === 0) return 'cell_error';
  if (isUnmatched && (cell === 0) === (command === Command.Open)) return 'bracket_error';
  return command === Command.Write && run.output.isFull ? 'output_limit' : undefined;
}
