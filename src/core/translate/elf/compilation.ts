import type { Bytecode } from '../../engine/bytecode/bytecode.js';
import type { Machine } from '../../engine/machine.js';
import type { TapeLayout } from './layout.js';
import type { Runtime } from './runtime.js';
import type { Tuning } from './tuning.js';
import type { Assembler } from './x86/assembler.js';
import type { Label } from './x86/code-buffer.js';

/** What all parts of the code generator share. */
export interface Compilation {
  readonly code: Bytecode;
  readonly machine: Machine;
  readonly tape: TapeLayout;
  readonly tuning: Tuning;
  readonly out: Assembler;
  readonly runtime: Runtime;
  /** The routines for scans, by their stride in bytes. */
  readonly searches: ReadonlyMap<number, Label>;
}
