import { type Branch, drifts, isBranch, type Node } from '../optimiser/nodes.js';

/** Offsets from the machine's pointer, the most pressing first. They only steer which cells are kept in locals. */
export type Wanted = readonly number[];

/** About the registers that are left beside the pointer, the fuel and a block's intermediate values. */
const MAX_WANTED = 8;
/** A cell may be loaded before it is checked, which is harmless well inside the tape's padding. */
const MAX_OFFSET = 1024;
const CURRENT: Wanted = [0];

const wantedByBodies = new WeakMap<readonly Node[], Wanted>();

/** For each node, and for the end, the cells that are read soon after that point and not written before. */
export function wantedAlong(nodes: readonly Node[], atEnd: Wanted): Wanted[] {
  const wanted = [atEnd];
  for (let index = nodes.length - 1; index >= 0; index--)
    wanted.push(wantedBefore(nodes[index], wanted[wanted.length - 1]));
  return wanted.reverse();
}

export function wantedByBody({ body }: Branch): Wanted {
  let wanted = wantedByBodies.get(body);
  if (!wanted) {
    wanted = wantedAlong(body, [])[0];
    wantedByBodies.set(body, wanted);
  }
  return wanted;
}

/** The cells that the straight end of a body writes, from where the pointer is left. */
export function writtenLast(body: readonly Node[], found: number[] = [], end = 0): number[] {
  let at = end;
  for (let index = body.length - 1; index >= 0; index--) {
    const node = body[index];
    if (node.kind === 'block') {
      at -= node.shift;
      for (const offset of node.writes.keys()) found.push(at + offset);
    } else if (node.kind === 'if' && !drifts(node)) writtenLast(node.body, found, at);
    else break;
  }
  return found;
}

export function union(first: Wanted, second: Wanted): Wanted {
  const all: number[] = [];
  for (const offset of first) include(all, offset);
  for (const offset of second) include(all, offset);
  return all;
}

function wantedBefore(node: Node, after: Wanted): Wanted {
  if (isBranch(node)) return union(union(CURRENT, wantedByBody(node)), after);
  if (node.kind !== 'block') return node.kind === 'scan' ? union(CURRENT, after) : [];
  const wanted: number[] = [];
  for (const offset of node.cellsRead()) include(wanted, offset);
  for (const offset of after) if (!node.writes.has(node.shift + offset)) include(wanted, node.shift + offset);
  return wanted;
}

function include(wanted: number[], offset: number): void {
  if (wanted.length < MAX_WANTED && Math.abs(offset) <= MAX_OFFSET && !wanted.includes(offset)) wanted.push(offset);
}
