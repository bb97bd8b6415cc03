import fc from 'fast-check';
import { add, addition, amount, assignment, at, balanced, counterStep, joined, multiply } from './pieces.js';

/** Counts two cells down together, and does something else whenever the second gets to zero. */
export const countdown = fc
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
export const walkBack = fc
  .tuple(
    fc.integer({ min: 2, max: 9 }),
    fc.array(amount, { minLength: 1, maxLength: 4 }),
    fc.oneof(multiply, fc.constant('[-]')),
  )
  .map(([times, values, each]) => `${add(times)}[->${values.map((value) => `>${add(value)}`).join('')}[${each}<]<]`);

/** The cost of each iteration follows a second counter, which may wrap around on the way. */
export const ramp = fc
  .tuple(fc.integer({ min: 3, max: 12 }), fc.integer({ min: -4, max: 6 }), fc.constantFrom('-', '+'), fc.boolean())
  .map(([times, start, step, stepsFirst]) => {
    const copied = '[->+>+<<]>>[-<<+>>]<[-]<';
    return `${add(times)}>${add(start)}<[->${stepsFirst ? step + copied : copied + step}<]`;
  });

/** Only later iterations use a far cell, which may be off the tape. */
export const lateReach = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.constantFrom(-9, -4, 8, 60), fc.constantFrom('', '+', '++'), fc.nat(2))
  .map(([times, far, refill, shape]) => {
    const use = [`[-${at(far, '+')}]`, `[${at(far, '+')}[-]]`, `[>[-${at(far, '+')}]<[-]]>[-]${refill}<`][shape];
    return `${add(times)}[->${use}${refill}<]`;
  });

/** A cell with a known value is changed, or not, inside a loop, and is used afterwards. */
export const knownThenChanged = fc
  .tuple(
    assignment,
    fc.constantFrom(',', '+', '[-]', '[-]+', '.', '[-]++'),
    fc.constantFrom('[-]', '-', '.[-]'),
    multiply,
  )
  .map(([assign, change, end, use]) => `${assign}>,[<${change}>${end}]<${use}`);

/** A multiply loop that changes its counter in two places, so that neither alone says how it counts. */
export const splitCounter = fc
  .record({ start: fc.nat(9), first: fc.constantFrom(-1, -1, -3, 1, -2), last: fc.constantFrom(-1, -1, -2, 2, 1) })
  .map(({ start, first, last }) => `${add(start)}[${add(first)}>+<${add(last)}]`);
