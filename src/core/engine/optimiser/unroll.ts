import { iterationFactor } from '../bytecode/inverse.js';
import { Block } from './block.js';
import { type Context, MAX_BLOCK_SIZE } from './context.js';
import { asOneBlock } from './flatten-ifs.js';
import type { Branch } from './nodes.js';
import { afterTest } from './places.js';
import { isConstant } from './values.js';

const MAX_ITERATIONS = 32;
const MAX_UNROLLED_SIZE = MAX_BLOCK_SIZE + MAX_BLOCK_SIZE / 2;

/** By the writes of a body's first block, which its copies share, and then by the iterations. */
const unrolledBodies = new WeakMap<Block['writes'], (Block | null)[]>();

/**
 * Pass: unroll a loop whose count is known, if its iterations together are about as small as one. Rotating a few
 * cells, as programs with a stack do, has no closed form but this.
 *
 *     c0 = 2;  do {c0 -= 1;  c1, c2, c3 = c2, c3, c1} while (c0)    =>    {c0 = 0;  c1, c2, c3 = c3, c1, c2}
 */
export function unroll({ open, body }: Branch, counter: number, { algebra, note }: Context): Block | undefined {
  if (algebra.isExhausted || !body.every((node) => node.kind === 'block')) return undefined;
  const known = unrolledBodies.get(body[0].writes) ?? [];
  unrolledBodies.set(body[0].writes, known);
  if (known[1] === undefined) known[1] = asOneBlock(body, algebra) ?? null;
  const once = known[1];
  if (once?.shift !== 0) return undefined;
  const step = algebra.add(once.read(0), algebra.cell(0), -1);
  if (!isConstant(step) || step.constant % 2 === 0) return undefined;
  const iterations = algebra.constant(Math.imul(counter, iterationFactor(step.constant))).constant;
  if (iterations > MAX_ITERATIONS) return undefined;

  if (known[iterations] === undefined) known[iterations] = repeat(once, iterations);
  const whole = known[iterations];
  if (!whole) return undefined;
  note('unroll');
  return new Block(algebra, afterTest(open), undefined, whole);
}

/** By doubling. Null if the result is too large. */
function repeat(once: Block, times: number): Block | null {
  if (times === 1) return once;
  const half = repeat(once, times >> 1);
  if (!half) return null;
  const whole = new Block(once.algebra, 0).append(half).append(half);
  if (times % 2 === 1) whole.append(once);
  const isSimple = whole.size <= MAX_UNROLLED_SIZE && whole.reaches.length <= MAX_BLOCK_SIZE;
  return isSimple && !once.algebra.isExhausted ? whole : null;
}
