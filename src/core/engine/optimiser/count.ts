import type { Algebra } from './algebra.js';
import { type Atom, isConstant, type Value } from './values.js';

export interface CountTerm {
  coefficient: number;
  /** Ordered by id. */
  readonly factors: readonly Atom[];
}

/**
 * A number of steps or iterations: a sum of products of cell values, with no modulus. Nothing in it is negative. So
 * floats compute it exactly below 2^53, and a larger count comes out at 2^53 or more, which is past every limit.
 */
export class Count {
  constant = 0;
  readonly terms: CountTerm[] = [];

  /** Adds the product of `coefficient` and `factors`. */
  add(coefficient: number, factors: readonly Atom[]): this {
    if (coefficient === 0) return this;
    if (factors.length === 0) {
      this.constant += coefficient;
      return this;
    }
    const ordered = factors.length > 1 ? factors.toSorted((a, b) => a.id - b.id) : factors;
    const like = this.terms.find(
      (term) => term.factors.length === ordered.length && term.factors.every((atom, at) => atom === ordered[at]),
    );
    if (like) like.coefficient += coefficient;
    else this.terms.push({ coefficient, factors: ordered });
    return this;
  }

  /** Adds the product of `coefficient`, `value` and `factors`. */
  addTimes(algebra: Algebra, coefficient: number, value: Value, factors: readonly Atom[] = []): this {
    if (isConstant(value)) return this.add(coefficient * value.constant, factors);
    return this.add(coefficient, [...factors, algebra.unsigned(value)]);
  }

  /** The constant as a term without factors, and then the others. */
  allTerms(): CountTerm[] {
    return [{ coefficient: this.constant, factors: [] }, ...this.terms];
  }

  /** An upper bound on the terms, without the constant. */
  variableMax(): number {
    let max = 0;
    for (const { coefficient, factors } of this.terms) {
      max += factors.reduce((product, atom) => product * atom.max, coefficient);
    }
    return max;
  }
}
