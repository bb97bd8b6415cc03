import { addShortcuts } from './add-shortcuts.js';
import type { Context } from './context.js';
import { findShuttle } from './find-shuttle.js';
import { flattenIfs } from './flatten-ifs.js';
import { foldNested } from './fold-nested.js';
import { propagateKnownValues, type Sequence } from './known-values.js';
import { mergeBlocks } from './merge-blocks.js';
import { type Branch, branch, type Node } from './nodes.js';
import { runOnce } from './run-once.js';

/** Applies the passes over a sequence, whose loops are optimised already. */
export function optimiseSequence(nodes: readonly Node[], context: Context): Sequence {
  const { nodes: specialised, facts } = propagateKnownValues(flattenIfs(nodes, context), context);
  return { nodes: mergeBlocks(specialised, context), facts };
}

/** `isEntry` says that the interpreter enters this loop directly, as it does when a step limit may lie inside it. */
export function optimiseLoop(open: number, body: readonly Node[], isEntry: boolean, context: Context): Branch {
  const { nodes, facts } = optimiseSequence(body, context);
  const loop = branch('loop', open, nodes, facts);
  const makeIf = (inner: Node[]): Branch => {
    const tidied = optimiseSequence(inner, context);
    return branch('if', open, tidied.nodes, tidied.facts);
  };
  if (context.algebra.isExhausted) return runOnce(loop, context) ?? loop;
  return (
    runOnce(loop, context) ??
    foldNested(loop, isEntry, context, makeIf) ??
    findShuttle(loop, context) ??
    addShortcuts(loop, isEntry, context)
  );
}
