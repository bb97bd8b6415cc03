import { iterationFactor } from '../bytecode/inverse.js';
import { type Algebra, equal, ONE, type Value, valueOfAtom, ZERO } from './algebra.js';
import { afterTest, Block } from './block.js';
import type { Context } from './context.js';
import { Count } from './count.js';
import { asOneBlock } from './flatten-ifs.js';
import { type Branch, branch, drifts, type Node } from './nodes.js';
import { findSteadyState, type SteadyState } from './steady-state.js';
import { Substitution } from './substitution.js';

/** Keeps every product in a count far from overflowing a float. */
const MAX_COUNT = 1e100;

/**
 * Pass: fold a counted loop whose inner loops are folded already. The first iterations run as written, until the
 * scratch cells have settled; the rest have a closed form, for the steps as well.
 *
 *     [->[->+>+<<]>>[-<<+>>]<<<]    =>    if (c0) {body;  c2 += c0 * c1;  steps += c0 * (10 + 16 * c1);  c0 = 0}
 *
 * With `skipsAhead` the closed form covers only the iterations that the steps left allow, and the interpreter gets
 * the remainder. That is how a step limit is found inside such a loop.
 */
export function foldNested(
  loop: Branch,
  skipsAhead: boolean,
  context: Context,
  tidy: (open: number, body: Node[]) => Branch,
): Branch | undefined {
  const { algebra, note } = context;
  const body = drifts(loop) ? undefined : asOneBlock(loop.body, algebra);
  const steady = body && findSteadyState(body, algebra);
  if (!body || !steady) return undefined;

  const remaining = algebra.add(ZERO, algebra.cell(0), iterationFactor(steady.step));
  const rest = closedForm(loop.open, body, steady, skipsAhead ? algebra.trial() : remaining, context);
  if (!rest) return undefined;
  note(skipsAhead ? 'skip-ahead' : 'fold-nested');

  let nodes: Node[] = [rest];
  if (skipsAhead) {
    rest.trial = remaining;
    nodes.push(branch('if', loop.open, [{ kind: 'leave', resume: loop.open + 1 }]));
  }
  let folded = tidy(loop.open, steady.warmUps === 0 ? nodes : [...loop.body, ...nodes]);
  for (let warmUp = 1; warmUp < steady.warmUps; warmUp++) {
    nodes = [...loop.body, folded];
    folded = tidy(loop.open, nodes);
  }
  return folded;
}

/** A block that does `iterations` steady iterations, which may be none. */
function closedForm(
  open: number,
  body: Block,
  steady: SteadyState,
  iterations: Value,
  context: Context,
): Block | undefined {
  const { algebra } = context;
  const block = new Block(algebra, afterTest(open));
  const counter = algebra.add(algebra.cell(0), iterations, steady.step);
  const atEnd = new Substitution(algebra, (offset) => (offset === 0 ? counter : algebra.cell(offset)));

  block.use(body.low, body.high);
  for (const { when, low, high } of body.reaches) {
    const condition = steady.view.value(when);
    block.useIf(steady.isFixed(condition) ? algebra.select(iterations, condition, ZERO) : iterations, low, high);
  }
  block.write(0, counter);
  for (const [offset, increment] of steady.increments) {
    block.write(offset, algebra.add(algebra.cell(offset), algebra.multiply(iterations, increment)));
  }
  for (const [offset, value] of steady.settled) if (!steady.isFixed(value)) block.write(offset, atEnd.value(value));

  const sums: [Count, Count][] = [[block.steps, steady.steps]];
  for (const [closeCommand, count] of body.tallies) {
    sums.push([block.tally(closeCommand), steady.view.addCount(new Count(), count)]);
  }
  const summed = sums.every(([sum, each]) => addOverIterations(sum, each, steady, iterations, context));
  return summed && block.steps.variableMax() < MAX_COUNT ? block : undefined;
}

/** Adds to `sum` what `each` comes to over all iterations. Returns false if that has no closed form here. */
function addOverIterations(sum: Count, each: Count, steady: SteadyState, iterations: Value, context: Context): boolean {
  const { algebra } = context;
  for (const { coefficient, factors } of each.allTerms()) {
    const fixed = factors.filter((atom) => steady.isFixed(valueOfAtom(atom)));
    const changing = factors.filter((atom) => !fixed.includes(atom));
    if (changing.length === 0) {
      sum.addTimes(algebra, coefficient, iterations, fixed);
      continue;
    }
    // A cost that follows the counter down is its last value in each iteration, plus a triangle.
    const value = changing[0].kind === 'wrap' ? changing[0].operands[0] : valueOfAtom(changing[0]);
    if (changing.length > 1 || steady.step !== algebra.maxCell || !followsCounter(value, algebra)) return false;
    const last = algebra.add(algebra.add(value, iterations, -1), ONE);
    sum.addTimes(algebra, coefficient, last, [...fixed, algebra.unsigned(iterations)]);
    sum.add(coefficient, [...fixed, algebra.triangle(iterations)]);
    context.note('fold-triangular');
  }
  return true;
}

/** The counter is at least 1 inside the loop, so neither it nor its predecessor wraps around on the way down. */
function followsCounter(value: Value, algebra: Algebra): boolean {
  return equal(value, algebra.cell(0)) || equal(value, algebra.add(algebra.cell(0), ONE, -1));
}
