import { OpField } from '../../core/engine/bytecode/bytecode.js';
import { countOps } from '../../core/engine/bytecode/count-ops.js';
import { indexSet } from '../../core/engine/execution/indexes.js';
import { isUsual, type Machine } from '../../core/engine/machine.js';
import { type Capacity, FULL_CAPACITY } from '../../core/engine/runtime/memory.js';
import type { Tokens } from '../../core/language/tokens.js';

/** Below this, a smaller memory is not worth a new worker. */
const MIN_BYTES = 1024 * 1024;
/** For some thousands of breakpoints in the gutter. */
const SPARE_BYTECODE_BYTES = 64 * 1024;

/**
 * The engine's memory that a run needs. Sizes are powers of two, so that most edits leave them as they are. A plain
 * interpreter, which runs a language without `tokens` or an unusual machine, keeps its tape elsewhere.
 */
export function capacityFor(machine: Machine, tokens: Tokens | undefined): Capacity {
  if (!tokens) return { tapeBytes: MIN_BYTES, bytecodeBytes: MIN_BYTES };
  const { tapeSize, cellBits, cellOverflow } = machine;
  const rounded = (bytes: number): number => 2 ** Math.ceil(Math.log2(Math.max(bytes, MIN_BYTES)));
  const ops = countOps(tokens.commands, indexSet(tokens.markCommandIndexes), cellOverflow === 'error');
  const byteLength = ops * OpField.Size * Int32Array.BYTES_PER_ELEMENT;
  return {
    tapeBytes: isUsual(machine) ? rounded((tapeSize * cellBits) / 8) : MIN_BYTES,
    bytecodeBytes: Math.min(rounded(byteLength + SPARE_BYTECODE_BYTES), FULL_CAPACITY.bytecodeBytes),
  };
}
