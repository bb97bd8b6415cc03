import { Bytecode } from './bytecode.js';
import { markSimpleLoops } from './mark-simple-loops.js';
import { mergeRuns } from './merge-runs.js';

export interface AssembleOptions {
  /** Whether the machine has `cellOverflow: error`. */
  checked: boolean;
  /** The commands before which the run pauses, in order. */
  pauses?: Uint32Array;
}

/** Builds the form that the interpreter runs, in time linear in the program. */
export function assemble(commands: Uint8Array, { checked, pauses = new Uint32Array(0) }: AssembleOptions): Bytecode {
  const ops = mergeRuns(commands, pauses, checked);
  return new Bytecode(ops, markSimpleLoops(ops, checked), checked);
}
