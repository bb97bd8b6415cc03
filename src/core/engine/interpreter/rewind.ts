import type { Bytecode } from '../bytecode/bytecode.js';
import type { Run } from '../runtime/run.js';
import { addToTally } from '../runtime/tallies.js';

/**
 * Takes back the last iteration of the scan whose `]` is `run.op`, since that may have left the tape, and as many more
 * as went past the step limit. Compiled scans check only afterwards.
 */
export function unscan(run: Run, code: Bytecode): void {
  const stepsEach = code.steps(run.op);
  const iterations = Math.max(1, Math.ceil(-run.stepsLeft / stepsEach));
  run.tape.pointer -= Math.imul(iterations, code.move(run.op));
  run.stepsLeft += iterations * stepsEach;
  if (run.tallies) addToTally(run.tallies, code.start(run.op + 1) - 1, -iterations);
}
