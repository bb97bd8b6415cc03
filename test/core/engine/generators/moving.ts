import fc from 'fast-check';
import { add, amount, at, filling, move, multiply } from './pieces.js';

export const longScan = fc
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

const stride = fc.constantFrom(1, -1, 2, -2, 3, -3, 5, -6);

/** Marks `length` cells a stride apart, from this one on, and comes back. */
const trail = (by, length, mark = '+') => `${mark}${move(by)}`.repeat(length) + move(-by * length);

/** Walks a trail, which may end at the tape's edge, and works on cells behind, under or ahead of the pointer. */
export const walk = fc
  .record({
    by: stride,
    length: fc.constantFrom(1, 2, 3, 5, 8, 13, 40),
    mark: fc.constantFrom('+', '++', '+++++', '-', '+>++<'),
    works: fc.array(
      fc.tuple(
        fc.constantFrom(0, 0, 0, -1, -1, -2, 1),
        fc.oneof(
          amount.map(add),
          fc.constantFrom('carry', 'back', 'copy', '[-]', '+-', '.', ',', '[>+<[-]]'),
          multiply,
        ),
      ),
      { minLength: 1, maxLength: 3 },
    ),
    after: fc.constantFrom('', '', '+', '>+<', '<+>', '[-]'),
  })
  .map(({ by, length, mark, works, after }) => {
    const named = {
      carry: `[-${at(by, '+')}]${at(by, '-')}`,
      back: `[-${at(-by, '+')}]`,
      copy: `${at(7, '[-]')}[-${at(by, '+')}${at(7, '+')}]${at(7, `[-${at(-7, '+')}]`)}`,
    };
    const body = works.map(([ahead, work]) => at(Math.sign(by) * ahead, named[work] ?? work)).join('');
    return `${trail(by, length, mark)}[${body}${move(by)}]${after}`;
  });

/** Goes along a trail and back for each unit of a counter. An addition may land on the trail, the counter or a stop. */
export const shuttle = fc
  .record({
    by: stride,
    length: fc.integer({ min: 0, max: 5 }),
    count: fc.constantFrom(1, 2, 3, 4, 7, 12),
    step: fc.constantFrom('-', '-', '-', '-', '-', '-', '+', '--', ''),
    stepsFirst: fc.boolean(),
    // In strides: 2 puts a zero between the counter and the trail, and 1 makes the counter part of the trail.
    gap: fc.constantFrom(2, 2, 1),
    far: fc.tuple(
      fc.constantFrom(1, 1, -1, -2, -3, -4, 0),
      fc.constantFrom(0, 0, 1),
      fc.constantFrom('+', '-', '+++', '--', '[-]+', '.'),
    ),
    near: fc.tuple(fc.constantFrom(1, 1, -1, 2, 3, 4, 5, 6, 7), fc.constantFrom('', '', '+', '-')),
    slip: fc.constantFrom(0, 0, 0, 0, 0, 1, -1),
    mark: fc.constantFrom('+', '++', '+++', '--'),
  })
  .map(({ by, length, count, step, stepsFirst, gap, far, near, slip, mark }) => {
    const [there, back] = [move(by), move(-by)];
    const trip = `${move(gap * by)}[${there}]${at(far[0] * by + far[1], far[2])}${back}[${back}]${move((gap === 2 ? -by : by) + slip)}`;
    const body = stepsFirst ? trip + at(near[0] * by, near[1]) : at(near[0] * by, near[1]) + trip;
    const setUp = `${move(by)}${at(gap * by, trail(by, length, mark))}${at(1, add(slip * slip * 5))}${add(count)}`;
    return `${setUp}[${stepsFirst ? step + body : body + step}]`;
  });

/** Goes to and fro on a trail, and meanwhile cuts it, mends it, or slips off it onto a neighbouring one. */
export const toAndFro = fc
  .record({
    by: fc.constantFrom(1, -1, 2, -2, 3, 5, -5, 5, -6),
    length: fc.constantFrom(2, 3, 5, 7, 9, 12),
    mark: fc.constantFrom('+', '+', '++', '+>+<'),
    acts: fc.array(
      fc.record({
        kind: fc.constantFrom(
          ...'trip trip trip trip scan hop poke poke cutTwice walk cutBehind leap slip maybe'.split(' '),
        ),
        way: fc.constantFrom(1, -1),
        strides: fc.constantFrom(0, 1, -1, 2, -2, 3, 4, -4, 6),
        poke: fc.constantFrom('[-]', '-', '-', '+', '[-]+', ',', '>[-]<', '>[-<->]<', '>+[<[-]>[-].]<', ''),
      }),
      { minLength: 2, maxLength: 7 },
    ),
    isLoop: fc.boolean(),
  })
  .map(({ by, length, mark, acts, isLoop }) => {
    const scan = (stride) => `[${move(stride)}]${move(-stride)}`;
    const trip = (stride, between = '') => scan(stride) + between + scan(-stride);
    const body = acts.map(({ kind, way, strides, poke }) => {
      const poked = at(strides * by, poke);
      return {
        trip: trip(by),
        scan: scan(way * by),
        hop: move(strides * by),
        poke: trip(by, at(-strides * by, poke) + (way > 0 ? at(-(strides + 2) * by, poke) : '')),
        cutTwice: `${scan(by)}[-]${at(-(Math.abs(strides) + 2) * by, '[-]')}${move(-by)}${scan(-by)}`,
        cutBehind: `[>.<${at(-4 * by, '[-]')}${move(by)}]${move(-by)}${scan(-by)}`,
        walk: `[${strides % 2 === 0 ? poke : poked}${move(way * by)}]${move(-way * by)}`,
        leap: `[${move(way * (strides > 0 ? 2 * by : by + 1))}]${move(-way * by)}`,
        slip: move(way),
        maybe: `[${poked}[${move(way * by)}]${strides === 1 ? '>[-]' : ''}]${move(-way * by)}`,
      }[kind];
    });
    const whole = trip(by) + body.join('') + trip(by);
    return `${move(2 * by)}${trail(by, length, mark)}${isLoop ? `[${whole}${at(by * 2, '-')}]` : whole}`;
  });

/** The same loop several times over, on other values, and sometimes with a small difference. */
export const copies = (loops) =>
  fc
    .tuple(
      loops,
      fc.array(fc.tuple(filling, fc.constantFrom(0, 1, 7), fc.nat(99), fc.nat(9)), { minLength: 2, maxLength: 3 }),
    )
    .map(([loop, places]) =>
      places
        .map(([fill, by, where, change]) => {
          const [from, to] = [
            ['+', '-'],
            ['>', '<'],
            ['+', '++-'],
            ['.', ','],
            ['+-', '..'],
          ][change] ?? ['', ''];
          const cut = Math.floor((where * loop.length) / 100);
          return move(by) + fill + loop.slice(0, cut) + loop.slice(cut).replace(from, to);
        })
        .join(''),
    );
