import { Block } from './block.js';
import type { Context } from './context.js';
import { type Branch, drifts, type Facts, forEachBlock, isBranch, type Node } from './nodes.js';
import { unroll } from './unroll.js';
import { isConstant } from './values.js';

export interface Sequence {
  nodes: Node[];
  /** What is known at the end. */
  facts: Facts;
}

/**
 * Pass: carry known values along a sequence. They come from constant stores, and from the zero that ends each loop.
 *
 *     [>]+++[->++<]    =>    scan;  {c1 += 6}        the multiply has a known count
 *     [>][.]           =>    scan                    the second loop is dead
 *     [>]+[.-]...      =>    scan;  {c0 = 1} ...     an `if` on a known cell is just its body
 */
export function propagateKnownValues(nodes: readonly Node[], context: Context): Sequence {
  const result: Node[] = [];
  /** By offset from where the sequence started. */
  const known = new Map<number, number>();
  let at = 0;

  const visit = (node: Node): void => {
    if (node.kind === 'block') {
      const block = specialise(node, at, known, context);
      result.push(block);
      for (const [offset, value] of block.writes) {
        if (isConstant(value)) known.set(at + offset, value.constant);
        else known.delete(at + offset);
      }
      at += block.shift;
      if (block.io === 'read') known.delete(at);
    } else if (node.kind === 'call' || node.kind === 'leave') {
      result.push(node);
      known.clear();
    } else if (known.get(at) === 0) {
      context.note('dead-loop');
    } else if (node.kind === 'if' && known.has(at)) {
      context.note('certain-if');
      node.body.forEach(visit);
      known.set(at, 0);
    } else if (node.kind === 'loop' && known.has(at) && visitUnrolled(node)) {
      known.set(at, 0);
    } else {
      result.push(node);
      if (isBranch(node) && !drifts(node)) forgetChanged(node, at, known);
      else known.clear();
      known.set(at, 0);
    }
  };
  const visitUnrolled = (loop: Branch): boolean => {
    const block = unroll(loop, known.get(at) as number, context);
    if (block) visit(block);
    return block !== undefined;
  };
  nodes.forEach(visit);

  return { nodes: result, facts: new Map([...known].map(([offset, constant]) => [offset - at, constant])) };
}

function specialise(block: Block, at: number, known: Facts, { algebra, note }: Context): Block {
  if (known.size === 0 || block.trial) return block;
  const readsKnownCell = block.cellsRead().some((offset) => known.has(at + offset));
  if (!readsKnownCell) return block;
  note('known-value');
  const facts = new Map(known);
  return new Block(algebra, block.resume, (offset) => facts.get(at + offset)).append(block);
}

/** A cell stays known if the branch leaves it alone, or always ends with the same constant in it. */
function forgetChanged(node: Branch, at: number, known: Map<number, number>): void {
  if (known.size === 0) return;
  const forget = (offset: number): void => {
    if (node.facts.get(offset) !== known.get(at + offset)) known.delete(at + offset);
  };
  forEachBlock(node.body, (block, start) => {
    for (const offset of block.writes.keys()) forget(start + offset);
    if (block.io === 'read') forget(start + block.shift);
  });
}
