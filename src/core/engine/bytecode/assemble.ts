import type { BitSet } from '../../memory/bit-set.js';
import type { Bytecode } from './bytecode.js';
import { countOps } from './count-ops.js';
import { markSimpleLoops } from './mark-simple-loops.js';
import { mergeRuns } from './merge-runs.js';
import { PackedBytecode } from './packed-bytecode.js';
import { WideBytecode } from './wide-bytecode.js';

/** More than ELVM makes in 16 MiB. */
export const MAX_WIDE_OPS = 2 ** 21;

export interface AssembleOptions {
  /** Whether the machine has `cellOverflow: error`. */
  checked: boolean;
  /** The commands before which the run pauses, in order. */
  pauses?: Uint32Array;
  /** See `Source`. */
  unmatched?: BitSet;
  /** A program with more ops is packed. */
  maxWideOps?: number;
}

/** Builds the form that the interpreter runs, in time linear in the program. */
export function assemble(commands: Uint8Array, options: AssembleOptions): Bytecode {
  const { checked, pauses = new Uint32Array(0), maxWideOps = MAX_WIDE_OPS } = options;
  const length = countOps(commands, pauses, checked);
  const code = length > maxWideOps ? new PackedBytecode(length, checked) : new WideBytecode(length, checked);
  mergeRuns(commands, pauses, code, options.unmatched);
  markSimpleLoops(code);
  return code;
}
