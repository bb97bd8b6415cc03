import { CycleSearch } from '../cycles/cycle-search.js';
import type { RunSettings } from '../execution/run-types.js';
import { SwappableTape } from '../execution/swappable-tape.js';
import { type FasterTiers, interpret } from '../interpreter/interpret.js';
import { settle } from '../interpreter/settle.js';
import { DEFAULT_TUNING } from '../jit/tuning.js';
import { isUsual, maxCellValue } from '../machine.js';
import { endingOf, faultOn } from '../report/ending.js';
import { snapshot } from '../report/snapshot.js';
import type { RunResult } from '../result.js';
import { type Run, Stop } from '../runtime/run.js';
import { Input, Output } from '../runtime/streams.js';
import { runCommonOps } from './common-ops.js';
import { ShortProgram, type ShortText } from './short-program.js';

/**
 * The ops that a run gets before each look for a cycle. Most runs that last the first stretch never end. One that lasts
 * them all gains from the fast path, and is started again.
 */
const STRETCHES = [
  { ops: 200, lookAheadOps: 100 },
  { ops: 2500, lookAheadOps: 1000 },
];

let program: ShortProgram;

const TIERS: FasterTiers = {
  runFastPath: (run) => {
    runCommonOps(run, program.code.ops);
    return true;
  },
  enter: () => true,
};

/**
 * Runs a short Brainfuck program to its end, with the engine's interpreter, but without all that a run needs only to be
 * paused, timed or compiled. It gives what `runToEnd` would, or nothing if the run is not that short.
 */
export function tryShortRun(text: ShortText, settings: RunSettings & { startedAtMs: number }): RunResult | undefined {
  const { machine, limits } = settings;
  if (limits.timeMs === 0 || machine.cellOverflow !== 'wrap' || !isUsual(machine)) return undefined;
  program ??= new ShortProgram();
  if (!program.load(text)) return undefined;
  const swappable = new SwappableTape(machine);
  try {
    const run: Run = {
      op: 0,
      stepsLeft: Math.min(limits.steps, Number.MAX_SAFE_INTEGER),
      ticks: 0,
      maxCell: maxCellValue(machine),
      tape: swappable.swapIn(),
      input: new Input(settings.input, machine.eof, false),
      output: new Output(limits.outputBytes),
      tallies: undefined,
    };
    return finish(run, settings);
  } finally {
    swappable.release();
  }
}

function finish(run: Run, settings: RunSettings & { startedAtMs: number }): RunResult | undefined {
  const { machine, limits } = settings;
  const { code, locate } = program;
  const { tape, input, stepsLeft: allowed } = run;
  const cycles = new CycleSearch(DEFAULT_TUNING, limits.steps);
  const moving = { run, code, watched: undefined };
  const haltsWithin = (ops: number): boolean => {
    run.ticks = ops;
    return interpret(run, code, TIERS) === Stop.Halt;
  };
  const isOver = STRETCHES.some(
    ({ ops, lookAheadOps }) =>
      haltsWithin(ops) || (!cycles.endless && cycles.look(moving, lookAheadOps) && haltsWithin(2 * lookAheadOps)),
  );
  if (!isOver) return undefined;
  if (code.steps(run.op) > run.stepsLeft) cycles.conclude(moving);
  const { status, commandIndex } = settle(run, program, code.start(run.op), false, false);

  const result: RunResult = {
    status,
    output: run.output.toBytes(),
    steps: allowed - run.stepsLeft,
    inputRead: input.readBytes,
    timeMs: performance.now() - settings.startedAtMs,
    tape: snapshot(tape, machine.startCell, limits.tapeCells),
  };
  if (status === 'ok') return result;
  const [position, fault] = [locate(commandIndex), faultOn(tape, status, machine)];
  const { endless } = cycles;
  const stopped = { status, position, fault, endless, machine, limits, wasReadPastEnd: input.wasReadPastEnd, locate };
  return Object.assign(result, endingOf(stopped, settings.audience));
}
