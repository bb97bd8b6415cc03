import { willAllocate } from '../../memory/meter.js';
import { AtomTable } from './atom-table.js';
import { type Atom, equal, isConstant, NONE, ONE, rawMax, type Term, type Value, valueOfAtom, ZERO } from './values.js';

const MAX_WORK = 30_000;
/** What stays of a piece: its atoms, the loops that are kept for reuse, and its exits. */
const BYTES_PER_WORK = 80;
const BYTES_PER_OP = 64;

/** Builds values for one cell width, simplifying as it goes. */
export class Algebra {
  readonly maxCell: number;
  private readonly spareBits: number;
  private readonly atoms: AtomTable;
  /** Terms added since the piece was begun: a measure of the time spent on it. */
  work = 0;
  private earlierBytes = 0;
  private announcedBytes = 0;

  constructor(cellBits: number) {
    this.maxCell = 2 ** cellBits - 1;
    this.spareBits = 32 - cellBits;
    this.atoms = new AtomTable(this.maxCell);
  }

  /**
   * Each level of nested folds can multiply the size of the expressions, and compiling cannot watch the clock. So the
   * passes that fold loops stop once this is true. Real programs use a small part of the allowance.
   */
  get isExhausted(): boolean {
    return this.work > MAX_WORK;
  }

  /** An estimate of the memory that optimising has left behind. */
  get sizeBytes(): number {
    return this.earlierBytes + BYTES_PER_WORK * this.work;
  }

  /**
   * Renews the allowance, and announces what the earlier pieces have used of the memory for it.
   * @throws OutOfMemory
   */
  beginPiece(ops: number): void {
    this.earlierBytes = this.sizeBytes + BYTES_PER_OP * ops;
    this.work = 0;
    const mostBytes = this.earlierBytes + BYTES_PER_WORK * MAX_WORK;
    willAllocate(mostBytes - this.announcedBytes);
    this.announcedBytes = mostBytes;
  }

  constant(integer: number): Value {
    return { constant: (integer & this.maxCell) >>> 0, terms: NONE };
  }

  cell(offset: number): Value {
    return this.atoms.cell(offset);
  }

  trial(): Value {
    return valueOfAtom(this.atoms.intern('trial', NONE, this.maxCell));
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
    return valueOfAtom(this.atoms.intern('product', [a, b], rawMax(a) * rawMax(b)));
  }

  min(a: Value, b: Value): Value {
    if (isConstant(a) && isConstant(b)) return a.constant < b.constant ? a : b;
    return valueOfAtom(this.atoms.intern('min', [a, b], Math.min(rawMax(a), rawMax(b), this.maxCell)));
  }

  quotient(a: Value, b: Value): Value {
    return valueOfAtom(this.atoms.intern('quotient', [a, b], this.maxCell));
  }

  /** `test !== 0 ? then : otherwise` */
  select(test: Value, then: Value, otherwise: Value): Value {
    if (isConstant(test)) return test.constant !== 0 ? then : otherwise;
    if (!isConstant(otherwise) && equal(otherwise, test)) return this.select(test, then, ZERO);
    const difference = this.add(then, otherwise, -1);
    if (isConstant(difference)) {
      return this.add(otherwise, valueOfAtom(this.atoms.intern('select', [test, ONE, ZERO], 1)), difference.constant);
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
    return this.atoms.intern('wrap', [value], Math.min(rawMax(value), this.maxCell));
  }

  triangle(value: Value): Atom {
    return this.atoms.intern('triangle', [value], Math.min(rawMax(value), this.maxCell) ** 2);
  }

  private pick(test: Value, then: Value, otherwise: Value): Value {
    return valueOfAtom(this.atoms.intern('select', [test, then, otherwise], Math.max(rawMax(then), rawMax(otherwise))));
  }
}
