import type { Run } from '../runtime/run.js';
import { addToTally } from '../runtime/tallies.js';
import type { Tape } from '../runtime/tape.js';
import type { Cycle } from './look-ahead.js';

/** Takes the run through as many whole laps as its steps allow. */
export function leap(run: Run, { lead, lap, op, pointer, cells }: Cycle): void {
  const { tape, tallies } = run;
  const steps = run.stepsLeft - lead.steps;
  // Taking the remainder first keeps the division exact up to 2^53.
  const laps = (steps - (steps % lap.steps)) / lap.steps;
  if (laps < 1) return;
  cells.eachChangeAfter(laps, (cell, value) => {
    moveTo(tape, cell);
    tape.cells[tape.pointer] = value;
  });
  moveTo(tape, pointer);
  run.op = op;
  run.stepsLeft = steps % lap.steps;
  if (lead.readsPastEnd || lap.readsPastEnd) run.input.read(0);
  if (!tallies) return;
  for (const [close, count] of lead.closes ?? []) addToTally(tallies, close, count);
  for (const [close, count] of lap.closes ?? []) addToTally(tallies, close, laps * count);
}

/** On a ring it goes the way round that grows the window less. */
function moveTo(tape: Tape, cell: number): void {
  const index = tape.indexOf(cell);
  tape.pointer = tape.isRing && index - tape.width > tape.size - index ? index - tape.size : index;
  tape.reach(0);
}
