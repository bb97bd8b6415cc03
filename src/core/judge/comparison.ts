/** The names that are a comparison by themselves. */
export const COMPARISONS = ['lines', 'tokens', 'exact'] as const;
export const COMPARISON_KINDS = [...COMPARISONS, 'line-tokens', 'characters', 'line-count', 'line-matches'] as const;
export const COMPARISON_STYLES = ['dmoj', 'testlib', 'syzoj', 'hydro'] as const;

/** Plain data, which is stored with problems and submissions. */
export interface ComparisonOptions {
  by: (typeof COMPARISON_KINDS)[number];
  /** Of A to Z only. */
  ignoreCase?: boolean;
  /** With either, an expected token that is a number matches any number within at least one of them. */
  absoluteTolerance?: number;
  relativeTolerance?: number;
  /** Of the tokens under `tokens`, and of the lines under `line-tokens`. */
  ignoreOrder?: boolean;
  ignoreEmptyLines?: boolean;
  /** Takes that judge's idea of white space, of a line and of a number. */
  style?: (typeof COMPARISON_STYLES)[number];
  /** For `line-matches`: what each expected line is worth, and whether the output may have more or fewer. */
  weights?: number[];
  ignoreLineCount?: boolean;
}

export type Comparison = (typeof COMPARISONS)[number] | ComparisonOptions;

export function optionsOf(comparison: Comparison): ComparisonOptions {
  return typeof comparison === 'string' ? { by: comparison } : comparison;
}

export function hasTolerance({ absoluteTolerance, relativeTolerance }: ComparisonOptions): boolean {
  return absoluteTolerance !== undefined || relativeTolerance !== undefined;
}
