import type { Atom, Value } from '../../../engine/optimiser/values.js';
import { EBP, EDI, type Operand, R8D_TO_R15D, R15 } from '../x86/operands.js';
import type { Frame } from './frame.js';

/** The others are the pointer, the stack pointer, and four to compute in. */
const REGISTERS = [EDI, EBP, ...R8D_TO_R15D];

/** Gives each atom of some values a register, or failing that a slot, from when it is computed until its last use. */
export class Homes {
  private readonly uses = new Map<Atom, number>();
  private readonly homes = new Map<Atom, Operand>();
  private readonly freeRegisters: Operand[];
  private slots: number;

  constructor(
    private readonly frame: Frame,
    values: Iterable<Value>,
  ) {
    const { out, tuning } = frame.compilation;
    const usable = out.isRebased ? REGISTERS.filter(({ register }) => register !== R15.register) : REGISTERS;
    this.freeRegisters = usable.slice(0, tuning.registers).reverse();
    this.slots = frame.reservedSlots;
    for (const value of values) this.countUses(value);
  }

  usesLeft(atom: Atom): number {
    return this.uses.get(atom) ?? 0;
  }

  has(atom: Atom): boolean {
    return this.homes.has(atom);
  }

  assign(atom: Atom): Operand {
    const home = this.freeRegisters.pop() ?? this.frame.slot(this.slots++);
    this.homes.set(atom, home);
    return home;
  }

  /** Counts one use. The home holds the atom at least until the next one is assigned. */
  use(atom: Atom): Operand {
    const home = this.homes.get(atom) as Operand;
    const left = this.usesLeft(atom) - 1;
    this.uses.set(atom, left);
    if (left === 0 && !home.isMemory) this.freeRegisters.push(home);
    return home;
  }

  private countUses({ terms }: Value): void {
    for (const { atom } of terms) {
      const earlier = this.usesLeft(atom);
      this.uses.set(atom, earlier + 1);
      if (earlier === 0) for (const operand of atom.operands) this.countUses(operand);
    }
  }
}
