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

export type AtomKind =
  /** A cell as the block found it. */
  | 'cell'
  /** The operand, reduced to the range of a cell. It is computed once however often it is used. */
  | 'wrap'
  | 'product'
  /** The smaller operand, both reduced to the range of a cell. */
  | 'min'
  /** The first operand over the second, both reduced, and rounded down. Nothing may compute it with a divisor of 0. */
  | 'quotient'
  /** The second operand if the first is not zero, else the third. */
  | 'select'
  /** How many iterations a block that skips ahead has settled on. */
  | 'trial'
  /** 0 + 1 + ... + (operand - 1), not reduced. Only counts use it. */
  | 'triangle';

/** Equal atoms are one object. */
export interface Atom {
  readonly kind: AtomKind;
  readonly id: number;
  readonly operands: readonly Value[];
  /** The cells that it is computed from, by offset from the pointer at the block's start. */
  readonly cells: readonly number[];
  /** An upper bound on what computing the atom gives, before any reduction to the range of a cell. */
  readonly max: number;
}

export const NONE: readonly never[] = [];
export const ZERO: Value = { constant: 0, terms: NONE };
export const ONE: Value = { constant: 1, terms: NONE };

export function isConstant(value: Value): boolean {
  return value.terms.length === 0;
}

export function valueOfAtom(atom: Atom): Value {
  return { constant: 0, terms: [{ atom, factor: 1 }] };
}

export function equal(a: Value, b: Value): boolean {
  if (a.constant !== b.constant || a.terms.length !== b.terms.length) return false;
  for (let at = 0; at < a.terms.length; at++) {
    if (a.terms[at].atom !== b.terms[at].atom || a.terms[at].factor !== b.terms[at].factor) return false;
  }
  return true;
}

/** An upper bound on what summing the terms gives, before any reduction to the range of a cell. */
export function rawMax(value: Value): number {
  let max = value.constant;
  for (const { atom, factor } of value.terms) max += factor > 0 ? factor * atom.max : Number.POSITIVE_INFINITY;
  return max;
}

/** Adds the cells that `atom` is computed from to `found`, each once. */
export function collectCells(atom: Atom, found: number[]): void {
  for (const offset of atom.cells) if (!found.includes(offset)) found.push(offset);
}

export function readsAny(value: Value, cells: ReadonlyMap<number, unknown>): boolean {
  for (const { atom } of value.terms) for (const offset of atom.cells) if (cells.has(offset)) return true;
  return false;
}
