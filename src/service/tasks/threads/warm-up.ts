import { performance } from 'node:perf_hooks';
import { type Tuning, tuned } from '../../../core/engine/jit/tuning.js';
import { DEFAULT_LIMITS } from '../../../core/engine/limits.js';
import { type Machine, resolveMachine } from '../../../core/engine/machine.js';
import { sampleProgram, wanderingProgram } from '../../../core/engine/sample-program.js';
import { SpelledProgram } from '../../../core/relatives/programs.js';
import { perform } from './programs.js';

const ROUNDS = 128;
/** Rounds that are left after this long wait until no thread has anything else to do. */
const MAX_BLOCKING_MS = 300;
const IDLE_MS = 1;
const MAX_BUSY_MS = 0.2;
const MAX_WANDERING_SLICES = 150;
const INPUT = Uint8Array.from({ length: 200 }, (_, at) => 1 + (at % 7));
const RULES = { maxNesting: 1000, limits: DEFAULT_LIMITS, breakpoints: false, profile: false };

/**
 * Has V8 optimise the engine's own parser and compiler before the first request needs them: cold, they take several
 * times as long. V8 starts over when code meets a new kind of value, so the rounds vary. Nothing of them is kept.
 * It does the first rounds at once, and returns a function that begins the rest.
 */
export function warmUp(isPoolBusy: () => boolean): () => void {
  // The first transfer of a buffer makes V8 throw away all of a thread's code that uses typed arrays.
  const buffer = new ArrayBuffer(1);
  structuredClone(buffer, { transfer: [buffer] });

  const untilMs = performance.now() + MAX_BLOCKING_MS;
  let round = 0;
  while (round < ROUNDS && performance.now() < untilMs) runRound(round++);
  const goOnWhenIdle = (): void => {
    const before = performance.eventLoopUtilization();
    const goOn = (): void => {
      if (!isPoolBusy() && performance.eventLoopUtilization(before).active < MAX_BUSY_MS) runRound(round++);
      goOnWhenIdle();
    };
    if (round < ROUNDS) setTimeout(goOn, IDLE_MS).unref();
  };
  return goOnWhenIdle;
}

function runRound(round: number): void {
  const cellBits = round % 8 === 1 ? 16 : round % 8 === 2 ? 32 : 8;
  const machine = resolveMachine('classic', { cellBits, startCell: round % 8 === 4 ? 0 : 100 });
  const outlineOps = round % 2 === 0 ? 20 : 200;
  const usesFastPath = round % 3 > 0;
  const hurried = { sampleTicks: 97, ticksPerPiece: 2000, ticksPerCompiledOp: 10, outlineOps, usesFastPath };
  runSample(wanderingProgram(round), machine, hurried, MAX_WANDERING_SLICES);

  const pieceOps = round % 4 === 3 ? 150 : 1500;
  const eager = { sampleTicks: 97, ticksPerPiece: 0, ticksPerCompiledOp: 0, outlineOps: pieceOps, chunkOps: pieceOps };
  const isPlain = round % 8 === 5;
  runSample(sampleProgram(round, isPlain ? 250 : 4), machine, isPlain ? {} : eager, Number.POSITIVE_INFINITY);
}

/** Takes the same way as a request's task. */
function runSample(program: string, machine: Machine, tuning: Partial<Tuning>, slices: number): void {
  let slicesLeft = slices;
  const isCancelled = (): boolean => --slicesLeft < 0;
  const programFor = (): SpelledProgram => new SpelledProgram(program, {}, tuned(tuning));
  perform(
    { ...RULES, kind: 'run', language: 'brainfuck', program, input: INPUT, machine },
    { isCancelled, offerToGiveWay: () => {} },
    (_text, _api, use) => use({ programFor, isCancelled }),
  );
}
