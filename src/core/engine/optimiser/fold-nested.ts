import { iterationFactor } from '../bytecode/inverse.js';
import { closedForm, type Ramp, ramps, steadyCosts } from './closed-form.js';
import type { Context } from './context.js';
import { asOneBlock } from './flatten-ifs.js';
import { type Branch, drifts, type Node } from './nodes.js';
import { findSteadyState } from './steady-state.js';
import { equal, ONE, ZERO } from './values.js';

/**
 * Pass: fold a counted loop whose inner loops are folded already. The first iterations run as written, until the
 * scratch cells have settled; the rest have a closed form, for the steps as well.
 *
 *     [->[->+>+<<]>>[-<<+>>]<<<]    =>    if (c0) {body;  c2 += c0 * c1;  steps += c0 * (10 + 15 * c1);  c0 = 0}
 */
export function foldNested(
  loop: Branch,
  isEntry: boolean,
  context: Context,
  makeIf: (body: Node[]) => Branch,
): Branch | undefined {
  const { algebra } = context;
  const body = drifts(loop) ? undefined : asOneBlock(loop.body, algebra);
  const steady = body && findSteadyState(body, algebra);
  const step = steady?.counters.get(0)?.constant ?? 0;
  const costs = steady && step % 2 === 1 && steadyCosts(steady, context);
  if (!steady || !costs) return undefined;

  // The counter is at least 1 inside the loop, so neither it nor its predecessor wraps around on the way down.
  const counter = algebra.cell(0);
  const isSafe = ({ value, rises }: Ramp): boolean =>
    !rises && (equal(value, counter) || equal(value, algebra.add(counter, ONE, -1)));
  if (!ramps(costs).every(isSafe)) return undefined;
  const rest = closedForm(
    loop.open,
    steady,
    costs,
    algebra.add(ZERO, counter, iterationFactor(step)),
    isEntry,
    context,
  );
  if (!rest) return undefined;

  context.note('fold-nested');
  let folded = makeIf(steady.warmUps === 0 ? [rest] : [...loop.body, rest]);
  for (let warmUp = 1; warmUp < steady.warmUps; warmUp++) folded = makeIf([...loop.body, folded]);
  return folded;
}
