/**
 * A cell's contents as an expression: a constant plus multiples of atoms, modulo the cell size. The constant is
 * unsigned, the factors are signed and never zero, and the terms are ordered by atom, so equal sums look the same.
 */
export interface Value {
  readonly constant: number;
  readonly terms: readonly Term[];
}

export interface Term {
  readonly atom: Atom;
  readonly factor: number;
}

type AtomShape =
  /** A cell as the block found it, by its offset from the pointer at the block's start. */
  | { kind: 'cell'; offset: number }
  /** The operand, reduced to the range of a cell. It is computed once however often it is used. */
  | { kind: 'wrap' }
  | { kind: 'product' }
  /** The smaller operand, both reduced to the range of a cell. */
  | { kind: 'min' }
  /** The second operand if the first is not zero, else the third. */
  | { kind: 'select' }
  /** How many iterations a block that skips ahead has settled on. */
  | { kind: 'trial' }
  /** 0 + 1 + ... + (operand - 1), not reduced. Only counts use it. */
  | { kind: 'triangle' };

/** Equal atoms are one object. */
export type Atom = AtomShape & {
  readonly id: number;
  readonly operands: readonly Value[];
  /** An upper bound on what computing the atom gives, before any reduction to the range of a cell. */
  readonly max: number;
};

const MAX_WORK = 30_000;

const NONE: readonly never[] = [];
export const ZERO: Value = { constant: 0, terms: NONE };
export const ONE: Value = { constant: 1, terms: NONE };

export function isConstant(value: Value): boolean {
  return value.terms.length === 0;
}

export function valueOfAtom(atom: Atom): Value {
  return { constant: 0, terms: [{ atom, factor: 1 }] };
}

export function equal(a: Value, b: Value): boolean {
  return (
    a.constant === b.constant &&
    a.terms.length === b.terms.length &&
    a.terms.every((term, index) => term.atom === b.terms[index].atom && term.factor === b.terms[index].factor)
  );
}

/** An upper bound on what summing the terms gives, before any reduction to the range of a cell. */
export function rawMax(value: Value): number {
  let max = value.constant;
  for (const { atom, factor } of value.terms) max += factor > 0 ? factor * atom.max : Number.POSITIVE_INFINITY;
  return max;
}

/** Adds every atom that `value` is computed from to `found`. */
export function collectAtoms(value: Value, found: Set<Atom>): Set<Atom> {
  for (const { atom } of value.terms) {
    if (found.has(atom)) continue;
    found.add(atom);
    for (const operand of atom.operands) collectAtoms(operand, found);
  }
  return found;
}

/** Builds values for one cell width, simplifying as it goes. */
export class Algebra {
  readonly maxCell: number;
  private readonly spareBits: number;
  private readonly cells = new Map<number, Value>();
  private readonly atoms = new Map<string, Atom>();
  private nextId = 0;
  /** Terms added so far: a measure of the time spent on this piece. */
  work = 0;

  constructor(cellBits: number) {
    this.maxCell = 2 ** cellBits - 1;
    this.spareBits = 32 - cellBits;
  }

  /**
   * Each level of nested folds can multiply the size of the expressions, and compiling cannot watch the clock. So the
   * passes that fold loops stop once this is true. Real programs use a small part of the allowance.
   */
  get isExhausted(): boolean {
    return this.work > MAX_WORK;
  }

  constant(integer: number): Value {
    return { constant: (integer & this.maxCell) >>> 0, terms: NONE };
  }

  cell(offset: number): Value {
    let value = this.cells.get(offset);
    if (!value) {
      value = valueOfAtom({ kind: 'cell', offset, id: this.nextId++, operands: NONE, max: this.maxCell });
      this.cells.set(offset, value);
    }
    return value;
  }

  trial(): Value {
    return valueOfAtom(this.intern('trial', NONE, this.maxCell));
  }

  /** `a + scale * b` */
  add(a: Value, b: Value, scale = 1): Value {
    const constant = ((a.constant + Math.imul(b.constant, scale)) & this.maxCell) >>> 0;
    this.work += 1 + a.terms.length + b.terms.length;
    if (isConstant(b)) return { constant, terms: a.terms };
    const terms: Term[] = [];
    let next = 0;
    for (const { atom, factor } of b.terms) {
      while (next < a.terms.length && a.terms[next].atom.id < atom.id) terms.push(a.terms[next++]);
      const own = next < a.terms.length && a.terms[next].atom === atom ? a.terms[next++].factor : 0;
      const sum = ((own + Math.imul(factor, scale)) << this.spareBits) >> this.spareBits;
      if (sum !== 0) terms.push({ atom, factor: sum });
    }
    while (next < a.terms.length) terms.push(a.terms[next++]);
    return { constant, terms };
  }

  multiply(a: Value, b: Value): Value {
    if (isConstant(a)) return this.add(ZERO, b, a.constant);
    if (isConstant(b)) return this.add(ZERO, a, b.constant);
    return valueOfAtom(this.intern('product', [a, b], rawMax(a) * rawMax(b)));
  }

  min(a: Value, b: Value): Value {
    if (isConstant(a) && isConstant(b)) return a.constant < b.constant ? a : b;
    return valueOfAtom(this.intern('min', [a, b], this.maxCell));
  }

  /** `test !== 0 ? then : otherwise` */
  select(test: Value, then: Value, otherwise: Value): Value {
    if (isConstant(test)) return test.constant !== 0 ? then : otherwise;
    if (!isConstant(otherwise) && equal(otherwise, test)) return this.select(test, then, ZERO);
    const difference = this.add(then, otherwise, -1);
    if (isConstant(difference)) {
      return this.add(otherwise, valueOfAtom(this.intern('select', [test, ONE, ZERO], 1)), difference.constant);
    }
    // Keeping what both sides share outside lets a later pass see that a cell is only added to.
    if (difference.terms.length < then.terms.length) return this.add(otherwise, this.pick(test, difference, ZERO));
    return this.pick(test, then, otherwise);
  }

  /** The same value, as one term if it was a sum, so that its uses do not each add it up again. */
  share(value: Value): Value {
    return value.terms.length > 1 ? valueOfAtom(this.unsigned(value)) : value;
  }

  /** An atom that equals the value as a plain number, from 0 to the largest cell value. */
  unsigned(value: Value): Atom {
    const isAtom = value.constant === 0 && value.terms.length === 1 && value.terms[0].factor === 1;
    if (isAtom && value.terms[0].atom.max <= this.maxCell) return value.terms[0].atom;
    return this.intern('wrap', [value], Math.min(rawMax(value), this.maxCell));
  }

  triangle(value: Value): Atom {
    return this.intern('triangle', [value], Math.min(rawMax(value), this.maxCell) ** 2);
  }

  private pick(test: Value, then: Value, otherwise: Value): Value {
    return valueOfAtom(this.intern('select', [test, then, otherwise], Math.max(rawMax(then), rawMax(otherwise))));
  }

  private intern(kind: Exclude<Atom['kind'], 'cell'>, operands: readonly Value[], max: number): Atom {
    let key: string = kind;
    for (const { constant, terms } of operands) {
      key += `|${constant}`;
      for (const { atom, factor } of terms) key += `+${atom.id}*${factor}`;
    }
    let atom = this.atoms.get(key);
    if (!atom) {
      atom = { kind, id: this.nextId++, operands, max } as Atom;
      this.atoms.set(key, atom);
    }
    return atom;
  }
}
