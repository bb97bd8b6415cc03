import type { Algebra } from './algebra.js';
import type { Block } from './block.js';
import { Substitution } from './substitution.js';
import { equal, isConstant, readsAny, type Value } from './values.js';

/** What every iteration of a loop does once its first few have set up the scratch cells. Other cells are *fixed*. */
export interface SteadyState {
  body: Block;
  /** Iterations before the state is steady. */
  warmUps: number;
  /** Cells that grow by a constant in each iteration. */
  counters: Map<number, Value>;
  /** Cells that grow by an amount made of fixed cells. Nothing reads them. */
  increments: Map<number, Value>;
  /** Cells that are a function of counters and fixed cells at the top of each iteration. */
  settled: Map<number, Value>;
  /** Rewrites what the body computes into what it computes in the steady state. */
  view: Substitution;
  /** What an iteration adds to a value of the steady state, if that is a constant: 0 for a value that is fixed. */
  stepOf: (value: Value) => number | undefined;
}

/** Two are enough for a copy through a scratch cell into a cell that is cleared first. */
const MAX_WARM_UPS = 2;

/** Rewrites a value into the same value `iterations` later. */
export function later(counters: ReadonlyMap<number, Value>, iterations: Value, algebra: Algebra): Substitution {
  const advanced = (offset: number): Value =>
    algebra.add(algebra.cell(offset), iterations, counters.get(offset)?.constant ?? 0);
  return new Substitution(algebra, advanced, { expands: true });
}

/** Finds the steady state of a loop with this body by induction: assume what one iteration settles, and look again. */
export function findSteadyState(body: Block, algebra: Algebra): SteadyState | undefined {
  let settled = new Map<number, Value>();
  for (let warmUps = 0; warmUps <= MAX_WARM_UPS; warmUps++) {
    const assumed = settled;
    const view = new Substitution(algebra, (offset) => assumed.get(offset) ?? algebra.cell(offset), { expands: true });
    const counters = new Map<number, Value>();
    const others = new Map<number, Value>();
    for (const [offset, written] of body.writes) {
      const value = view.value(written);
      const change = algebra.add(value, algebra.cell(offset), -1);
      if (!isConstant(change)) others.set(offset, value);
      else if (change.constant !== 0) counters.set(offset, change);
    }
    const oneEarlier = later(counters, algebra.constant(-1), algebra);

    settled = new Map();
    const increments = new Map<number, Value>();
    let isSteady = true;
    for (const [offset, value] of others) {
      if (readsAny(value, others)) {
        const increment = algebra.add(value, algebra.cell(offset), -1);
        increments.set(offset, increment);
        isSteady &&= !assumed.has(offset) && !readsAny(increment, others) && !readsAny(increment, counters);
      } else {
        const atNextTop = oneEarlier.value(value);
        settled.set(offset, atNextTop);
        isSteady &&= equal(atNextTop, assumed.get(offset) ?? algebra.cell(offset));
      }
    }
    if (isSteady) {
      const stepOf = (value: Value): number | undefined => {
        if (readsAny(value, others)) return undefined;
        if (!readsAny(value, counters)) return 0;
        const change = algebra.add(value, oneEarlier.value(value), -1);
        return isConstant(change) ? change.constant : undefined;
      };
      return { body, warmUps, counters, increments, settled, view, stepOf };
    }
    if (settled.size === 0) return undefined;
  }
  return undefined;
}
