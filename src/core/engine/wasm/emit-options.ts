import type { Context } from '../optimiser/context.js';
import type { Exit } from './convention.js';

/** The sides on which the program works so near the tape's end that a check must not ask for more than it needs. */
export interface Edges {
  left: boolean;
  right: boolean;
}

export interface EmitOptions extends Context {
  cellBytes: number;
  /** The first op of the piece. */
  piece: number;
  isShared: boolean;
  edges: Edges;
  /** Steps that the run has beyond its fuel, so that cheap blocks need no check. */
  slackSteps: number;
  /** A block that can cost more than this pays from the reserve, not from the fuel. */
  largeSteps: number;
  /** The most cells that the tape's window has while this code runs. It bounds what a walk can cost. */
  windowCells: number;
  addExit: (exit: Exit) => number;
  /** The table slot for the piece that starts at op `first`. */
  slotOf: (first: number) => number;
  /** The table slot for the function that goes on with a scan by this stride. Without it the search is inlined. */
  slotOfSearch: ((strideBytes: number) => number) | undefined;
  /** The address of the profile counter for the `]` at `closeCommand`. */
  tallyAddress: (closeCommand: number) => number;
}
