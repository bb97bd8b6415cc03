import { built } from '../support/built.js';
import { check } from '../support/client.js';
import { median, printTable } from '../support/figures.js';
import { plainSwitch } from './plain-switch.js';
import { randomPrograms, START_CELL } from './random-programs.js';

const { run }: typeof import('../../src/index.js') = await built('index');

const PROGRAMS = 20_000;
const input = new Uint8Array(0);

function microsecondsEach(programs: string[], stepsOf: (program: string) => number): number {
  const startedAtMs = performance.now();
  let steps = 0;
  for (const program of programs) steps += stepsOf(program);
  const ms = performance.now() - startedAtMs;
  check(steps > 0, 'the random programs');
  return (1000 * ms) / programs.length;
}

export function tinyPrograms(rounds: number): void {
  const programs = randomPrograms(PROGRAMS);
  const rows = [2000, 100_000].map((steps) => {
    const options = { input, machine: { startCell: START_CELL }, limits: { steps } };
    for (const program of programs) {
      const [ours, plain] = [run(program, options), plainSwitch(program, input, START_CELL, steps)];
      // The switch stops as soon as its pointer leaves the tape, and the library only when it uses a cell there.
      const isAlike = ours.steps === plain.steps && Buffer.from(plain.output).equals(ours.outputBytes);
      check(isAlike || plain.isOffTape, program);
    }
    const times = Array.from({ length: rounds }, () => [
      microsecondsEach(programs, (program) => run(program, options).steps),
      microsecondsEach(programs, (program) => plainSwitch(program, input, START_CELL, steps).steps),
    ]);
    const [ours, plain] = [0, 1].map((column) => median(times.map((round) => round[column])));
    return [steps.toLocaleString('en'), ours, plain, ours / plain];
  });
  printTable(
    `${PROGRAMS} random programs, in µs each (median of ${rounds})`,
    ['Step limit', "The library's run", 'A plain switch', 'ratio'],
    rows,
  );
}
