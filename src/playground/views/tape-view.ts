import type { Machine } from '../../engine/machine.js';
import type { TapeSnapshot } from '../../engine/result.js';
import { byId, chosen, element, grouped, hex } from '../dom.js';
import type { Direction } from '../run/protocol.js';
import { VirtualRows } from './virtual-rows.js';

const ROW_PX = 60;
const CELL_PX = { 8: 50, 16: 62, 32: 108 };
const DIGIT_PX = 6.5;
const MIN_ROWS = 2;
const ESCAPES: Record<number, string> = { 0: '\\0', 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

/** Undefined outside a truncated snapshot, where nothing is known. */
function valueIn(tape: TapeSnapshot, cell: number): number | undefined {
  return tape.cells[cell - tape.start] ?? (tape.truncated ? undefined : 0);
}

function format(value: number, style: string, cellBits: number): string {
  if (style === 'decimal') return String(value);
  if (style === 'hex') return hex(value, cellBits / 4);
  return ESCAPES[value] ?? (value > 0x20 && value < 0x7f ? String.fromCharCode(value) : `\\x${hex(value, 2)}`);
}

/** The cells, with the pointer and what changed since the state before marked. */
export class TapeView {
  private readonly rows = new VirtualRows(byId('tape'), 'Cells', ROW_PX, () => this.draw());
  private state: { machine: Machine; tape?: TapeSnapshot; before?: TapeSnapshot } | undefined;
  private picked: number | undefined;
  private pointer = 0;

  constructor(goToChange: (cell: number, direction: Direction) => void) {
    byId('tape-format').onchange = () => this.draw();
    byId('last-change').onclick = () => goToChange(this.picked ?? this.pointer, -1);
    byId('next-change').onclick = () => goToChange(this.picked ?? this.pointer, 1);
    this.rows.onPick = (cell, { shiftKey }) => {
      this.picked = cell;
      this.draw();
      goToChange(cell, shiftKey ? 1 : -1);
    };
  }

  show(machine: Machine, tape: TapeSnapshot | undefined, before: TapeSnapshot | undefined): void {
    if (tape && tape === this.state?.tape) return;
    this.state = { machine, tape, before };
    if (!tape) this.picked = undefined;
    this.draw();
  }

  private draw(): void {
    if (!this.state) return;
    const { machine, before } = this.state;
    const { startCell, tapeSize, cellBits } = machine;
    const tape = this.state.tape ?? { pointer: startCell, start: startCell, cells: [0], truncated: false };
    const style = chosen(byId('tape-format'));
    const end = tape.start + tape.cells.length;
    const cellPx = Math.max(CELL_PX[cellBits], DIGIT_PX * String(end).length + 10);
    const columns = Math.max(1, Math.floor((this.rows.widthPx - 16) / cellPx));
    const firstRow = Math.floor(tape.start / columns);
    const rowCount = Math.min(
      Math.max(Math.ceil(end / columns) - firstRow, MIN_ROWS),
      Math.ceil(tapeSize / columns) - firstRow,
    );

    const buildCell = (cell: number): HTMLElement => {
      const value = valueIn(tape, cell);
      const old = before && valueIn(before, cell);
      const made = element(
        'div',
        'cell',
        element('b', '', value === undefined ? '?' : format(value, style, cellBits)),
        element('small', '', String(cell)),
      );
      made.dataset.index = String(cell);
      made.classList.toggle('picked', cell === this.picked);
      made.classList.toggle('zero', !value);
      made.classList.toggle('pointer', cell === tape.pointer);
      made.classList.toggle('changed', value !== undefined && old !== undefined && value !== old);
      if (cell === tape.pointer) made.ariaCurrent = 'location';
      return made;
    };
    const buildRow = (row: number): HTMLElement => {
      const first = (firstRow + row) * columns;
      const made = element(
        'div',
        'tape-row',
        ...Array.from({ length: Math.min(columns, tapeSize - first) }, (_, at) => buildCell(first + at)),
      );
      made.style.setProperty('--columns', String(columns));
      return made;
    };
    const pointerRow = Math.max(0, Math.min(Math.floor(tape.pointer / columns) - firstRow, rowCount - 1));
    // The tape stays where the user has scrolled it until the pointer moves.
    this.rows.show(rowCount, buildRow, tape.pointer === this.pointer && this.state.tape ? undefined : pointerRow);
    this.pointer = tape.pointer;
    byId('changes').hidden = !this.state.tape;
    byId('changes-cell').textContent = `Cell ${grouped(this.picked ?? tape.pointer)}`;

    const offTape = tape.pointer < 0 || tape.pointer >= tapeSize ? ', off the tape' : '';
    const partial = tape.truncated ? ` · only cells ${grouped(tape.start)} to ${grouped(end - 1)} are known` : '';
    byId('tape-note').textContent = `Pointer at ${grouped(tape.pointer)}${offTape}${partial}`;
  }
}
