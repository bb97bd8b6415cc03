import { maxCellValue } from '../../../engine/machine.js';
import { type Atom, equal, ONE, rawMax, type Value, ZERO } from '../../../engine/optimiser/values.js';
import type { Assembler } from '../x86/assembler.js';
import { Condition } from '../x86/opcodes.js';
import { AL, EAX, ECX, EDX, ESI, type Operand, resized } from '../x86/operands.js';
import type { Frame } from './frame.js';
import { Homes } from './homes.js';

/**
 * Computes the values that it was given, each once and in any order. An atom is computed when it is first needed.
 * Unless a method says otherwise, only the low bits of a result are the cell's.
 */
export class Expressions {
  readonly homes: Homes;
  private readonly out: Assembler;
  private readonly cellBytes: number;

  constructor(
    private readonly frame: Frame,
    values: Iterable<Value>,
  ) {
    this.homes = new Homes(frame, values);
    this.out = frame.out;
    this.cellBytes = frame.compilation.tape.cellBytes;
  }

  /** Returns a register with the value, as wide as a cell. */
  inRegister(value: Value): Operand {
    this.prepare(value);
    const result = this.operand(value, EAX);
    if (result.isMemory) this.out.mov(EAX, result);
    return resized(result.isMemory ? EAX : result, this.cellBytes);
  }

  /** Sets the zero flag by the value. */
  test(value: Value): void {
    this.out.cmp(this.inRegister(value), 0);
  }

  prepare({ terms }: Value): void {
    for (const { atom } of terms) this.prepareAtom(atom);
  }

  /** Makes sure that the atom is in its home. */
  prepareAtom(atom: Atom): void {
    const { homes, out } = this;
    if (homes.has(atom)) return;
    for (const operand of atom.operands) this.prepare(operand);
    if (atom.kind !== 'cell') this.compute(atom);
    const home = homes.assign(atom);
    if (atom.kind === 'cell') out.movzx(home.isMemory ? EAX : home, this.frame.cell(atom.cells[0]));
    if (atom.kind !== 'cell' || home.isMemory) out.mov(home, EAX);
  }

  /** Leaves an atom whose operands are prepared in `eax`. */
  private compute({ kind, operands: [first, second, third] }: Atom): void {
    const { out } = this;
    if (kind === 'wrap') {
      this.exact(first, EAX);
    } else if (kind === 'product') {
      this.sum(first, EAX);
      out.imul(EAX, this.operand(second, ECX));
    } else if (kind === 'min') {
      this.exact(first, EAX);
      this.exact(second, ECX);
      out.cmp(EAX, ECX);
      out.cmov(Condition.Above, EAX, ECX);
    } else if (kind === 'quotient') {
      this.exact(first, EAX);
      this.exact(second, ECX);
      out.xor(EDX, EDX);
      out.div(ECX);
    } else if (kind === 'select') {
      this.select(resized(this.operand(first, ESI), this.cellBytes), second, third);
    } else {
      throw new Error(`Only steps need an atom of the kind ${kind}`);
    }
  }

  private select(test: Operand, then: Value, otherwise: Value): void {
    const { out } = this;
    this.sum(otherwise, EAX);
    const chosen = equal(then, ONE) && equal(otherwise, ZERO) ? undefined : this.operand(then, ECX);
    out.cmp(test, 0);
    if (chosen) out.cmov(Condition.NotZero, EAX, chosen);
    else out.set(Condition.NotZero, AL);
  }

  /** Leaves the value in `target` as a plain number, from 0 to the largest cell value. */
  private exact(value: Value, target: Operand): void {
    this.sum(value, target);
    const mayWrap = this.cellBytes < 4 && rawMax(value) > maxCellValue(this.frame.compilation.machine);
    if (mayWrap) this.out.movzx(target, resized(target, this.cellBytes));
  }

  /** The home of a value that is just an atom, or else `spare` with the sum. */
  private operand(value: Value, spare: Operand): Operand {
    const { constant, terms } = value;
    if (constant === 0 && terms.length === 1 && terms[0].factor === 1) return this.homes.use(terms[0].atom);
    this.sum(value, spare);
    return spare;
  }

  private sum({ constant, terms }: Value, target: Operand): void {
    const { homes, out } = this;
    const lead = terms.find(({ factor }) => factor === 1) ?? terms.find(({ factor }) => factor !== -1);
    if (lead) this.start(target, homes.use(lead.atom), lead.factor, constant);
    else if (constant === 0) out.xor(target, target);
    else out.mov(target, constant);
    for (const term of terms) {
      if (term === lead) continue;
      const home = homes.use(term.atom);
      if (Math.abs(term.factor) !== 1) out.imul(EDX, home, term.factor);
      if (term.factor === -1) out.sub(target, home);
      else out.add(target, term.factor === 1 ? home : EDX);
    }
  }

  /** `target = factor * home + constant` */
  private start(target: Operand, home: Operand, factor: number, constant: number): void {
    const { out } = this;
    if (factor === 1 && constant !== 0 && !home.isMemory) {
      out.lea(target, home, constant | 0);
      return;
    }
    if (factor === 1) out.mov(target, home);
    else out.imul(target, home, factor);
    if (constant !== 0) out.add(target, constant);
  }
}
