import type { Context } from './context.js';
import { foldPeriod } from './fold-period.js';
import { type Branch, revise } from './nodes.js';
import { balancedPaths, type Path } from './paths.js';
import { findStretch, type Stretch, takeStretch } from './stretch.js';

/**
 * Pass: give a loop with branches a shortcut along its usual path. Dividing and comparing count several cells down
 * together, and take the same branches until one of them gets to zero. Those iterations have a closed form.
 *
 *     [->-[>]>[...]<<<]    =>    do {body;  if (c2 == 0 && c3 == 0) {n = min(c0, c1 - 1);  c0 -= n;  c1 -= n}} while (c0)
 */
export function addShortcuts(loop: Branch, isEntry: boolean, context: Context): Branch {
  const paths: Path[] = [];
  let best: Stretch | undefined;
  for (const path of balancedPaths(loop.body, context.algebra)) {
    paths.push(path);
    const stretch = findStretch(path, context);
    // A path with more tests that see a counter is likelier to be the usual one.
    if (stretch && stretch.countdowns > (best?.countdowns ?? 0)) best = stretch;
  }
  const shortcut = best && takeStretch(best, loop.open, isEntry, context);
  if (!best || !shortcut) return loop;
  context.note('shortcut');
  const period = foldPeriod(best, paths, loop.open, isEntry, context);
  return revise(loop, { shortcuts: period ? [shortcut, period] : [shortcut] });
}
