import type { Algebra } from './algebra.js';
import type { Count } from './count.js';
import { type Atom, isConstant, type Value, valueOfAtom } from './values.js';

interface SubstitutionOptions {
  /** Whether shared sums are spelled out, which costs code but lets their terms cancel. */
  expands?: boolean;
  /** If given, each selection is replaced by the side that this picks for its test. */
  isNonZero?: (test: Value) => boolean;
}

/** Rewrites expressions with other values in place of the cells that they read. */
export class Substitution {
  private readonly done = new Map<Atom, Value>();
  private readonly expands: boolean;
  private readonly isNonZero: SubstitutionOptions['isNonZero'];

  constructor(
    private readonly algebra: Algebra,
    private readonly cellAt: (offset: number) => Value,
    { expands = false, isNonZero }: SubstitutionOptions = {},
  ) {
    this.expands = expands;
    this.isNonZero = isNonZero;
  }

  value({ constant, terms }: Value): Value {
    if (constant === 0 && terms.length === 1 && terms[0].factor === 1) return this.atom(terms[0].atom);
    let sum = this.algebra.constant(constant);
    for (const { atom, factor } of terms) sum = this.algebra.add(sum, this.atom(atom), factor);
    return sum;
  }

  /** Adds the rewritten `count` to `sum`. */
  addCount(sum: Count, count: Count): Count {
    sum.constant += count.constant;
    for (const term of count.terms) {
      let { coefficient } = term;
      const factors: Atom[] = [];
      for (const factor of term.factors) {
        const isTriangle = factor.kind === 'triangle';
        const value = isTriangle ? this.value(factor.operands[0]) : this.atom(factor);
        if (!isConstant(value)) factors.push(isTriangle ? this.algebra.triangle(value) : this.algebra.unsigned(value));
        else coefficient *= isTriangle ? (value.constant * (value.constant - 1)) / 2 : value.constant;
      }
      sum.add(coefficient, factors);
    }
    return sum;
  }

  private atom(atom: Atom): Value {
    let value = this.done.get(atom);
    if (!value) {
      value = this.rebuild(atom);
      this.done.set(atom, value);
    }
    return value;
  }

  private rebuild(atom: Atom): Value {
    if (atom.kind === 'cell') return this.cellAt(atom.cells[0]);
    if (atom.kind === 'select' && this.isNonZero) {
      return this.value(atom.operands[this.isNonZero(this.value(atom.operands[0])) ? 1 : 2]);
    }
    if (atom.kind === 'trial') return valueOfAtom(atom);
    const first = this.value(atom.operands[0]);
    if (atom.kind === 'wrap') return this.expands ? first : this.algebra.share(first);
    const second = this.value(atom.operands[1]);
    if (atom.kind === 'product') return this.algebra.multiply(first, second);
    if (atom.kind === 'min') return this.algebra.min(first, second);
    if (atom.kind === 'quotient') return this.algebra.quotient(first, second);
    return this.algebra.select(first, second, this.value(atom.operands[2]));
  }
}
