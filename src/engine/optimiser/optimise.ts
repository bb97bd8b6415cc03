import { addShortcut } from './add-shortcut.js';
import type { Context } from './context.js';
import { flattenIfs } from './flatten-ifs.js';
import { foldNested } from './fold-nested.js';
import { propagateKnownValues, type Sequence } from './known-values.js';
import { mergeBlocks } from './merge-blocks.js';
import { type Branch, branch, type Node } from './nodes.js';
import { runOnce } from './run-once.js';

/** Applies every pass, from the innermost loops outwards. The depth of a piece bounds the recursion. */
export function optimiseSequence(nodes: readonly Node[], context: Context): Sequence {
  return tidy(
    nodes.map((node) => (node.kind === 'loop' ? optimiseLoop(node, false, context) : node)),
    context,
  );
}

/** `isEntry` says that the interpreter enters this loop directly, as it does when a step limit may lie inside it. */
export function optimiseLoop({ open, body }: Branch, isEntry: boolean, context: Context): Branch {
  const { nodes, facts } = optimiseSequence(body, context);
  const loop = branch('loop', open, nodes, facts);
  const makeIf = (inner: Node[]): Branch => {
    const tidied = tidy(inner, context);
    return branch('if', open, tidied.nodes, tidied.facts);
  };
  if (context.algebra.isExhausted) return runOnce(loop, context) ?? loop;
  return runOnce(loop, context) ?? foldNested(loop, isEntry, context, makeIf) ?? addShortcut(loop, isEntry, context);
}

function tidy(nodes: readonly Node[], context: Context): Sequence {
  const { nodes: specialised, facts } = propagateKnownValues(flattenIfs(nodes, context), context);
  return { nodes: mergeBlocks(specialised, context), facts };
}
