import { Op } from '../bytecode/bytecode.js';
import { settle } from '../interpreter/settle.js';
import type { Jit } from '../jit/jit.js';
import type { Status } from '../result.js';
import { type Run, Stop } from '../runtime/run.js';
import { drive, type Observers } from './drive.js';
import type { Pause, Place } from './run-types.js';
import { enterOp, movesOf, rewind } from './within-op.js';

export interface Moved extends Pick<Place, 'commandIndex' | 'isPastBreakpoint' | 'steps'> {
  /** `step_limit` and `output_limit` are about what the run was given for this move. */
  status: Status | Pause;
}

/**
 * Takes a run from the command at which it stands to the one at which it next stops, in at most `run.stepsLeft` steps.
 * It never ends up before where it began.
 */
export function move(run: Run, jit: Jit, commands: Uint8Array, from: Place, observers: Observers): Moved {
  const { code } = jit;
  const undone = rewind(run, commands, code, from.commandIndex, !from.isPastBreakpoint);
  const allowed = Math.min(run.stepsLeft, Number.MAX_SAFE_INTEGER - undone);
  run.stepsLeft = allowed + undone;
  const stop = drive(run, jit, observers);
  const at = (status: Moved['status'], commandIndex: number, isPastBreakpoint = true): Moved => ({
    status,
    commandIndex,
    isPastBreakpoint,
    steps: allowed - run.stepsLeft,
  });
  if (stop === Stop.Pause) return at('breakpoint', code.start(run.op));

  const behind = Math.max(run.stepsLeft - allowed, 0);
  const isBeforeAction = stop === Stop.Wait || observers.watch?.isHit;
  const count = isBeforeAction ? Math.max(movesOf(run.op, commands, code), behind) : behind;
  if (stop === Stop.Halt || (isBeforeAction && count >= run.stepsLeft)) {
    const { status, commandIndex } = settle(run, commands, code.start(run.op), code.checked, false);
    return at(status, commandIndex);
  }
  const isPending = code.kind(run.op) === Op.Pause && count === code.steps(run.op);
  return at(
    stop === Stop.Wait ? 'waiting' : isBeforeAction ? 'cell' : 'paused',
    enterOp(run, commands, code, count),
    !isPending,
  );
}
