import fc from 'fast-check';

const move = (by) => (by > 0 ? '>'.repeat(by) : '<'.repeat(-by));
const add = (by) => (by > 0 ? '+'.repeat(by) : '-'.repeat(-by));
const at = (offset, code) => move(offset) + code + move(-offset);
const joined = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength }).map((parts) => parts.join(''));
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const offset = fc.constantFrom(1, 2, -1, 3, 1, -2, 4, 2);
const amount = fc.constantFrom(1, 2, -1, 3, 1, 5, -2, 7);
const counterStep = fc.constantFrom('-', '-', '-', '-', '-', '-', '+', '---', '--', '-+-');

const addition = fc.tuple(offset, amount).map(([to, by]) => at(to, add(by)));
const multiply = fc.tuple(counterStep, joined(addition, 0, 3), fc.boolean()).map(([step, targets, stepsFirst]) => {
  return stepsFirst ? `[${step}${targets}]` : `[${targets}${step}]`;
});
const copy = fc
  .tuple(offset, offset)
  .map(([to, via]) => `[-${at(to, '+')}${at(via, '+')}]${at(via, `[-${at(-via, '+')}]`)}`);
const assignment = amount.map((by) => `[-]${add(by)}`);
const scan = fc.constantFrom(1, -1, 2, -2, 3, -3, 4, -4, 9, -9).map((stride) => `[${move(stride)}]`);

/** Code that comes back to its cell: the stuff of nested folds and flattened `if`s. */
const { balanced } = fc.letrec((tie) => ({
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

/** Anything at all, with loops that drift, read, write and never end. */
const { sequence } = fc.letrec((tie) => ({
  sequence: joined(tie('item'), 1, 5),
  loop: fc
    .tuple(fc.constantFrom('', '+', '++', '-'), tie('sequence'), fc.constantFrom('', '-', '>', '<', '->', '<<'))
    .map(([before, body, last]) => `${before}[${body}${last}]`),
  item: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    weighted(
      [4, amount.map(add)],
      [4, offset.map(move)],
      [4, balanced],
      [2, scan],
      [2, fc.constantFrom('.', ',', '.', ',', '#', '[]', '[><]', '[>+-<]', '\n', '\r\n', 'é😀')],
    ),
    tie('loop'),
  ),
}));

/** Fills some cells and comes back, so that the loops after it have work to do. */
const filling = fc.array(fc.constantFrom(0, 1, 2, 3, 4, 6, 1, 2), { maxLength: 7 }).map((values) => {
  return values.map((value) => `${add(value)}>`).join('') + move(-values.length);
});
const longScan = fc
  .tuple(
    fc.constantFrom(1, -1, 2, -2, 3, -3, 4, -4, 9),
    fc.integer({ min: 2, max: 40 }),
    fc.constantFrom('', '+', '+[-]'),
  )
  .map(([stride, length, grow]) => {
    const there = `${move(stride)}[${move(stride)}]${grow}`;
    const back = `${move(-stride)}[${move(-stride)}]`;
    return `${`${move(stride)}+`.repeat(length)}${move(-stride * (length + 1))}+++[-${move(stride)}${there}${back}${move(-stride)}]`;
  });
const repeated = (body) =>
  fc.tuple(filling, body, fc.integer({ min: 1, max: 5 }), fc.constantFrom(1, 3, 6)).map(([fill, code, times, gap]) => {
    return `${add(times)}[-${at(gap, fill + code)}]`;
  });

/** Counts two cells down together, and does something else whenever the second gets to zero. */
const countdown = fc
  .tuple(
    fc.integer({ min: 3, max: 30 }),
    fc.integer({ min: 0, max: 9 }),
    counterStep,
    fc.nat(2),
    balanced,
    joined(addition, 0, 1),
  )
  .map(([first, second, step, style, atZero, each]) => {
    const elseByMoving = `>+<${step}[>-]>[>>${atZero}<<<+++>->]<<`;
    const elseByCopy = `${step}>[-]+>[-]<<[->>+>+<<<]>>>[-<<<+>>>]<[<[-]>[-]]<[>>>${atZero}<<<<++++>-]<`;
    const saturating = `>+<[${step}>-]>[->]<<`;
    return `${add(first)}>${add(second)}<[->${[elseByMoving, elseByCopy, saturating][style]}${at(5, each)}<]`;
  });

/** Lays out a few cells and walks back over them, the same way in every iteration. */
const walkBack = fc
  .tuple(
    fc.integer({ min: 2, max: 9 }),
    fc.array(amount, { minLength: 1, maxLength: 4 }),
    fc.oneof(multiply, fc.constant('[-]')),
  )
  .map(([times, values, each]) => `${add(times)}[->${values.map((value) => `>${add(value)}`).join('')}[${each}<]<]`);

/** The cost of each iteration follows a second counter, which may wrap around on the way. */
const ramp = fc
  .tuple(fc.integer({ min: 3, max: 12 }), fc.integer({ min: -4, max: 6 }), fc.constantFrom('-', '+'), fc.boolean())
  .map(([times, start, step, stepsFirst]) => {
    const copied = '[->+>+<<]>>[-<<+>>]<[-]<';
    return `${add(times)}>${add(start)}<[->${stepsFirst ? step + copied : copied + step}<]`;
  });

/** Only later iterations use a far cell, which may be off the tape. */
const lateReach = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.constantFrom(-9, -4, 8, 60), fc.constantFrom('', '+', '++'), fc.nat(2))
  .map(([times, far, refill, shape]) => {
    const use = [`[-${at(far, '+')}]`, `[${at(far, '+')}[-]]`, `[>[-${at(far, '+')}]<[-]]>[-]${refill}<`][shape];
    return `${add(times)}[->${use}${refill}<]`;
  });

/** A cell with a known value is changed, or not, inside a loop, and is used afterwards. */
const knownThenChanged = fc
  .tuple(
    assignment,
    fc.constantFrom(',', '+', '[-]', '[-]+', '.', '[-]++'),
    fc.constantFrom('[-]', '-', '.[-]'),
    multiply,
  )
  .map(([assign, change, end, use]) => `${assign}>,[<${change}>${end}]<${use}`);

const special = fc.oneof(walkBack, countdown, countdown, ramp, lateReach, knownThenChanged);

export const programs = weighted(
  [3, fc.tuple(filling, sequence).map((parts) => parts.join(''))],
  [3, repeated(sequence)],
  [4, repeated(joined(balanced, 1, 3))],
  [2, fc.tuple(filling, balanced).map(([fill, code]) => `>>${fill}++${code}`)],
  [1, longScan],
  [1, countdown],
  [2, special],
  [3, repeated(special)],
);

export const machines = fc
  .record({
    cellBits: fc.constantFrom(8, 8, 16, 32),
    tapeSize: weighted(
      [2, fc.integer({ min: 1, max: 12 })],
      [2, fc.integer({ min: 13, max: 140 })],
      [3, fc.constant(1000)],
    ),
    start: fc.constantFrom(0, 0, 0.1, 0.3, 0.5, 0.5, 0.9, 0.999),
    eof: fc.constantFrom('zero', 'unchanged', 'minus-one'),
    tapeEdge: fc.constantFrom('error', 'error', 'wrap'),
    cellOverflow: fc.constantFrom('wrap', 'wrap', 'wrap', 'wrap', 'error'),
  })
  .map(({ start, ...machine }) => ({ ...machine, startCell: Math.floor(start * machine.tapeSize) }));

export const inputs = fc
  .array(fc.constantFrom(0, 1, 2, 3, 10, 128, 255), { maxLength: 6 })
  .map((bytes) => Uint8Array.from(bytes));
