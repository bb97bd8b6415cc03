/** What one run may use. 0 never means unlimited. */
export interface Limits {
  /** Source commands executed. */
  steps: number;
  /** Time for parsing, compiling and running. */
  timeMs: number;
  outputBytes: number;
  /** Cells in the returned snapshot of the tape. */
  tapeCells: number;
}

const MIB = 1024 * 1024;

/** Time decides unless a step limit is given: real programs take trillions of steps in a second. */
export const DEFAULT_LIMITS: Limits = {
  steps: Number.MAX_SAFE_INTEGER,
  timeMs: 5_000,
  outputBytes: MIB,
  tapeCells: 30_000,
};

export const MAX_LIMITS: Limits = {
  steps: Number.MAX_SAFE_INTEGER,
  timeMs: 60_000,
  outputBytes: 16 * MIB,
  tapeCells: 1_048_576,
};

/** The most that the engine is built for. */
export const CEILING_LIMITS: Limits = {
  steps: MAX_LIMITS.steps,
  timeMs: 2 ** 30,
  outputBytes: 64 * MIB,
  tapeCells: 16 * MIB,
};
