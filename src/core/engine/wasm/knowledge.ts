import type { Local } from './function-writer.js';

/** What the compiler knows at one point of the code. Offsets are in cells, from the `pointer` local. */
export interface Knowledge {
  /** Where the machine's pointer is. Moves are put off until a loop needs them. */
  shift: number;
  /** Steps taken and not yet subtracted from the fuel. */
  owedSteps: number;
  /** Steps that the run is certain to have left. */
  credit: number;
  /** Cells that are known to be in the tape's window. */
  low: number;
  high: number;
  /** Cells whose value is in a local as well as in memory. */
  held: readonly HeldCell[];
}

export interface HeldCell {
  readonly offset: number;
  readonly local: Local;
}

export function nothingKnown(): Knowledge {
  return { shift: 0, owedSteps: 0, credit: 0, low: 0, high: 0, held: [] };
}
