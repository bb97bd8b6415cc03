import { Block } from './block.js';
import { closedForm } from './closed-form.js';
import type { Context } from './context.js';
import type { Condition, Shortcut } from './nodes.js';
import type { Path } from './paths.js';
import { type BoundOf, findStretch, type Stretch, takeStretch } from './stretch.js';
import { Substitution } from './substitution.js';
import { equal, isConstant, ONE, type Value, ZERO } from './values.js';

/**
 * Pass: fold the period of a loop that starts a counter over each time it runs out, as division does. One iteration
 * along another path, and then a whole stretch, are a period. If that leaves the counter as it was, the other bounds
 * say how many periods there are.
 *
 *     [->-[>+>>]>[+[-<+>]>+>>]<<<<<]    =>    ...  if (c1 == 1) {n = c0 / (c2 + 1);  c0 -= n * (c2 + 1);  c3 += n}
 */
export function foldPeriod(
  usual: Stretch,
  paths: Path[],
  open: number,
  isEntry: boolean,
  context: Context,
): Shortcut | undefined {
  if (usual.bounds.length !== 2 || usual.countdowns !== 2) return undefined;
  // The first bound comes from the loop's own test, which cannot start over.
  const [long, short] = usual.bounds;
  const { algebra } = context;
  const restarts = paths.filter(({ conditions }) =>
    conditions.some(({ value, isZero }) => isZero && isSameUpToSign(usual.steady.view.value(value), short, context)),
  );
  const stretch = restarts.length > 0 && closedForm(open, usual.steady, usual.costs, short, false, context);
  if (!stretch) return undefined;

  for (const restart of restarts) {
    const after = new Substitution(algebra, (offset) => restart.block.read(offset), { expands: true });
    const length = algebra.add(after.value(short), ONE);
    const conditions: Condition[] = [
      ...restart.conditions,
      ...usual.conditions.map(({ value, isZero }) => ({ value: after.value(value), isZero })),
      { value: length, isZero: false },
      // This lasts the stretch if it lasts a period.
      { value: algebra.add(after.value(long), ONE), isZero: false },
    ];
    const block = new Block(algebra, 0).append(restart.block).append(stretch);
    const period = findStretch({ block, conditions }, context, periodsOf(block, length, context));
    if (!period || period.steady.stepOf(period.steady.view.value(algebra.add(after.value(long), ONE))) === 0) continue;
    const shortcut = takeStretch(period, open, isEntry, context);
    if (!shortcut) continue;
    context.note('fold-period');
    return shortcut;
  }
  return undefined;
}

/** A value that each period lowers by its length lasts as many periods as that goes into it. */
function periodsOf(period: Block, length: Value, { algebra }: Context): BoundOf {
  return (value, { view, stepOf }) => {
    const fixedLength = view.value(length);
    if (stepOf(fixedLength) !== 0 || (isConstant(fixedLength) && fixedLength.constant === 0)) return undefined;
    const next = new Substitution(algebra, (offset) => view.value(period.read(offset)), { expands: true });
    const drop = algebra.add(value, next.value(value), -1);
    return equal(drop, fixedLength) ? algebra.quotient(value, fixedLength) : undefined;
  };
}

function isSameUpToSign(a: Value, b: Value, { algebra }: Context): boolean {
  return equal(a, b) || equal(algebra.add(a, b), ZERO);
}
