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

const NO_MARKS = new Uint32Array(0);

/** Builds the form that the interpreter runs, in time linear in the program. */
export function assemble(tokens: Tokens, { checked, pauses }: AssembleOptions): Bytecode {
  const ops = mergeRuns(tokens.commands, pauses ? tokens.markCommandIndexes : NO_MARKS, checked);
  return new Bytecode(ops, markSimpleLoops(ops, checked), checked);
}
