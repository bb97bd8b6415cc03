import { textOf } from '../jobs/jobs.js';
import type { Output } from './types.js';

export const outputOf = (outputBytes: Uint8Array): Output => ({ output: textOf(outputBytes), outputBytes });

/** Changes the result itself, since copying it is a good part of a short run. */
export function withOutput<T extends { output: Uint8Array }>(result: T): Omit<T, 'output'> & Output {
  const changed = result as unknown as Omit<T, 'output'> & Output;
  changed.outputBytes = result.output;
  changed.output = textOf(changed.outputBytes);
  return changed;
}
