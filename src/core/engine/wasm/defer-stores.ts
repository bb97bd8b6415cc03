import { isArithmetic } from '../optimiser/flatten-ifs.js';
import type { Branch } from '../optimiser/nodes.js';
import type { Frame } from './frame.js';
import type { HeldCell } from './knowledge.js';

/**
 * Pass: put off a store that the next iteration would overwrite, until the loop is left by its end or by an exit.
 *
 *     [[->>+<<]>>-]    =>    a = c0;  do {a = c2 + a - 1;  c0 = 0;  move 2} while (a);  c0 = a
 *
 * Returns those of the `carried` cells that may be only in their locals between iterations. The body must be one
 * block, whose exits all come before its effects.
 */
export function cellsToDefer(frame: Frame, loop: Branch, carried: readonly HeldCell[]): HeldCell[] {
  const [block] = loop.body;
  if (loop.body.length !== 1 || block.kind !== 'block' || !isArithmetic(block) || loop.shortcuts.length > 0) return [];
  const { shift } = frame.known;
  const deferred = carried.filter(
    ({ offset }) => block.writes.has(offset - shift) && block.writes.has(offset - shift + block.shift),
  );
  if (deferred.length > 0) frame.options.note('defer-stores');
  return deferred;
}
