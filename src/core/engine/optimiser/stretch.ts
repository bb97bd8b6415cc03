import { iterationFactor } from '../bytecode/inverse.js';
import { PADDING_CELLS } from '../runtime/memory.js';
import { closedForm, ramps, type SteadyCosts, steadyCosts } from './closed-form.js';
import type { Context } from './context.js';
import type { Condition, Shortcut } from './nodes.js';
import type { Path } from './paths.js';
import { findSteadyState, type SteadyState } from './steady-state.js';
import { equal, isConstant, type Value, ZERO } from './values.js';

/** Iterations of a loop that all take one path. If the conditions hold, there are as many as the least bound. */
export interface Stretch {
  path: Path;
  steady: SteadyState;
  costs: SteadyCosts;
  conditions: Condition[];
  /** First the `countdowns`, which come from tests that see a counter. */
  bounds: Value[];
  countdowns: number;
}

/** Gives the bound that a test of `value` for not being zero sets, where a constant step does not. */
export type BoundOf = (value: Value, steady: SteadyState) => Value | undefined;

export function findStretch(path: Path, context: Context, boundOf?: BoundOf): Stretch | undefined {
  const { algebra } = context;
  // The conditions read their cells before any check.
  const spans = [path.block, ...path.block.reaches];
  if (spans.some(({ low, high }) => low < -PADDING_CELLS || high > PADDING_CELLS)) return undefined;
  const steady = findSteadyState(path.block, algebra);
  if (!steady) return undefined;

  const conditions: Condition[] = [];
  const bounds: Value[] = [];
  const addBound = (value: Value): void => {
    if (!bounds.some((known) => equal(known, value))) bounds.push(value);
  };
  for (const { value: tested, isZero } of [{ value: algebra.cell(0), isZero: false }, ...path.conditions]) {
    const value = steady.view.value(tested);
    const step = steady.stepOf(value);
    if (step === 0) {
      if (!isConstant(value)) conditions.push({ value, isZero });
      else if ((value.constant === 0) !== isZero) return undefined;
      continue;
    }
    const isOdd = step !== undefined && step % 2 === 1;
    const bound = boundOf ? boundOf(value, steady) : isOdd && algebra.add(ZERO, value, iterationFactor(step));
    if (!bound || isZero) return undefined;
    addBound(bound);
  }
  const countdowns = bounds.length;
  const costs = countdowns > 0 && steadyCosts(steady, context);
  if (!costs) return undefined;

  for (const { value, rises } of ramps(costs)) addBound(rises ? algebra.add(algebra.constant(-1), value, -1) : value);
  // The iteration before may have gone another way, so the scratch cells are not known to have settled.
  for (const [offset, value] of steady.settled) {
    conditions.push({ value: algebra.add(algebra.cell(offset), value, -1), isZero: true });
  }
  return { path, steady, costs, conditions, bounds, countdowns };
}

/** A shortcut over the whole stretch, for the loop at `open`. */
export function takeStretch(stretch: Stretch, open: number, isEntry: boolean, context: Context): Shortcut | undefined {
  const iterations = stretch.bounds.reduce((a, b) => context.algebra.min(a, b));
  const block = closedForm(open, stretch.steady, stretch.costs, iterations, isEntry, context);
  return block && { conditions: [...stretch.conditions, { value: iterations, isZero: false }], block };
}
