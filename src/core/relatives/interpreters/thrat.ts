import { withoutShebang } from '../../language/shebang.js';
import type { Relative, State } from '../interpreter.js';
import { stepClassic } from '../runtime/classic.js';
import type { Head } from '../runtime/tape.js';
import { type Bracketed, SymbolList, withPartners } from '../text/symbols.js';

const HALT = 'H';
const WRITE_NUMBER = 'N';
/** By the selector. */
const OPERATIONS = `${HALT}+-><[]${WRITE_NUMBER}.,`;

interface ThratState extends State {
  head: Head;
}

/** `;` turns a selector to the next of ten operations, and `:` adds that one to the program. */
export const thrat: Relative<Bracketed, ThratState> = {
  parse(text, maxNesting) {
    const list = new SymbolList(text.length);
    const plain = withoutShebang(text);
    for (let index = 0, selector = 0; index < plain.length; index++) {
      if (plain[index] === ';') selector = (selector + 1) % OPERATIONS.length;
      else if (plain[index] === ':') list.add(OPERATIONS.charCodeAt(selector), index);
    }
    return withPartners(list.finish(), ['[', ']'], text, maxNesting);
  },

  start: (_, { cells }) => ({ at: 0, head: cells.newHead() }),

  step(state, code, host) {
    const symbol = code.symbols[state.at];
    if (symbol === WRITE_NUMBER) host.ports.writeNumber(host.cells.get(state.head));
    state.at = symbol === HALT ? code.length : stepClassic(symbol, state.head, state.at, code, host);
  },

  shown: ({ head }) => [head],
};
