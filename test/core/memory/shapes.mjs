// The jobs that take the most memory, for a program or an output of about `bytes`. Plain JavaScript, as a child process loads it.

const LONGEST_TAPE = 2 ** 26;
const fill = (unit, bytes) => unit.repeat(bytes / unit.length);
const nest = (inner, depth) => `${'['.repeat(depth)}${inner}${']'.repeat(depth)}`;
const repeated = (unit, options) => (bytes) => ({ program: fill(unit, bytes), ...options });
const ring = { tapeEdge: 'wrap' };
const profile = true;
const breakpoints = true;

/** Loops that are all different and all hot, so that as much is compiled as a program may have. */
function hotLoops(bytes, bodyOps) {
  const loops = [];
  let seed = 1;
  const next = (bound) => {
    seed = (seed * 48271) % 2147483647;
    return seed % bound;
  };
  for (let length = 0; length < bytes; length += loops.at(-1).length) {
    const parts = Array.from({ length: bodyOps / 10 }, () => {
      const far = 1 + next(9);
      return `${'+'.repeat(1 + next(5))}[${'>'.repeat(far)}+${'<'.repeat(far)}${['-', '-', '-[->+<]', '-,'][next(4)]}]>+<`;
    });
    loops.push(`-[>-[>${parts.join('')}<-]<-]`);
  }
  return loops.join('');
}

const tape = (program, machine) => (bytes) => ({
  program,
  machine: { cellBits: 32, tapeSize: Math.min(bytes, LONGEST_TAPE), ...machine },
});
const writing = (options) => (bytes) => ({ program: '+[.]', limits: { outputBytes: bytes }, ...options });
const comparing = (compare, token) => (bytes) => ({ compare, texts: [1, 2].map((side) => token(bytes, side)) });
const numbers = (bytes, side) => Array.from({ length: bytes / 6 }, (_, at) => (at + side).toString(36)).join('\n');

export const SHAPES = {
  '[]': repeated('[]'),
  '[] with a profile': repeated('[]', { profile }),
  '+>': repeated('+>', { machine: ring }),
  '[-]': repeated('[-]'),
  '-[-] with a profile': repeated('-[-]', { profile, machine: { cellBits: 32 } }),
  '.,': repeated('.,'),
  '+': repeated('+'),
  '>>>>+': repeated('>>>>+', { machine: ring }),
  'the most ops that are not packed': (bytes) => ({ program: fill('[]', bytes / 8 - 2).padEnd(bytes, '>') }),
  '+[,] in a loop': (bytes) => ({ program: `+[${fill('+[,]', bytes - 4)}]` }),
  '[>] in a loop': (bytes) => ({ program: `+[-${fill('[>]', bytes - 4)}]` }),
  'deep nests': repeated(`+${nest('-', 9999)}`),
  'deep nests with a profile': repeated(`+${nest('-', 9999)}`, { profile }),
  'checked cells': repeated('+-', { machine: { cellOverflow: 'error' } }),
  '# with breakpoints': repeated('#', { breakpoints }),
  '+# with breakpoints': repeated('+#', { breakpoints }),
  'line ends': (bytes) => ({ program: `${fill('\n', bytes - 2)}<+` }),
  'a comment beyond Latin-1': (bytes) => ({ program: `#!/bin/bf\n€${fill('[]', bytes - 16)}` }),
  'an unusual machine with a profile': repeated('+[-]', { profile, machine: { cellMin: -5, cellMax: 5 } }),
  'small hot loops': (bytes) => ({ program: hotLoops(bytes / 32, 10), limits: { timeMs: bytes / 4096 } }),
  'large hot loops': (bytes) => ({ program: hotLoops(bytes / 32, 500), limits: { timeMs: bytes / 4096 } }),
  ook: repeated('!??!', { language: 'ook' }),
  spoon: repeated('1', { language: 'spoon' }),
  fuckfuck: (bytes) => ({ program: `kerb${fill('!', bytes - 4)}`, language: 'fuckfuck' }),
  doublefuck: repeated('{}', { language: 'doublefuck' }),
  brainfork: repeated('[]', { language: 'brainfork' }),
  thrat: repeated(':', { language: 'thrat' }),
  l00p: repeated('&', { language: 'l00p' }),
  l33t: (bytes) => ({ program: `55 ${fill('x', bytes - 3)}`, language: 'l33t' }),
  'a high grid': repeated('\n', { language: 'path' }),
  'a wide grid': repeated('+', { language: 'snusp-bloated' }),
  calls: () => ({ program: '$!/@\\\n  \\=/', language: 'snusp-modular' }),
  forks: () => ({ program: `${'+>'.repeat(20_000)}+[Y+]`, language: 'brainfork' }),
  'a tape to the right': tape('+[>+]'),
  'a tape to the left': (bytes) => tape('+[<+]', { startCell: bytes - 1 })(bytes),
  'laps of a ring': (bytes) => ({ ...tape('+[>+]', ring)(bytes), limits: { steps: 9 * bytes } }),
  'a saved tape': (bytes) => ({ ...tape('+[>+]')(bytes / 4), saves: true }),
  'the tape of an unusual machine': (bytes) => tape('-[>-]', { cellMin: -5, cellMax: 5 })(bytes / 4),
  'saved pages': (bytes) => ({ ...tape('-[>-]', { cellMin: -5, cellMax: 5 })(bytes / 4), saves: true }),
  'a snapshot': (bytes) => ({ ...tape('-[>-]')(bytes / 16), limits: { tapeCells: bytes / 16 } }),
  output: writing(),
  'output of an unusual machine': writing({ machine: { cellMin: -5, cellMax: 5 } }),
  'tokens in any order': comparing({ by: 'tokens', ignoreOrder: true }, numbers),
  'one long number': comparing({ by: 'tokens', absoluteTolerance: 1, style: 'dmoj' }, (bytes, side) =>
    fill(`${side}_`, bytes),
  ),
  '[] to C': repeated('[]', { to: 'c' }),
  '+> to C': (bytes) => ({ program: fill('+>', bytes / 6), to: 'c' }),
  'deep nests to Python': (bytes) => ({ program: fill(nest('.', 9999), bytes / 32), to: 'python' }),
  '[] to Brainfuck': repeated('[]', { to: 'brainfuck' }),
  '+ to Ook!': (bytes) => ({ program: fill('+', bytes / 6), to: 'ook' }),
  '[] to an executable': repeated('[]', { to: 'elf' }),
  '[-] to an executable': repeated('[-]', { to: 'elf' }),
  'hot loops to an executable': (bytes) => ({ program: hotLoops(bytes / 4, 50), to: 'elf' }),
};
