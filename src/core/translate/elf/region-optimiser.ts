import type { Bytecode } from '../../engine/bytecode/bytecode.js';
import { Copies } from '../../engine/jit/copies.js';
import { Algebra } from '../../engine/optimiser/algebra.js';
import { type LiftOptions, lift } from '../../engine/optimiser/lift.js';
import { moveBranch } from '../../engine/optimiser/move-nodes.js';
import type { Branch, Node } from '../../engine/optimiser/nodes.js';
import { optimiseLoop, optimiseSequence } from '../../engine/optimiser/optimise.js';
import type { Region } from './regions.js';

/** What an op costs the passes and the code generator even if it adds no term. */
const WORK_PER_OP = 4;
/** Past this, all that is kept from earlier regions is dropped. */
const MAX_KEPT_BYTES = 24 * 1024 * 1024;

/**
 * Takes regions through the engine's passes. Loops that are spelled alike are optimised once. No code is made for the
 * steps, but blocks keep them: they count towards a block's size, and so bound the depth of its expressions.
 */
export class RegionOptimiser {
  /** A measure of the time spent on all regions so far. */
  work = 0;
  private options: LiftOptions;

  constructor(
    private readonly code: Bytecode,
    private readonly cellBits: number,
  ) {
    this.options = freshOptions(code, cellBits);
  }

  optimise({ first, end }: Region): Node[] {
    if (this.options.algebra.sizeBytes > MAX_KEPT_BYTES) this.options = freshOptions(this.code, this.cellBits);
    const { options } = this;
    options.algebra.beginPiece(end - first);
    const { nodes } = optimiseSequence(lift(first, end, options), options);
    this.work += options.algebra.work + WORK_PER_OP * (end - first);
    return nodes;
  }
}

function freshOptions(code: Bytecode, cellBits: number): LiftOptions {
  const copies = new Copies(code);
  const originals = new Map<number, Branch>();
  const options: LiftOptions = {
    algebra: new Algebra(cellBits),
    note: () => {},
    code,
    profile: false,
    outlinedEnd: () => undefined,
    loopAt: (open, liftBody) => {
      const known = originals.get(copies.originalOf(open));
      if (known) return moveBranch(known, open - known.open);
      const loop = optimiseLoop(open, liftBody(), false, options);
      originals.set(open, loop);
      return loop;
    },
  };
  return options;
}
