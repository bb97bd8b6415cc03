import { execute } from '../engine/execute.js';
import { DEFAULT_TUNING } from '../engine/jit/tuning.js';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import { DIALECTS } from '../engine/machine.js';
import { Program } from '../engine/program.js';

const ROUNDS = 60;
const MAX_MS = 400;

/** One of each kind of loop that the optimiser treats apart. */
const BODY = [
  '>[-]+++[->++>+<<]>[-<+>]<[>>+<<[-]]>>[-]<<',
  '>+>+>+[<]>[>]<[-<]',
  '++++[->[-]+++[->+>+<<]>>[-<<+>>]<<<]>[-]>[-]<<',
  '+++++>++<[->->+<[>-]>[<++>->]<<<]>[-]<',
  '+[.,]<',
].join('');

/**
 * Has V8 optimise the engine's own compiler before the first request needs it: cold, it takes several times as long.
 * Nothing of these runs is kept.
 */
export function warmUp(): void {
  const tuning = { ...DEFAULT_TUNING, sampleTicks: 97, ticksPerPiece: 0, ticksPerCompiledOp: 0, slackSteps: 0 };
  const startedAtMs = performance.now();
  for (let round = 0; round < ROUNDS && performance.now() - startedAtMs < MAX_MS; round++) {
    const program = new Program(`++++[>${BODY}${'>'.repeat(round % 3)}>${BODY}${'<'.repeat(round % 3)}-]`, {}, tuning);
    execute(program, {
      input: new Uint8Array(0),
      machine: DIALECTS.classic,
      limits: { ...DEFAULT_LIMITS, steps: 20_000 },
      startedAtMs,
    });
  }
}
