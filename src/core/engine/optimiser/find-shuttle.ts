import type { Context } from './context.js';
import { isArithmetic } from './flatten-ifs.js';
import { type Addition, type Branch, type Node, revise } from './nodes.js';
import { isConstant } from './values.js';

const MAX_SCANS = 8;
const MAX_ADDITIONS = 5;

/**
 * Pass: find a shuttle, a loop that carries its counter to a far cell one unit at a time. It only adds constants and
 * scans. If one trip comes back to its cell and changes nothing that a scan looks at, all the others go the same way.
 *
 *     [->>[>>]<+<[<<]]    =>    one trip;  if (it came back, and the far cell is off the scans' way) far += c0 - 1;  ...
 *
 * Where the cells are is known only at run time, so `wasm/emit-shuttle.ts` tests those conditions.
 */
export function findShuttle(loop: Branch, { algebra }: Context): Branch | undefined {
  const { body } = loop;
  const additions: Addition[] = [];
  let counts = 0;
  for (const [index, node] of body.entries()) {
    if (node.kind === 'scan') continue;
    if (node.kind !== 'block' || !isArithmetic(node) || node.steps.terms.length + node.tallies.size > 0)
      return undefined;
    for (const [offset, value] of node.writes) {
      const change = algebra.add(value, algebra.cell(offset), -1);
      if (!isConstant(change)) return undefined;
      const isCounter = (index === 0 && offset === 0) || (index === body.length - 1 && offset === node.shift);
      if (isCounter && change.constant !== algebra.maxCell) return undefined;
      if (isCounter) counts++;
      else if (isScanned(body, index, offset, node.shift)) return undefined;
      else additions.push({ node: index, offset, amount: change.constant });
    }
  }
  const strides = body.flatMap((node) => (node.kind === 'scan' ? node.stride : []));
  const goesBothWays = strides.some((stride) => stride > 0) && strides.some((stride) => stride < 0);
  if (counts !== 1 || !goesBothWays || strides.length > MAX_SCANS || additions.length > MAX_ADDITIONS) return undefined;
  return revise(loop, { shuttle: additions });
}

/** Whether a scan beside the block at `index` ends or starts on the cell at `offset`, so that no two trips are alike. */
function isScanned(body: readonly Node[], index: number, offset: number, shift: number): boolean {
  return (offset === 0 && body[index - 1]?.kind === 'scan') || (offset === shift && body[index + 1]?.kind === 'scan');
}
