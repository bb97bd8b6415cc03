import type { Count } from '../optimiser/count.js';
import { type Atom, equal, ONE, rawMax, type Value, ZERO } from '../optimiser/values.js';
import { type CountType, F64, I32, I64 } from './count-types.js';
import type { Frame } from './frame.js';
import type { FunctionWriter, Local } from './function-writer.js';
import { Opcode } from './opcodes.js';

/** Pushes the values and counts of one block. Each atom is computed once, when it is first needed. */
export class Expressions {
  private readonly locals = new Map<Atom, Local>();
  private readonly out: FunctionWriter;
  private readonly shift: number;

  constructor(
    private readonly frame: Frame,
    /** The local that the trial atom stands for. */
    private readonly trial?: Local,
  ) {
    this.out = frame.out;
    this.shift = frame.known.shift;
  }

  /** Only the low bits are the cell's, which is enough for a store. */
  pushRaw({ constant, terms }: Value): void {
    const { out } = this;
    const lead = terms.find((term) => term.factor > 0);
    if (lead) this.pushMultiple(lead.atom, lead.factor);
    else out.i32(constant);
    for (const term of terms) {
      if (term === lead) continue;
      this.pushMultiple(term.atom, Math.abs(term.factor));
      out.op(term.factor > 0 ? Opcode.I32Add : Opcode.I32Sub);
    }
    if (lead) out.plus(constant);
  }

  pushExact(value: Value): void {
    const { algebra, cellBytes } = this.frame.options;
    this.pushRaw(value);
    if (cellBytes < 4 && rawMax(value) > algebra.maxCell) this.out.i32(algebra.maxCell).op(Opcode.I32And);
  }

  /** Pushes a count's terms, which must exist and be below 2^31, as a 32-bit integer. */
  pushSmall(count: Count): void {
    this.pushTerms(count, I32);
  }

  /** Pushes a count's terms plus `constant` as a float. */
  pushFloat(count: Count, constant: number): void {
    if (count.terms.length === 0) {
      this.out.f64(constant);
      return;
    }
    const max = count.variableMax();
    const type = max < 2 ** 31 ? I32 : max < 2 ** 62 ? I64 : F64;
    this.pushTerms(count, type);
    if (type.toFloat) this.out.op(type.toFloat);
    if (constant !== 0) this.out.f64(constant).op(Opcode.F64Add);
  }

  /** Loads a cell now, while it still holds its old value. */
  capture(offset: number): void {
    if (this.localOfCell(offset) !== undefined) return;
    this.pushAtom(this.frame.options.algebra.cell(offset).terms[0].atom);
    this.out.op(Opcode.Drop);
  }

  /** The local that has the cell as the block found it, if there is one. */
  localOfCell(offset: number): Local | undefined {
    const { frame } = this;
    return frame.localOf(this.shift + offset) ?? this.locals.get(frame.options.algebra.cell(offset).terms[0].atom);
  }

  private pushTerms(count: Count, type: CountType): void {
    const { out } = this;
    // Terms often have their coefficient in common, and then share one multiplication.
    const terms = count.terms.toSorted((a, b) => a.coefficient - b.coefficient);
    for (let first = 0, at = 0; at < terms.length; at++) {
      const { coefficient, factors } = terms[at];
      for (let index = 0; index < factors.length; index++) {
        this.pushFactor(factors[index], type);
        if (index > 0) out.op(type.multiply);
      }
      if (at > first) out.op(type.add);
      if (at + 1 < terms.length && terms[at + 1].coefficient === coefficient) continue;
      type.constant(out, coefficient);
      out.op(type.multiply);
      if (first > 0) out.op(type.add);
      first = at + 1;
    }
  }

  private pushFactor(atom: Atom, type: CountType): void {
    const { out } = this;
    if (atom.kind !== 'triangle') {
      this.pushAtom(atom);
      if (type.fromCell) out.op(type.fromCell);
      return;
    }
    const side = this.frame.options.algebra.unsigned(atom.operands[0]);
    this.pushFactor(side, type);
    this.pushFactor(side, type);
    type.constant(out, 1);
    out.op(type.subtract).op(type.multiply);
    type.constant(out, 2);
    out.op(type.divide);
  }

  private pushMultiple(atom: Atom, factor: number): void {
    this.pushAtom(atom);
    if (factor !== 1) this.out.i32(factor).op(Opcode.I32Mul);
  }

  private pushAtom(atom: Atom): void {
    let local = atom.kind === 'trial' ? this.trial : this.locals.get(atom);
    if (atom.kind === 'cell') local ??= this.frame.localOf(this.shift + atom.cells[0]);
    if (local !== undefined) {
      this.out.get(local);
      return;
    }
    this.compute(atom);
    local = this.frame.takeScratch();
    this.locals.set(atom, local);
    this.out.tee(local);
  }

  private compute(atom: Atom): void {
    const { out, frame } = this;
    if (atom.kind === 'cell') {
      frame.loadCell(this.shift + atom.cells[0]);
      return;
    }
    const [first, second, third] = atom.operands;
    if (atom.kind === 'wrap') {
      this.pushExact(first);
    } else if (atom.kind === 'product') {
      this.pushRaw(first);
      this.pushRaw(second);
      out.op(Opcode.I32Mul);
    } else if (atom.kind === 'min') {
      const [a, b] = [first, second].map((value) => frame.options.algebra.unsigned(value));
      for (const operand of [b, a, a, b]) this.pushAtom(operand);
      out.op(Opcode.I32GtU).op(Opcode.Select);
    } else if (atom.kind === 'quotient') {
      this.pushExact(first);
      this.pushExact(second);
      out.op(Opcode.I32DivU);
    } else if (equal(second, ONE) && equal(third, ZERO)) {
      this.pushExact(first);
      out.i32(0).op(Opcode.I32Ne);
    } else {
      this.pushRaw(second);
      this.pushRaw(third);
      this.pushExact(first);
      out.op(Opcode.Select);
    }
  }
}
