import { performance } from 'node:perf_hooks';
import { runToEnd } from '../../../core/engine/execution/run-to-end.js';
import { tuned } from '../../../core/engine/jit/tuning.js';
import { DEFAULT_LIMITS } from '../../../core/engine/limits.js';
import { resolveMachine } from '../../../core/engine/machine.js';
import { Program } from '../../../core/engine/program.js';
import { sampleProgram } from '../../../core/engine/sample-program.js';

const ROUNDS = 128;
/** Rounds that are left after this long wait until no thread has anything else to do. */
const MAX_BLOCKING_MS = 300;
const IDLE_MS = 1;
const MAX_BUSY_MS = 0.2;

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
  const pieceOps = round % 4 === 3 ? 150 : 1500;
  const eager = { sampleTicks: 97, ticksPerPiece: 0, ticksPerCompiledOp: 0, outlineOps: pieceOps, chunkOps: pieceOps };
  const isPlain = round % 8 === 5;
  const cellBits = round % 8 === 1 ? 16 : round % 8 === 2 ? 32 : 8;
  const machine = resolveMachine('classic', { cellBits, startCell: round % 8 === 4 ? 0 : 100 });
  const program = new Program(sampleProgram(round, isPlain ? 250 : 4), {}, tuned(isPlain ? {} : eager));
  runToEnd(program, { input: new Uint8Array(3), machine, limits: DEFAULT_LIMITS, startedAtMs: performance.now() });
}
