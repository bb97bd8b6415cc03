import { mapped } from './mapped.js';
import { type Branch, type Node, revise } from './nodes.js';
import { moveResume } from './places.js';

/**
 * Pass: reuse a loop. Compilers repeat the same loop hundreds of times, and it is optimised only once. This makes the
 * result over for a copy that stands `ops` further on.
 */
export function moveBranch(node: Branch, ops: number): Branch {
  return revise(node, {
    open: node.open + ops,
    body: mapped(node.body, (inner) => moveNode(inner, ops)),
    shortcuts: mapped(node.shortcuts, ({ conditions, block }) => ({ conditions, block: block.movedBy(ops) })),
  });
}

function moveNode(node: Node, ops: number): Node {
  if (node.kind === 'block') return node.movedBy(ops);
  if (node.kind === 'scan') return { kind: 'scan', close: node.close + ops, stride: node.stride, tally: node.tally };
  if (node.kind === 'call') return { kind: 'call', first: node.first + ops };
  return node.kind === 'leave' ? { kind: 'leave', resume: moveResume(node.resume, ops) } : moveBranch(node, ops);
}
