import type { Position } from '../../language/position.js';
import type { Endless } from '../cycles/endless.js';
import type { Machine } from '../machine.js';
import type { RunResult, Status } from '../result.js';
import type { Tape } from '../runtime/tape.js';
import { type Audience, type Circumstances, LIBRARY, withAdvice } from './advice.js';
import { type Diagnosis, neverEnds, offTape, overflow, reachedLimit, unmatchedJump } from './diagnosis.js';
import { usedRange } from './snapshot.js';

export type Ending = Pick<RunResult, 'status' | 'position' | 'message' | 'endless'>;

/** What is known of a run that has stopped short of its end. */
export interface Stopped extends Circumstances {
  status: Status;
  position: Position | undefined;
  /** Without one, the run is at the limit that the status names. */
  fault: Diagnosis | undefined;
  endless: Endless | undefined;
  locate(commandIndex: number): Position | undefined;
}

export function endingOf(stopped: Stopped, audience: Audience = LIBRARY): Ending {
  const { status, position } = stopped;
  const endless = status === 'step_limit' ? stopped.endless : undefined;
  const diagnosis = endless
    ? neverEnds(endless, stopped.locate(endless.loop))
    : (stopped.fault ?? reachedLimit(status, stopped.limits));
  const message = withAdvice(diagnosis, stopped, audience);
  const ending: Ending = position ? { status, position, message } : { status, message };
  if (endless) ending.endless = true;
  return ending;
}

/** For a run on the engine that stands before the command which it could not execute. */
export function faultOn(tape: Tape, status: Status, machine: Machine): Diagnosis | undefined {
  const cell = tape.numberOf(tape.pointer);
  if (status === 'bracket_error') return unmatchedJump(tape.cells[tape.pointer] === 0);
  if (status === 'cell_error') return overflow(cell, tape.cells[tape.pointer] !== 0, machine);
  return status === 'tape_error' ? offTape('Used', cell, machine, usedRange(tape, machine.startCell).last) : undefined;
}
