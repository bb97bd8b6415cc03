import { performance } from 'node:perf_hooks';
import { execute } from '../engine/execute.js';
import { DEFAULT_TUNING } from '../engine/jit/tuning.js';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import { resolveMachine } from '../engine/machine.js';
import { Program } from '../engine/program.js';

const ROUNDS = 160;
/** Rounds that are left after this long wait until the thread has nothing else to do. */
const MAX_BLOCKING_MS = 300;
const IDLE_MS = 1;
const MAX_BUSY_MS = 0.2;

/** One of each kind of loop that the optimiser treats apart. */
const LOOPS = [
  '[-]+++[->++>+<<]>[-<+>]<[-<<<+>>>]',
  '[>>+<<[-]]>[-[-[->+<[-]]]]<',
  '>+>+>+[<]>[>>>>>]<[-<][]',
  '[->[-]+++[->+>+<<]>>[-<<+>>]<<<]',
  '[->[-]<[->+>+<<]>>[-<<+>>]<<]',
  '[->->+<[>-]>[<++>->]<<<]',
  '[.>,]<[>[->>>+<<<]>>]+[[-]>]',
  '[[<]>[>]<-][-->+<]',
  '[->>[>>]<+<[<<]][[->>+<<]>>-]',
  '[->+<[->-<[->+<[->-<[>++<[-]]]]]]',
  '[-]+++[->[->>>+<<<]>[-<+>]>[-<+>]>[-<+>]<<<<]',
  '[->-[>+>>]>[+[-<+>]>+>>]<<<<<]',
  '[->[->+>+<<]>>[-<<+>>]+<[[-]>-<<->]>[-<<<[-]>>>]<<<]',
  '>[-]>[-]<<[->+>+<<]>>[-<<+>>][-]+<[>-<[-]]>[<<+.>>-]<<',
];

/**
 * Has V8 optimise the engine's own parser and compiler before the first request needs them: cold, they take several
 * times as long. V8 starts over when code meets a new kind of value, so the rounds vary. Nothing of them is kept.
 */
export function warmUp(): void {
  const untilMs = performance.now() + MAX_BLOCKING_MS;
  let round = 0;
  while (round < ROUNDS && performance.now() < untilMs) runRound(round++);
  const goOnWhenIdle = (): void => {
    const before = performance.eventLoopUtilization();
    const goOn = (): void => {
      if (performance.eventLoopUtilization(before).active < MAX_BUSY_MS) runRound(round++);
      goOnWhenIdle();
    };
    if (round < ROUNDS) setTimeout(goOn, IDLE_MS).unref();
  };
  goOnWhenIdle();
}

function runRound(round: number): void {
  const pieceOps = round % 8 === 3 ? 100 : 1500;
  const tuning = {
    ...DEFAULT_TUNING,
    sampleTicks: 97,
    ticksPerPiece: 0,
    ticksPerCompiledOp: 0,
    outlineOps: pieceOps,
    chunkOps: pieceOps,
  };
  const cellBits = round % 8 === 1 ? 16 : round % 8 === 2 ? 32 : 8;
  const machine = resolveMachine('classic', { cellBits, startCell: round % 8 === 4 ? 0 : 100 });
  const program = new Program(sampleText(round), {}, tuning);
  execute(program, { input: new Uint8Array(3), machine, limits: DEFAULT_LIMITS, startedAtMs: performance.now() });
}

function sampleText(round: number): string {
  // Each stands in a loop that is never entered: it is compiled with the loop around it, at no cost in running.
  const skipped = LOOPS.map(
    (loop, at) => `>[${loop}${'>'.repeat((at + round) % 3)}${LOOPS[(at + round) % LOOPS.length]}]<`,
  );
  const unreached = `[[[[>+< # comment ]]]${'>'.repeat(round)}[-]]`.repeat(100);
  return `++++[>${'+'.repeat(40)}[>${skipped.join('')}[-<<<+>>>]<-]<-.>,<]${unreached}`;
}
