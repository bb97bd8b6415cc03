import fc from 'fast-check';

export const move = (by) => (by > 0 ? '>'.repeat(by) : '<'.repeat(-by));
export const add = (by) => (by > 0 ? '+'.repeat(by) : '-'.repeat(-by));
export const at = (offset, code) => move(offset) + code + move(-offset);
export const joined = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((parts) => parts.join(''));
export const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

export const offset = fc.constantFrom(1, 2, -1, 3, 1, -2, 4, 2);
export const amount = fc.constantFrom(1, 2, -1, 3, 1, 5, -2, 7);
export const counterStep = fc.constantFrom('-', '-', '-', '-', '-', '-', '+', '---', '--', '-+-');

export const addition = fc.tuple(offset, amount).map(([to, by]) => at(to, add(by)));
export const multiply = fc
  .tuple(counterStep, joined(addition, 0, 3), fc.boolean())
  .map(([step, targets, stepsFirst]) => {
    return stepsFirst ? `[${step}${targets}]` : `[${targets}${step}]`;
  });
export const copy = fc
  .tuple(offset, offset)
  .map(([to, via]) => `[-${at(to, '+')}${at(via, '+')}]${at(via, `[-${at(-via, '+')}]`)}`);
export const assignment = amount.map((by) => `[-]${add(by)}`);
export const scan = fc.constantFrom(1, -1, 2, -2, 3, -3, 4, -4, 9, -9).map((stride) => `[${move(stride)}]`);

/** Code that comes back to its cell: the stuff of nested folds and flattened `if`s. */
export const { balanced } = fc.letrec((tie) => ({
  counted: fc.tuple(counterStep, joined(tie('statement'), 1, 3), fc.boolean()).map(([step, body, stepsFirst]) => {
    return stepsFirst ? `[${step}${body}]` : `[${body}${step}]`;
  }),
  once: joined(tie('statement'), 1, 2).map((body) => `[${body}[-]]`),
  statement: weighted([8, fc.tuple(offset, tie('balanced')).map(([to, code]) => at(to, code))], [1, copy]),
  balanced: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    weighted([3, amount.map(add)], [3, multiply], [3, copy], [3, assignment], [1, fc.constant('[-]')]),
    tie('counted'),
    tie('once'),
  ),
}));

/** Fills some cells and comes back, so that the loops after it have work to do. */
export const filling = fc.array(fc.constantFrom(0, 1, 2, 3, 4, 6, 1, 2), { maxLength: 7 }).map((values) => {
  return values.map((value) => `${add(value)}>`).join('') + move(-values.length);
});
export const repeated = (body) =>
  fc.tuple(filling, body, fc.integer({ min: 1, max: 5 }), fc.constantFrom(1, 3, 6)).map(([fill, code, times, gap]) => {
    return `${add(times)}[-${at(gap, fill + code)}]`;
  });
