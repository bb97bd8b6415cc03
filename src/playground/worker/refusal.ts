import { ProgramError } from '../../index.js';
import { withLabels } from '../advice.js';
import type { Refusal } from '../run/protocol.js';

export function refusalOf(error: unknown): Refusal {
  const { message } = error as Error;
  if (error instanceof RangeError) return { message: `The browser has no memory for this run (${message}).` };
  return { message: withLabels(message), isSyntax: error instanceof ProgramError };
}
