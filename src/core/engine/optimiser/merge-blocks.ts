import { Block } from './block.js';
import { type Context, MAX_BLOCK_SIZE } from './context.js';
import type { Node } from './nodes.js';

/**
 * Pass: merge neighbouring blocks, which other passes leave where a branch was.
 *
 *     {c1 += c0; c0 = 0} {c0 += c1; c1 = 0}    =>    {c0 += c1; c1 = 0}
 */
export function mergeBlocks(nodes: readonly Node[], { algebra, note }: Context): Node[] {
  const merged: Node[] = [];
  /** The last of `merged`, if it was made here. Other blocks may stand in the tree twice, and must not change. */
  let own: Block | undefined;
  for (const node of nodes) {
    const last = merged.at(-1);
    if (node.kind === 'block' && last?.kind === 'block' && canMerge(last, node)) {
      if (own !== last) own = new Block(algebra, last.resume).append(last);
      merged[merged.length - 1] = own.append(node);
      note('merge-blocks');
    } else {
      merged.push(node);
    }
  }
  return merged;
}

function canMerge(first: Block, second: Block): boolean {
  return !first.io && !first.trial && !second.trial && first.size + second.size <= MAX_BLOCK_SIZE;
}
