import { cellRange, type Dialect, type Machine } from '../../core/engine/machine.js';
import { grouped } from '../dom.js';

export const DIALECT_TITLES: Record<Dialect, string> = {
  classic: 'Classic rules',
  piston: 'As on Piston',
  codewars: 'As on Codewars',
  tio: 'As on TIO',
  'code-golf': 'As on code.golf',
  dmoj: 'As on DMOJ',
  atcoder: 'As on AtCoder',
  spoj: 'As on SPOJ',
  beef: 'As in beef',
  pibfi: 'As in pibfi',
};

const AT_THE_END: Record<string, string> = {
  zero: 'gives 0',
  unchanged: 'leaves the cell as it is',
  'minus-one': 'gives -1',
};

export function describeDialect(machine: Machine): string {
  const { cellMin, cellMax } = cellRange(machine);
  const cells = `${grouped(machine.tapeSize)} cells${machine.tapeEdge === 'wrap' ? ' in a ring' : ''}`;
  const range = `from ${grouped(cellMin ?? 0)} ${cellMax === null ? 'up' : `to ${grouped(cellMax)}`}`;
  const end = AT_THE_END[machine.eof];
  return `A dialect is the rules of one site or interpreter. This one has ${cells}, each ${range}.${end ? ` Reading past the end of the input ${end}.` : ''}`;
}
