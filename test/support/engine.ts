import { runToEnd } from '../../src/core/engine/execution/run-to-end.js';
import { DEFAULT_TUNING } from '../../src/core/engine/jit/tuning.js';
import { DEFAULT_LIMITS } from '../../src/core/engine/limits.js';
import { resolveMachine } from '../../src/core/engine/machine.js';
import { SpelledProgram } from '../../src/core/relatives/programs.js';

export const NEVER_COMPILE = { ...DEFAULT_TUNING, sampleTicks: 13, ticksPerPiece: Number.POSITIVE_INFINITY };

/** Compiles each loop as soon as the interpreter is inside it, and uses compiled code up to the last step. */
export const COMPILE_AT_ONCE = {
  ...DEFAULT_TUNING,
  sampleTicks: 1,
  ticksPerPiece: 0,
  ticksPerCompiledOp: 0,
  slackSteps: 0,
};

export function runSettings({ input = '', machine = {}, limits = {}, ...rest } = {}) {
  return {
    input: typeof input === 'string' ? new TextEncoder().encode(input) : input,
    machine: resolveMachine('classic', machine),
    limits: { ...DEFAULT_LIMITS, timeMs: 60_000, ...limits },
    startedAtMs: performance.now(),
    ...rest,
  };
}

export function runEngine(text, { tuning = DEFAULT_TUNING, ...options } = {}) {
  return runToEnd(new SpelledProgram(text, {}, tuning), runSettings(options));
}

/** The fields that must equal the reference interpreter's. */
export function observable({ status, output, steps, inputRead, tape, position }) {
  return { status, output, steps, inputRead, tape, position };
}
