import { withoutShebang } from '../../language/shebang.js';
import type { Relative, State } from '../interpreter.js';
import { stepClassic } from '../runtime/classic.js';
import type { Head } from '../runtime/tape.js';
import { type Bracketed, scanSymbols, withPartners } from '../text/symbols.js';

/** Each command of the second tape stands where its twin does in those of the first. */
const FIRST_TAPE = '><+-.,[]';
const SECOND_TAPE = 'v^/\\:;{}';

interface DoublefuckState extends State {
  first: Head;
  second: Head;
}

/** Brainfuck with two tapes. */
export const doublefuck: Relative<Bracketed, DoublefuckState> = {
  parse: (text, maxNesting) =>
    withPartners(scanSymbols(withoutShebang(text), FIRST_TAPE + SECOND_TAPE), ['[{', ']}'], text, maxNesting),

  start: (_, { cells }) => ({ at: 0, first: cells.newHead(), second: cells.newHead(false) }),

  step(state, code, host) {
    const symbol = code.symbols[state.at];
    const twin = SECOND_TAPE.indexOf(symbol);
    state.at =
      twin < 0
        ? stepClassic(symbol, state.first, state.at, code, host)
        : stepClassic(FIRST_TAPE[twin], state.second, state.at, code, host);
  },

  shown: ({ first, second }) => [first, second],
};
