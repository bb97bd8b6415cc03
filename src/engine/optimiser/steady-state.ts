import { type Algebra, collectAtoms, equal, isConstant, type Value } from './algebra.js';
import type { Block } from './block.js';
import { Count } from './count.js';
import { Substitution } from './substitution.js';

/** What every iteration of a loop does once its first few have set up the scratch cells. */
export interface SteadyState {
  /** Iterations before the state is steady. */
  warmUps: number;
  /** The odd number that an iteration adds to the tested cell, the counter. */
  step: number;
  /** Cells that grow by the same amount in each iteration. */
  increments: Map<number, Value>;
  /** Cells that are a function of the counter and of fixed cells at the top of each iteration. */
  settled: Map<number, Value>;
  /** Rewrites what the body computes into what it computes in the steady state. */
  view: Substitution;
  /** Whether a value of the steady state is the same in every iteration. */
  isFixed: (value: Value) => boolean;
  /** The body's steps in the steady state. */
  steps: Count;
}

/** Two are enough for a copy through a scratch cell into a cell that is cleared first. */
const MAX_WARM_UPS = 2;

/** Finds the steady state of a loop with this body by induction: assume what one iteration settles, and look again. */
export function findSteadyState(body: Block, algebra: Algebra): SteadyState | undefined {
  const counter = algebra.cell(0);
  let settled = new Map<number, Value>();
  for (let warmUps = 0; warmUps <= MAX_WARM_UPS; warmUps++) {
    const assumed = settled;
    const view = new Substitution(algebra, (offset) => assumed.get(offset) ?? algebra.cell(offset), true);
    const after = new Map([...body.writes].map(([offset, value]) => [offset, view.value(value)]));
    const isChanging = (offset: number): boolean =>
      !equal(after.get(offset) ?? algebra.cell(offset), algebra.cell(offset));
    const readsOnly = (value: Value, allowed: (offset: number) => boolean): boolean =>
      [...collectAtoms(value, new Set())].every((atom) => atom.kind !== 'cell' || allowed(atom.offset));
    const isFixed = (value: Value): boolean => readsOnly(value, (offset) => !isChanging(offset));

    const change = algebra.add(after.get(0) ?? counter, counter, -1);
    const counts = isConstant(change) && change.constant % 2 === 1;
    const counterBefore = algebra.add(counter, change, -1);
    const inNextIteration = new Substitution(
      algebra,
      (offset) => (offset === 0 ? counterBefore : algebra.cell(offset)),
      true,
    );

    settled = new Map();
    const increments = new Map<number, Value>();
    let isSteady = counts;
    for (const [offset, value] of after) {
      if (offset === 0 || !isChanging(offset)) continue;
      if (readsOnly(value, (read) => (read === 0 ? counts : !isChanging(read)))) {
        const next = counts ? inNextIteration.value(value) : value;
        settled.set(offset, next);
        isSteady &&= equal(next, assumed.get(offset) ?? algebra.cell(offset));
      } else {
        const increment = algebra.add(value, algebra.cell(offset), -1);
        increments.set(offset, increment);
        isSteady &&= !assumed.has(offset) && isFixed(increment);
      }
    }
    if (isSteady) {
      const steps = view.addCount(new Count(), body.steps);
      return { warmUps, step: change.constant, increments, settled, view, isFixed, steps };
    }
    if (settled.size === 0) return undefined;
  }
  return undefined;
}
