import type { Algebra } from './algebra.js';

export const OPTIMISATIONS = [
  'fold-multiply',
  'run-once',
  'fold-nested',
  'fold-triangular',
  'shortcut',
  'fold-period',
  'shuttle',
  'skip-ahead',
  'flatten-if',
  'known-value',
  'dead-loop',
  'certain-if',
  'unroll',
  'merge-blocks',
  'reuse-loop',
  'share-code',
  'vector-scan',
  'retrace',
  'cells-in-locals',
  'carry-cells',
  'defer-stores',
  'prepaid-walk',
  'self-limiting-walk',
  'outline',
  'enter-chunk',
  'edge-checks',
  'leap',
] as const;
export type Optimisation = (typeof OPTIMISATIONS)[number];

/** What every pass is given. */
export interface Context {
  readonly algebra: Algebra;
  /** Reports that an optimisation was applied, so that tests can show that they reach it. */
  readonly note: (optimisation: Optimisation) => void;
}

/** Larger blocks would keep more values alive than the processor has registers for, by far. */
export const MAX_BLOCK_SIZE = 32;
