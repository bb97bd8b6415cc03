import type { Tokens } from '../../language/tokens.js';
import { Bytecode } from './bytecode.js';
import { markSimpleLoops } from './mark-simple-loops.js';
import { mergeRuns } from './merge-runs.js';

export interface AssembleOptions {
  /** Whether the machine has `cellOverflow: error`. */
  checked: boolean;
  /** Whether `#` pauses the run. */
  pauses: boolean;
}

/** Builds the form that the interpreter runs, in time linear in the program. */
export function assemble(tokens: Tokens, { checked, pauses }: AssembleOptions): Bytecode {
  const marks = tokens.markCommandIndexes;
  const ops = mergeRuns(tokens.commands, pauses ? marks : marks.subarray(0, 0), checked);
  return new Bytecode(ops, markSimpleLoops(ops, checked), checked);
}
