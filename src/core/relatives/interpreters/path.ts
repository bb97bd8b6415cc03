import type { Relative, State } from '../interpreter.js';
import { act } from '../runtime/classic.js';
import type { Head } from '../runtime/tape.js';
import {
  commandUnder,
  type Grid,
  positionOfFill,
  reflect,
  scanGrid,
  symbolAt,
  turn,
  type Walker,
  walk,
  walkerAt,
} from '../text/grid.js';

interface PathState extends State {
  walker: Walker;
  head: Head;
}

/** Brainfuck's commands on a grid, with mirrors and turns in place of loops. */
export const path: Relative<Grid, PathState> = {
  parse: (text) => scanGrid(text, /^#![^\r\n]*\r?\n?/.exec(text)?.[0].length),

  start(grid, { cells }) {
    const walker = walkerAt(grid, grid.symbols.lastIndexOf('$'));
    return { at: commandUnder(walker, grid), walker, head: cells.newHead() };
  },

  step(state, grid, host) {
    const { walker, head } = state;
    const { cells } = host;
    const symbol = symbolAt(state.at, grid);
    switch (symbol) {
      case '}':
        cells.move(head, 1);
        break;
      case '{':
        if (head.pointer > 0 || cells.isRing) cells.move(head, -1);
        break;
      case '/':
      case '\\':
        reflect(walker, symbol);
        break;
      case '>':
      case '<':
        if (cells.get(head) !== 0) turn(walker, 0, symbol === '>' ? 1 : -1);
        break;
      case 'v':
      case '^':
        if (cells.get(head) !== 0) turn(walker, symbol === 'v' ? 1 : -1, 0);
        break;
      case '!':
        walk(walker);
        break;
      case '#':
        state.at = grid.length;
        return;
      default:
        act(symbol, head, host);
    }
    walk(walker);
    state.at = commandUnder(walker, grid);
  },

  shown: ({ head }) => [head],
  positionOffText: ({ walker }, grid, locate) => positionOfFill(walker, grid, locate),
};
