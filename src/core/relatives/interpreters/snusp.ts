import { willAllocate } from '../../memory/meter.js';
import type { Host, Relative, State } from '../interpreter.js';
import { act } from '../runtime/classic.js';
import { draw, type Random } from '../runtime/random.js';
import { blankTape, type Head, type Tape } from '../runtime/tape.js';
import { needRoomForThread } from '../runtime/threads.js';
import { Trap } from '../runtime/trap.js';
import {
  commandUnder,
  copyOf,
  type Grid,
  positionOfFill,
  reflect,
  scanGrid,
  symbolAt,
  type Walker,
  walk,
  walkerAt,
} from '../text/grid.js';

/** Of all threads together. */
const MAX_CALLS = 65_536;
const MAX_ROWS = 4096;
const BYTES_PER_CALL = 56;
/** With its place in the stack, and what the stack leaves behind as it grows. */
const TAKEN_BYTES_PER_CALL = 80;
const BYTES_PER_ROW = 384;

/** Each has the commands of those before it. */
export const enum Level {
  Core,
  Modular,
  Bloated,
}

interface Thread {
  walker: Walker;
  head: Head;
  /** Where each call that is under way stood at its `@`. */
  calls: Walker[];
}

interface SnuspState extends State {
  threads: Thread[];
  turn: number;
  /** The thread whose turn it is, or the last to end. */
  thread: Thread;
  rows: Map<number, Tape>;
  callCount: number;
  random: Random;
}

/** Brainfuck's commands on a grid, with mirrors and skips. Modular adds calls, and Bloated threads, rows and chance. */
export function snusp(level: Level): Relative<Grid, SnuspState> {
  return {
    parse: (text) => scanGrid(text),

    start(grid, { cells, seed }) {
      const thread = { walker: walkerAt(grid, grid.symbols.indexOf('$')), head: cells.newHead(), calls: [] };
      const rows = new Map([[0, thread.head.tape]]);
      const at = commandUnder(thread.walker, grid);
      return { at, threads: [thread], turn: 0, thread, rows, callCount: 0, random: { counter: seed | 0 } };
    },

    step(state, grid, host) {
      const { walker, head, calls } = state.thread;
      const symbol = symbolAt(state.at, grid);
      const isEnd = symbol === '#' && level >= Level.Modular && calls.length === 0;
      if (symbol === '/' || symbol === '\\') reflect(walker, symbol);
      else if (symbol === '!' || (symbol === '?' && host.cells.get(head) === 0)) walk(walker);
      else act(symbol, head, host);
      if (level >= Level.Modular && !isEnd) stepModular(symbol, state);
      if (level >= Level.Bloated) stepBloated(symbol, state, host);
      walk(state.thread.walker);
      passTurn(state, grid, isEnd);
    },

    shown: ({ thread }) => [thread.head],
    positionOffText: ({ thread }, grid, locate) => positionOfFill(thread.walker, grid, locate),
    extraBytes: ({ callCount }) => BYTES_PER_CALL * callCount,
  };
}

function stepModular(symbol: string, state: SnuspState): void {
  const { thread } = state;
  if (symbol === '@') {
    if (state.callCount === MAX_CALLS)
      throw new Trap('depth_limit', `Calls may be ${MAX_CALLS} deep, and this would go deeper.`);
    willAllocate(TAKEN_BYTES_PER_CALL);
    state.callCount++;
    thread.calls.push(copyOf(thread.walker));
  } else if (symbol === '#') {
    state.callCount--;
    thread.walker = thread.calls.pop() as Walker;
    walk(thread.walker);
  }
}

function stepBloated(symbol: string, state: SnuspState, { cells }: Host): void {
  const { walker, head } = state.thread;
  if (symbol === ':' || symbol === ';') {
    head.tape = tapeOfRow(state.rows, head.tape.row + (symbol === ':' ? -1 : 1));
  } else if (symbol === '%') {
    const value = cells.get(head);
    const random = { counter: state.random.counter };
    cells.set(head, Math.min(value, 0) + draw(random, Math.abs(value)));
    state.random = random;
  } else if (symbol === '&') {
    needRoomForThread(state.threads);
    walk(walker);
    state.threads.push({ walker: copyOf(walker), head: { tape: head.tape, pointer: head.pointer }, calls: [] });
  }
}

function tapeOfRow(rows: Map<number, Tape>, row: number): Tape {
  const known = rows.get(row);
  if (known) return known;
  if (rows.size === MAX_ROWS)
    throw new Trap('memory_limit', `A run may visit ${MAX_ROWS} rows of memory, and this would be another.`);
  willAllocate(BYTES_PER_ROW);
  const tape = blankTape(false, row);
  rows.set(row, tape);
  return tape;
}

/**
 * A thread that is off the grid takes a turn to leave the list. The next turn is always at the next index, so the one
 * that slides into a freed place misses a turn.
 */
function passTurn(state: SnuspState, grid: Grid, hasEnded: boolean): void {
  const { threads } = state;
  for (let leaves = hasEnded; ; leaves = true) {
    if (leaves) state.callCount -= threads.splice(state.turn, 1)[0].calls.length;
    state.at = grid.length;
    if (threads.length === 0) return;
    state.turn = (state.turn + 1) % threads.length;
    state.thread = threads[state.turn];
    state.at = commandUnder(state.thread.walker, grid);
    if (state.at !== grid.length) return;
  }
}
