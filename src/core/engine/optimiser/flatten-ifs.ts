import type { Algebra } from './algebra.js';
import { Block } from './block.js';
import { type Context, MAX_BLOCK_SIZE } from './context.js';
import type { Count } from './count.js';
import { mapped } from './mapped.js';
import { type Branch, drifts, type Node } from './nodes.js';
import { afterTest } from './places.js';
import { ONE, ZERO } from './values.js';

/** Up to this size, doing the work always costs less than a branch that is sometimes mispredicted. */
const MAX_FLATTENED_SIZE = 4;

/**
 * Pass: flatten small `if`s into blocks without a branch.
 *
 *     if (c0) {c1 += 1; c0 = 0}    =>    {c1 += c0 ? 1 : 0; c0 = 0}
 */
export function flattenIfs(nodes: readonly Node[], { algebra, note }: Context): Node[] {
  return mapped(nodes, (node) => {
    if (node.kind !== 'if' || node.body.length !== 1) return node;
    const [body] = node.body;
    const block = body.kind === 'block' && body.size <= MAX_FLATTENED_SIZE ? flatten(node, algebra) : undefined;
    if (block) note('flatten-if');
    return block ?? node;
  });
}

/** All of `nodes` as one block, if they hold only arithmetic and `if`s and that block stays small. */
export function asOneBlock(nodes: readonly Node[], algebra: Algebra): Block | undefined {
  if (!nodes.every((node) => node.kind === 'if' || (node.kind === 'block' && isArithmetic(node)))) return undefined;
  if (nodes.length === 1 && nodes[0].kind === 'block') return nodes[0];
  const whole = new Block(algebra, 0);
  for (const node of nodes as readonly (Block | Branch)[]) {
    const block = node.kind === 'block' ? node : flatten(node, algebra);
    if (!block || algebra.isExhausted || whole.append(block).size > 2 * MAX_BLOCK_SIZE) return undefined;
  }
  return whole;
}

export function isArithmetic(block: Block): boolean {
  return !block.io && !block.trial && block.guards.length === 0;
}

function flatten(node: Branch, algebra: Algebra): Block | undefined {
  const body = drifts(node) ? undefined : asOneBlock(node.body, algebra);
  if (!body) return undefined;
  const test = algebra.cell(0);
  const entered = algebra.select(test, ONE, ZERO);
  const addIfEntered = (sum: Count, count: Count): void => {
    for (const { coefficient, factors } of count.allTerms()) {
      // A term with the tested cell as a factor is zero anyway when the body is skipped.
      if (factors.includes(test.terms[0].atom)) sum.add(coefficient, factors);
      else sum.addTimes(algebra, coefficient, entered, factors);
    }
  };

  const block = new Block(algebra, afterTest(node.open));
  block.useIf(test, body.low, body.high);
  for (const { when, low, high } of body.reaches) block.useIf(algebra.select(test, when, ZERO), low, high);
  for (const [offset, value] of body.writes) block.write(offset, algebra.select(test, value, algebra.cell(offset)));
  block.write(0, ZERO);
  addIfEntered(block.steps, body.steps);
  for (const [closeCommand, count] of body.tallies) addIfEntered(block.tally(closeCommand), count);
  return block;
}
