import { iterationFactor } from '../bytecode/inverse.js';
import { PADDING_CELLS } from '../runtime/memory.js';
import { equal, isConstant, type Value, ZERO } from './algebra.js';
import { closedForm, ramps, steadyCosts } from './closed-form.js';
import type { Context } from './context.js';
import type { Branch, Condition, Shortcut } from './nodes.js';
import { balancedPaths, type Path } from './paths.js';
import { findSteadyState } from './steady-state.js';

/**
 * Pass: give a loop with branches a shortcut along its usual path. Dividing and comparing count several cells down
 * together, and take the same branches until one of them gets to zero. Those iterations have a closed form.
 *
 *     [->-[>]>[...]<<<]    =>    do {body;  if (c2 == 0 && c3 == 0) {n = min(c0, c1 - 1);  c0 -= n;  c1 -= n}} while (c0)
 */
export function addShortcut(loop: Branch, isEntry: boolean, context: Context): Branch {
  let best: Candidate | undefined;
  for (const path of balancedPaths(loop.body, context.algebra)) {
    const candidate = shortcutAlong(path, loop.open, isEntry, context);
    if (candidate && candidate.countdowns > (best?.countdowns ?? 0)) best = candidate;
  }
  if (!best) return loop;
  context.note('shortcut');
  return { ...loop, shortcut: best };
}

interface Candidate extends Shortcut {
  /** The tests that see a counter. A path with more of them is likelier to be the usual one. */
  countdowns: number;
}

function shortcutAlong(path: Path, open: number, isEntry: boolean, context: Context): Candidate | undefined {
  const { algebra } = context;
  const spans = [path.block, ...path.block.reaches];
  // The conditions read their cells before any check.
  if (spans.some(({ low, high }) => low < -PADDING_CELLS || high > PADDING_CELLS)) return undefined;
  const steady = findSteadyState(path.block, algebra);
  if (!steady) return undefined;

  const conditions: Condition[] = [];
  const bounds: Value[] = [];
  const bound = (value: Value): void => {
    if (!bounds.some((known) => equal(known, value))) bounds.push(value);
  };
  for (const condition of [{ value: algebra.cell(0), isZero: false }, ...path.conditions]) {
    const value = steady.view.value(condition.value);
    const step = steady.stepOf(value);
    if (isConstant(value) && (value.constant === 0) !== condition.isZero) return undefined;
    if (step !== 0 && (step === undefined || step % 2 === 0 || condition.isZero)) return undefined;
    if (step !== 0) bound(algebra.add(ZERO, value, iterationFactor(step)));
    else if (!isConstant(value)) conditions.push({ value, isZero: condition.isZero });
  }
  const countdowns = bounds.length;
  const costs = countdowns > 0 && steadyCosts(steady, context);
  if (!costs) return undefined;

  for (const { value, rises } of ramps(costs)) bound(rises ? algebra.add(algebra.constant(-1), value, -1) : value);
  // The iteration before may have gone another way, so the scratch cells are not known to have settled.
  for (const [offset, value] of steady.settled) {
    conditions.push({ value: algebra.add(algebra.cell(offset), value, -1), isZero: true });
  }
  const iterations = bounds.reduce((a, b) => algebra.min(a, b));
  conditions.push({ value: iterations, isZero: false });
  const block = closedForm(open, steady, costs, iterations, isEntry, context);
  return block && { conditions, block, countdowns };
}
