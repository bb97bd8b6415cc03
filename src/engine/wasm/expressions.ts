import { type Atom, equal, ONE, rawMax, type Value, ZERO } from '../optimiser/algebra.js';
import type { Count } from '../optimiser/count.js';
import type { Frame } from './frame.js';
import type { FunctionWriter, Local } from './function-writer.js';
import { Opcode } from './opcodes.js';

/** Arithmetic in one of the types that a count can be computed in. */
interface CountType {
  constant: (out: FunctionWriter, value: number) => void;
  fromCell: Opcode | undefined;
  toFloat: Opcode | undefined;
  add: Opcode;
  subtract: Opcode;
  multiply: Opcode;
  divide: Opcode;
}

const I32: CountType = {
  constant: (out, value) => out.i32(value),
  fromCell: undefined,
  toFloat: Opcode.F64ConvertI32S,
  add: Opcode.I32Add,
  subtract: Opcode.I32Sub,
  multiply: Opcode.I32Mul,
  divide: Opcode.I32DivU,
};

const I64: CountType = {
  constant: (out, value) => out.i64(value),
  fromCell: Opcode.I64ExtendI32U,
  toFloat: Opcode.F64ConvertI64S,
  add: Opcode.I64Add,
  subtract: Opcode.I64Sub,
  multiply: Opcode.I64Mul,
  divide: Opcode.I64DivU,
};

const F64: CountType = {
  constant: (out, value) => out.f64(value),
  fromCell: Opcode.F64ConvertI32U,
  toFloat: undefined,
  add: Opcode.F64Add,
  subtract: Opcode.F64Sub,
  multiply: Opcode.F64Mul,
  divide: Opcode.F64Div,
};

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

  /** Computes an atom now, while the cells that it reads still hold their old values. */
  capture(atom: Atom): void {
    if (this.locals.has(atom)) return;
    this.pushAtom(atom);
    this.out.op(Opcode.Drop);
  }

  private pushTerms(count: Count, type: CountType): void {
    const { out } = this;
    count.terms.forEach(({ coefficient, factors }, termIndex) => {
      factors.forEach((atom, factorIndex) => {
        this.pushFactor(atom, type);
        if (factorIndex > 0) out.op(type.multiply);
      });
      type.constant(out, coefficient);
      out.op(type.multiply);
      if (termIndex > 0) out.op(type.add);
    });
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
    const [first, second, third] = atom.operands;
    if (atom.kind === 'cell') {
      const mirror = frame.mirrors.get(this.shift + atom.offset);
      if (mirror === undefined) frame.loadCell(this.shift + atom.offset);
      else out.get(mirror);
    } else if (atom.kind === 'wrap') {
      this.pushExact(first);
    } else if (atom.kind === 'product') {
      this.pushRaw(first);
      this.pushRaw(second);
      out.op(Opcode.I32Mul);
    } else if (atom.kind === 'min') {
      const [a, b] = [first, second].map((value) => frame.options.algebra.unsigned(value));
      for (const operand of [b, a, a, b]) this.pushAtom(operand);
      out.op(Opcode.I32GtU).op(Opcode.Select);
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
