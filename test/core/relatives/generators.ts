import fc from 'fast-check';

const of = (units, maxLength = 30) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });

/** Nested pairs of the given brackets around the given commands. */
function nested(commands, ...pairs) {
  const { sequence } = fc.letrec((tie) => ({
    sequence: fc.array(tie('item'), { minLength: 1, maxLength: 5 }).map((items) => items.join('')),
    item: fc.oneof(
      { maxDepth: 3 },
      of(commands, 6),
      fc.tuple(fc.constantFrom(...pairs), tie('sequence')).map(([[open, close], body]) => open + body + close),
    ),
  }));
  return sequence;
}

const grid = (cells) =>
  fc
    .tuple(fc.array(of([...cells], 12), { minLength: 1, maxLength: 6 }), fc.constantFrom('\n', '\r\n', '\r'))
    .map(([rows, lineEnd]) => rows.join(lineEnd));

/** Random grids are mostly left at once, so half of them get a ring of mirrors to run in. */
const grids = (cells) =>
  fc.oneof(
    grid(`${cells}//\\\\!$ 😀`),
    fc
      .tuple(...Array(3).fill(fc.string({ unit: fc.constantFrom(...cells), minLength: 6, maxLength: 6 })))
      .map(([start, top, bottom]) => `${start}!/${top}\\\n\n       \\${bottom}/`),
  );

/** Spells operations, given by their selectors. */
export function thrat(selectors) {
  let selector = 0;
  return [...selectors]
    .map((digit) => {
      const turns = (Number(digit) - selector + 10) % 10;
      selector = Number(digit);
      return `${';'.repeat(turns)}:`;
    })
    .join('');
}

/** Programs that parse, and mostly do something. */
export const PROGRAMS = {
  doublefuck: nested('>><++-.,vv^//\\:; ', '[]', '{}'),
  brainfork: nested('>><++-.,YY\n', '[]'),
  path: grids('++-.,}}{<>^v!#'),
  'snusp-core': grids('++-.,>><?!#'),
  'snusp-modular': grids('++-.,>><?!@@#'),
  'snusp-bloated': grids('++-.,>><?!@#&&:;%'),
  thrat: nested('01112334789', '56').map(thrat),
  l00p: nested('><++-.,:;0*_S#@$&', '()', '[]', ['(', '|+)'], ['[-|', ']']),
  l33t: fc
    .array(fc.constantFrom(...'0 1 1 2 3 4 5 6 7 7 8 9 55 99 x'.split(' ')), { size: 'medium' })
    .map((words) => words.join(' ')),
  aura: fc.string({ maxLength: 12, size: 'max' }),
};

export const inputs = fc
  .array(fc.constantFrom(0, 1, 10, 13, 13, 32, 45, 49, 57, 128, 255), { maxLength: 8 })
  .map((bytes) => Uint8Array.from(bytes));

const bound = (sign) =>
  fc.constantFrom(null, ...[0, 1, 2, 9, 127, 128, 255, 256, 1000, 2 ** 31, 2 ** 40].map((size) => sign * size + 0));

/** What may be laid over a usual machine. */
export const unusualOptions = fc.record(
  {
    cellMin: bound(-1),
    cellMax: bound(1),
    eof: fc.constantFrom('stop', 'error', 'minus-one', 'unchanged', 0, -1, 4, 256, -300, 2 ** 33),
    newline: fc.constantFrom('lf', 'crlf', 'cr'),
  },
  { requiredKeys: [] },
);
