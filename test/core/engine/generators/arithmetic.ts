import fc from 'fast-check';
import { add, addition, at, counterStep, joined, move, multiply, weighted } from './pieces.js';

/** Divides in one of the usual ways, or nearly so: a spare command or a dirty scratch cell breaks the period. */
export const division = fc
  .record({
    dividend: fc.integer({ min: -3, max: 70 }),
    divisor: fc.integer({ min: 0, max: 9 }),
    style: fc.nat(5),
    step: fc.constantFrom('-', '-', '-', '-', '-', '-', '+', '---'),
    each: fc.constantFrom(
      '',
      '',
      '',
      at(7, '+'),
      at(-1, '-'),
      at(-1, '+'),
      at(7, '[-]+'),
      at(7, '[->+>+<<]>>[-<<+>>]<[-]<+'),
      at(-1, '-[>>>>>>>>+<<<<<<<<-]'),
    ),
    restart: fc.constantFrom(
      '',
      '',
      '',
      '',
      '+',
      at(6, '+'),
      at(6, '[-]++'),
      at(-2, '-'),
      at(-2, '+'),
      at(-3, '+'),
      at(6, '[->+<]'),
    ),
    dirt: fc.constantFrom('', '', '', at(2, '+'), at(2, '++'), at(2, '---'), at(4, '+'), at(-1, '+++++')),
  })
  .map(({ dividend, divisor, style, step, each, restart, dirt }) => {
    const bodies = [
      `>-[>+>>]>[${restart}+[-<+>]>+>>]<<<<<`,
      `>-[>+>>]>[${restart}[-<+>]+>+>>]<<<<<`,
      `>>+<-[>>>]>[${restart}[<+>-]>+>>]<<<<<`,
      `>->>>+<<<[>>>-]>>>[-<<${restart}<${add(divisor)}>>+>>>>]<<<<<<<`,
      `>+>>>+<<<[>>>-]>>>[-<<${restart}<${add(-divisor)}>>+>>>>]<<<<<<<`,
      `>>+<-[->>>+>+<<<<]>>>>[-<<<<+>>>>]+<[[-]>-<]>[-<<<${restart}[-<+>]>+>>]<<<<<`,
    ];
    return `>${add(dividend)}>${add(style === 4 ? -divisor : divisor)}<${dirt}[${step}${each}${bodies[style]}]`;
  });

/** Rungs that mostly count the tested cell the same way, and a value that may end among them or past them. */
export const ladder = fc
  .record({
    value: fc.integer({ min: -1, max: 9 }),
    step: fc.constantFrom('-', '-', '-', '+', '--'),
    rungs: fc.array(
      fc.tuple(
        fc.oneof(
          joined(addition, 0, 2),
          fc.constantFrom('', '>+<', '>+<', at(-1, add(20)), at(-1, add(140)), at(9, '+-')),
        ),
        weighted([10, fc.constant('')], [1, fc.constantFrom('-', '+', '.', '>', '#', '>.<', '>[-]<')]),
        weighted([30, fc.constant('')], [1, fc.constantFrom('>', '><', '+-', '>+<', '#')]),
      ),
      { minLength: 3, maxLength: 14 },
    ),
    inner: fc.oneof(multiply, fc.constantFrom('[>]', '[.[-]]', '[<]', '[>+++<[-]]', '[]')),
    isRead: fc.boolean(),
  })
  .map(({ value, step, rungs, inner, isRead }) => {
    const nest = rungs.reduceRight(
      (inside, [adds, before, after]) => `[${step}${adds}${before}${inside}${after}]`,
      inner,
    );
    return `${isRead ? ',' : ''}${add(step === '+' ? -value : value * step.length)}${nest}`;
  });

/** A known count of turns of a few cells, which no closed form covers. */
export const rotation = fc
  .tuple(
    fc.integer({ min: 1, max: 7 }),
    counterStep,
    fc.integer({ min: 2, max: 4 }),
    joined(addition, 0, 1),
    fc.constantFrom('', '', '', '.', '>', '>[-<+>]<', '>[-<->]<'),
  )
  .map(([turns, step, cells, extra, odd]) => {
    const turn = `>[-${at(cells, '+')}]${'>[-<+>]'.repeat(cells)}${move(-cells - 1)}`;
    return `[-]${add(step === '+' ? -turns : turns)}[${step}${turn}${extra}${odd}]`;
  });
