import type { Conditions } from '../drive.js';
import { settle } from '../interpreter/settle.js';
import type { Jit } from '../jit/jit.js';
import type { Program } from '../program.js';
import type { RunResult } from '../result.js';
import { type Run, Stop } from '../runtime/run.js';
import { stopMessage } from './message.js';

export type Ending = Pick<RunResult, 'status' | 'position' | 'message'> & { commandIndex: number };

/** Takes a run that has stopped to the exact command, and says why and where it ended. */
export function endRun(run: Run, stop: Stop, program: Program, { code }: Jit, { machine, limits }: Conditions): Ending {
  const { commands } = program.source;
  const { status, commandIndex } = settle(run, commands, code.start(run.op), code.checked, stop === Stop.Time);
  if (status === 'ok') return { status, commandIndex };
  const message = stopMessage(status, run, machine, limits);
  return { status, commandIndex, position: program.commandPosition(commandIndex), message };
}
