/** The proof that a run never ends. It is plain data. */
export interface Endless {
  /** The command index of the outermost loop that the run never leaves. */
  loop: number;
  /** After so many steps, the run does the same again. */
  lapSteps: number;
  reason: 'input ended' | 'steps over zero' | 'cell unchanged' | 'repeats';
  /** For the two reasons that are about the cell which the loop tests. */
  cell?: number;
}
