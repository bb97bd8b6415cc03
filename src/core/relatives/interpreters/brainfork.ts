import { withoutShebang } from '../../language/shebang.js';
import type { Host, Relative, State } from '../interpreter.js';
import { stepClassic } from '../runtime/classic.js';
import { type Head, PAGE_CELLS } from '../runtime/tape.js';
import { needRoomForThread } from '../runtime/threads.js';
import { type Bracketed, scanSymbols, withPartners } from '../text/symbols.js';

/** A child misses the round in which it is made, and the next. */
const MISSED_TURNS = 2;
/** Copying a page takes about as long as this many steps. */
const TICKS_PER_PAGE = PAGE_CELLS / 32;

interface Thread {
  at: number;
  head: Head;
  turnsToMiss: number;
}

interface BrainforkState extends State {
  /** Oldest first. In each round, each runs one command. */
  threads: Thread[];
  turn: number;
  /** The first thread's, which is kept when that ends. */
  first: Head;
}

/** Brainfuck with `Y`, which starts a thread on a copy of the tape. */
export const brainfork: Relative<Bracketed, BrainforkState> = {
  parse: (text, maxNesting) =>
    withPartners(scanSymbols(withoutShebang(text), '><+-.,[]Y'), ['[', ']'], text, maxNesting),

  start(_, { cells }) {
    const first = cells.newHead();
    return { at: 0, threads: [{ at: 0, head: first, turnsToMiss: 0 }], turn: 0, first };
  },

  step(state, code, host) {
    const { threads, at } = state;
    const thread = threads[state.turn];
    const symbol = code.symbols[at];
    if (symbol === 'Y') fork(thread, threads, host);
    thread.at = stepClassic(symbol, thread.head, at, code, host);
    state.turn++;
    findTurn(state, code, host);
  },

  shown: ({ threads, turn, first }, hasFaulted) => [hasFaulted ? threads[turn].head : first],
};

function fork(parent: Thread, threads: Thread[], host: Host): void {
  const { cells, memory } = host;
  const { tape } = parent.head;
  const pointer = cells.cellAt(parent.head, 1);
  cells.get(parent.head);
  cells.get({ tape, pointer });
  needRoomForThread(threads);
  const head = { tape: memory.copy(tape), pointer };
  try {
    cells.set(head, 1);
    cells.set(parent.head, 0);
  } catch (trap) {
    memory.release(head.tape);
    throw trap;
  }
  threads.push({ at: parent.at + 1, head, turnsToMiss: MISSED_TURNS });
  host.ticks -= TICKS_PER_PAGE * tape.pages.size;
}

/** Goes on from `state.turn` to a thread that runs a command. Those that have none left leave the list on the way. */
function findTurn(state: BrainforkState, { length }: Bracketed, { memory }: Host): void {
  const { threads } = state;
  while (threads.length > 0) {
    if (state.turn >= threads.length) state.turn = 0;
    const thread = threads[state.turn];
    if (thread.at === length) {
      threads.splice(state.turn, 1);
      if (thread.head !== state.first) memory.release(thread.head.tape);
    } else if (thread.turnsToMiss > 0) {
      thread.turnsToMiss--;
      state.turn++;
    } else {
      state.at = thread.at;
      return;
    }
  }
  state.at = length;
}
