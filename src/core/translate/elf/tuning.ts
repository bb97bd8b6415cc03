/** How much is optimised. No value here can change what an executable does; tests shrink them to reach every path. */
export interface Tuning {
  /** The bounds on a region: its ops, and its levels of loops. */
  regionOps: number;
  regionHeight: number;
  /** What one program may cost the optimiser, in its own measure of work. The code after that stays plain. */
  allowance: number;
  /** An end of the tape that is this far from the start is *distant*: the program is not expected to come near it. */
  distantCells: number;
  /** A check towards a distant end asks for at least this many cells, and so covers the next few moves as well. */
  marginCells: number;
  /** How many values of a block are kept in registers. The others go on the stack. */
  registers: number;
}

export const DEFAULT_TUNING: Tuning = {
  regionOps: 1000,
  regionHeight: 32,
  allowance: 6_000_000,
  distantCells: 4096,
  marginCells: 64,
  registers: 10,
};
