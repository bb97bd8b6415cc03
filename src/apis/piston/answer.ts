import { concat, utf8 } from '../../bytes/bytes.js';
import { stringOf } from '../../bytes/document.js';
import type { PistonEnding } from './ending.js';
import { RUNTIME } from './runtime.js';

/** The answer of `/execute`, for `toDocument`. */
export function pistonAnswer(ending: PistonEnding, stdout: Uint8Array, wallTimeMs: number | null): object {
  const output = ending.stderr ? concat([stdout, utf8(ending.stderr)]) : stdout;
  return {
    ...RUNTIME,
    run: {
      ...ending,
      stdout: stringOf(stdout, 'text'),
      output: stringOf(output, 'text'),
      wall_time: wallTimeMs,
      cpu_time: null,
      memory: null,
    },
  };
}
