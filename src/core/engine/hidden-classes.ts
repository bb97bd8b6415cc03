import { Stack } from '../memory/stack.js';
import { Fingerprints } from './cycles/fingerprints.js';
import { LookAhead } from './cycles/look-ahead.js';
import { ByteLog } from './execution/byte-log.js';
import { Execution } from './execution/execution.js';
import { tuned } from './jit/tuning.js';
import { DEFAULT_LIMITS } from './limits.js';
import { resolveMachine } from './machine.js';
import { Algebra } from './optimiser/algebra.js';
import { branch } from './optimiser/nodes.js';
import { Substitution } from './optimiser/substitution.js';
import { ZERO } from './optimiser/values.js';
import { Program } from './program.js';
import { perMemory } from './runtime/memory.js';
import type { Run } from './runtime/run.js';
import { Input, Output } from './runtime/streams.js';
import type { EmitOptions } from './wasm/emit-options.js';
import { Shuttle } from './wasm/emit-shuttle.js';
import { Expressions } from './wasm/expressions.js';
import { Frame } from './wasm/frame.js';

const NESTED_LOOPS = '++[>++[>+[->+<]<-]<-]';

/**
 * Keeps one instance of each of the engine's classes alive. When a collection finds none of a class, V8 forgets its
 * hidden class and throws away all code optimised for it. Between two runs that would be nearly the whole compiler.
 *
 * Some hold the thread's memory, so they go with that. Call this between runs.
 */
export const keepHiddenClasses = perMemory((): object[] => {
  const tuning = tuned({ sampleTicks: 1, ticksPerPiece: 0, ticksPerCompiledOp: 0 });
  const input = new Uint8Array(0);
  const machine = resolveMachine('classic', {});
  // Its program holds all that compiling leaves behind. The other instances last only for one move or one piece.
  const execution = new Execution(new Program(NESTED_LOOPS, {}, tuning), { input, machine, limits: DEFAULT_LIMITS });
  execution.advance();
  const { tape } = execution;
  execution.discard();
  const frame = new Frame({ cellBytes: 1, note: tuning.note } as EmitOptions);
  return [
    execution,
    tape,
    new Input(input, machine.eof, false),
    new Output(0),
    new ByteLog(),
    new LookAhead({ tape } as Run, undefined as never),
    new Fingerprints(),
    new Stack(),
    new Substitution(new Algebra(machine.cellBits), () => ZERO),
    new Expressions(frame),
    new Shuttle(frame, branch('loop', 0, []), []),
  ];
});
