import { type Atom, type AtomKind, collectCells, equal, NONE, type Value, valueOfAtom } from './values.js';

/** Makes each atom once, so that atoms can be compared by identity. */
export class AtomTable {
  private readonly cells = new Map<number, Value>();
  private readonly byHash = new Map<number, Atom[]>();
  private nextId = 0;

  constructor(private readonly maxCell: number) {}

  cell(offset: number): Value {
    let value = this.cells.get(offset);
    if (!value) {
      value = valueOfAtom(this.create('cell', NONE, [offset], this.maxCell));
      this.cells.set(offset, value);
    }
    return value;
  }

  intern(kind: AtomKind, operands: readonly Value[], max: number): Atom {
    let hash = 0;
    for (const { constant, terms } of operands) {
      hash = mix(hash, constant);
      for (const { atom, factor } of terms) hash = mix(mix(hash, atom.id), factor);
    }
    const alike = this.byHash.get(hash);
    if (alike) for (const atom of alike) if (isSame(atom, kind, operands)) return atom;

    const cells: number[] = [];
    for (const { terms } of operands) for (const { atom } of terms) collectCells(atom, cells);
    const atom = this.create(kind, operands, cells, max);
    if (alike) alike.push(atom);
    else this.byHash.set(hash, [atom]);
    return atom;
  }

  private create(kind: AtomKind, operands: readonly Value[], cells: number[], max: number): Atom {
    return { kind, id: this.nextId++, operands, cells, max };
  }
}

function mix(hash: number, word: number): number {
  return (Math.imul(hash, 0x01000193) + word + 1) & 0x3fffffff;
}

function isSame(atom: Atom, kind: AtomKind, operands: readonly Value[]): boolean {
  if (atom.kind !== kind) return false;
  for (let at = 0; at < operands.length; at++) if (!equal(atom.operands[at], operands[at])) return false;
  return true;
}
