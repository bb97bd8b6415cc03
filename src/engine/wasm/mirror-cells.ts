import { type Branch, drifts, forEachBlock } from '../optimiser/nodes.js';
import type { Frame } from './frame.js';

/** About the registers that are left beside the pointer, the fuel and a block's intermediate values. */
const MAX_MIRRORS = 5;

/**
 * Pass: keep cells in locals through an innermost loop whose pointer does not drift, so that an iteration does not
 * wait for the stores of the one before.
 *
 *     [-->+<]    =>    a = c0;  b = c1;  do {c0 = a -= 2;  c1 = b += 1} while (a)
 *
 * The caller clears `frame.mirrors` after the loop.
 */
export function mirrorCells(frame: Frame, loop: Branch): void {
  if (drifts(loop) || hasLoop(loop)) return;
  const { shift, low, high } = frame.known;
  const read = new Set<number>();
  const written = new Set<number>();
  forEachBlock(
    loop.body,
    (block, at) => {
      for (const atom of block.atoms()) if (atom.kind === 'cell') read.add(at + atom.offset);
      for (const offset of block.writes.keys()) written.add(at + offset);
    },
    shift,
  );
  const carried = [...read].filter((offset) => written.has(offset) && offset >= low && offset <= high);
  for (const offset of carried.slice(0, MAX_MIRRORS)) {
    const local = frame.out.local();
    frame.loadCell(offset);
    frame.out.set(local);
    frame.mirrors.set(offset, local);
    frame.options.note('cells-in-locals');
  }
}

function hasLoop({ body }: Branch): boolean {
  return body.some((node) => node.kind === 'loop' || (node.kind === 'if' && hasLoop(node)));
}
