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

/**
 * Takes regions through the engine's passes. Loops that are spelled alike are optimised once. No code is made for the
 * steps, but blocks keep them: they count towards a block's size, and so bound the depth of its expressions.
 */
export class RegionOptimiser {
  /** A measure of the time spent on all regions so far. */
  work = 0;
  private readonly options: LiftOptions;

  constructor(code: Bytecode, cellBits: number) {
    const copies = new Copies(code);
    const originals = new Map<number, Branch>();
    this.options = {
      algebra: new Algebra(cellBits),
      note: () => {},
      code,
      profile: false,
      outlinedEnd: () => undefined,
      loopAt: (open, liftBody) => {
        const known = originals.get(copies.originalOf(open));
        if (known) return moveBranch(known, open - known.open);
        const loop = optimiseLoop(open, liftBody(), false, this.options);
        originals.set(open, loop);
        return loop;
      },
    };
  }

  optimise({ first, end }: Region): Node[] {
    const { options } = this;
    options.algebra.work = 0;
    const { nodes } = optimiseSequence(lift(first, end, options), options);
    this.work += options.algebra.work + WORK_PER_OP * (end - first);
    return nodes;
  }
}
