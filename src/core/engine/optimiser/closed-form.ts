import { Block } from './block.js';
import type { Context } from './context.js';
import { Count } from './count.js';
import { afterTest } from './places.js';
import { later, type SteadyState } from './steady-state.js';
import { type Atom, ONE, type Value, valueOfAtom, ZERO } from './values.js';

/** Keeps every product in a count far from overflowing a float. */
const MAX_COUNT = 1e100;

/** A value that the cost of an iteration depends on, and that goes up or down by one in each. */
export interface Ramp {
  value: Value;
  rises: boolean;
}

interface SteadyTerm {
  coefficient: number;
  fixed: Atom[];
  ramp?: Ramp;
}

/** What one steady iteration costs: its steps, under no key, and its tallies. */
export type SteadyCosts = Map<number | undefined, SteadyTerm[]>;

/** Undefined unless each term of each cost is fixed, but for at most one ramp. */
export function steadyCosts({ body, view, stepOf }: SteadyState, { algebra }: Context): SteadyCosts | undefined {
  const costs: SteadyCosts = new Map();
  for (const [key, count] of [[undefined, body.steps] as const, ...body.tallies]) {
    const terms: SteadyTerm[] = [];
    for (const { coefficient, factors } of view.addCount(new Count(), count).allTerms()) {
      const term: SteadyTerm = { coefficient, fixed: [] };
      for (const atom of factors) {
        const value = atom.kind === 'wrap' || atom.kind === 'triangle' ? atom.operands[0] : valueOfAtom(atom);
        const step = stepOf(value);
        if (step === 0) term.fixed.push(atom);
        else if (term.ramp || atom.kind === 'triangle' || (step !== 1 && step !== algebra.maxCell)) return undefined;
        else term.ramp = { value, rises: step === 1 };
      }
      terms.push(term);
    }
    costs.set(key, terms);
  }
  return costs;
}

export function ramps(costs: SteadyCosts): Ramp[] {
  return [...costs.values()].flatMap((terms) => terms.flatMap(({ ramp }) => ramp ?? []));
}

/**
 * A block that does `count` steady iterations of the loop at `open`. They may be none, and no ramp may wrap around
 * in them. If `isTrial`, the block does only as many as the steps left allow, and leaves the rest to the interpreter:
 * that is how a step limit is found inside a folded loop.
 */
export function closedForm(
  open: number,
  steady: SteadyState,
  costs: SteadyCosts,
  count: Value,
  isTrial: boolean,
  { algebra, note }: Context,
): Block | undefined {
  const { body, view, stepOf } = steady;
  const iterations = isTrial ? algebra.trial() : count;
  const block = new Block(algebra, afterTest(open));
  if (isTrial) block.trial = count;

  block.use(body.low, body.high);
  for (const { when, low, high } of body.reaches) {
    const condition = view.value(when);
    block.useIf(stepOf(condition) === 0 ? algebra.select(iterations, condition, ZERO) : iterations, low, high);
  }

  const atEnd = later(steady.counters, iterations, algebra);
  for (const [offset, increment] of [...steady.counters, ...steady.increments]) {
    block.write(offset, algebra.add(algebra.cell(offset), algebra.multiply(iterations, increment)));
  }
  for (const [offset, value] of steady.settled) if (stepOf(value) !== 0) block.write(offset, atEnd.value(value));

  for (const [key, terms] of costs) {
    const sum = key === undefined ? block.steps : block.tally(key);
    for (const { coefficient, fixed, ramp } of terms) {
      if (!ramp) {
        sum.addTimes(algebra, coefficient, iterations, fixed);
        continue;
      }
      // A ramp adds up to its least value in each iteration, plus a triangle.
      const least = ramp.rises ? ramp.value : algebra.add(algebra.add(ramp.value, iterations, -1), ONE);
      sum.addTimes(algebra, coefficient, least, [...fixed, algebra.unsigned(iterations)]);
      sum.add(coefficient, [...fixed, algebra.triangle(iterations)]);
      note('fold-triangular');
    }
  }
  if (isTrial) note('skip-ahead');
  return block.steps.variableMax() < MAX_COUNT ? block : undefined;
}
