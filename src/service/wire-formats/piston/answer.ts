import type { Language } from '../../../core/language/names.js';
import { concat, utf8 } from '../../bytes/bytes.js';
import { MAX_SENT_WHOLE_BYTES, stringOf } from '../../bytes/document.js';
import type { PistonEnding } from './ending.js';
import { runtimeOf } from './runtime.js';

/** The answer of `/execute`, for `toDocument`. */
export function pistonAnswer(
  language: Language,
  ending: PistonEnding,
  stdout: Uint8Array,
  wallTimeMs: number | null,
): object {
  const output = ending.stderr ? concat([stdout, utf8(ending.stderr)]) : stdout;
  return {
    ...runtimeOf(language),
    run: {
      ...ending,
      stdout: stringOf(stdout, 'text', MAX_SENT_WHOLE_BYTES),
      output: stringOf(output, 'text', MAX_SENT_WHOLE_BYTES),
      wall_time: wallTimeMs,
      cpu_time: null,
      memory: null,
    },
  };
}
