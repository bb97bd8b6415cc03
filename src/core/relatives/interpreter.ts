import type { Profile } from '../engine/result.js';
import type { Position } from '../language/position.js';
import type { BitSet } from '../memory/bit-set.js';
import type { Cells } from './runtime/cells.js';
import type { Memory } from './runtime/memory.js';
import type { Ports } from './runtime/ports.js';
import type { Head } from './runtime/tape.js';

/** A parsed program. */
export interface Code {
  /** The number of commands. */
  length: number;
  /** The commands before which a run ends without a step. */
  exits?: Uint32Array;
}

export interface Listing extends Code {
  /** For each command, the string index where it starts. */
  textIndexes: BitSet;
  /** The memory that it holds. */
  sizeBytes: number;
}

/** All that a run has to remember. It is plain data, which `structuredClone` saves. */
export interface State {
  /** The next command: `length` once the run is over, and `offText` for one that the text does not have. */
  at: number;
}

export function offText(code: Code): number {
  return code.length + 1;
}

/** What every language's machine is made of. */
export interface Host {
  memory: Memory;
  cells: Cells;
  ports: Ports;
  seed: number;
  /** The steps until the next look at the clock. A step that takes long uses up more than its one. */
  ticks: number;
  /** How often a step counts in a profile: once, unless one lap of a cycle stands for many. */
  laps: number;
}

/** The plainest way to run a language. Limits, pauses and reports are `PlainExecution`'s. */
export interface Interpreter<C extends Code = Code, S extends State = State> {
  start(code: C, host: Host): S;
  /**
   * Executes the next command, and moves on to the one after it.
   * @throws Trap, having changed nothing.
   */
  step(state: S, code: C, host: Host): void;
  /** The tapes to report: one, or two in Doublefuck. */
  shown(state: S, hasFaulted: boolean): Head[];
  /** Where the next command would stand, if it is `offText`. */
  positionOffText?(state: S, code: C, locate: (commandIndex: number) => Position): Position;
  profile?(state: S, code: C, locate: (commandIndex: number) => Position): Profile | undefined;
  /** What the state takes beside its tapes, if that can be much. */
  extraBytes?(state: S): number;
}

/** A language that is more than a spelling of Brainfuck. */
export interface Relative<C extends Listing = Listing, S extends State = State> extends Interpreter<C, S> {
  /** @throws ProgramError */
  parse(text: string, maxNesting: number): C;
}
