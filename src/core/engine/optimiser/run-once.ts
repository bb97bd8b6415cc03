import type { Context } from './context.js';
import { type Branch, revise } from './nodes.js';

/**
 * Pass: a loop whose body always ends on a zero cell runs at most once.
 *
 *     [>+<[-]]    =>    if (c0) {c1 += 1; c0 = 0}
 */
export function runOnce(loop: Branch, { note }: Context): Branch | undefined {
  if (loop.facts.get(0) !== 0) return undefined;
  note('run-once');
  return revise(loop, { kind: 'if' });
}
