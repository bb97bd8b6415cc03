import type { Machine } from '../../core/engine/machine.js';
import type { TapeSnapshot } from '../../core/engine/result.js';
import { element, hex } from '../dom.js';
import { VirtualRows } from './virtual-rows.js';

const ROW_PX = 60;
const CELL_PX = { 8: 50, 16: 62, 32: 108 };
/** Of a cell's number, and of its value. */
const DIGIT_PX = 6.5;
const VALUE_DIGIT_PX = 9.2;
const MIN_ROWS = 2;
const ESCAPES: Record<number, string> = { 0: '\\0', 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };

export interface CellsToShow {
  machine: Machine;
  /** Undefined before a run. */
  tape: TapeSnapshot | undefined;
  before: TapeSnapshot | undefined;
  style: string;
  picked?: number;
}

/** Undefined outside a truncated snapshot, where nothing is known. */
function valueIn(tape: TapeSnapshot, cell: number): number | undefined {
  return tape.cells[cell - tape.start] ?? (tape.truncated ? undefined : 0);
}

function format(value: number, style: string, cellBits: number): string {
  if (style === 'hex') return (value < 0 ? '-' : '') + hex(Math.abs(value), cellBits / 4);
  if (style === 'decimal' || value < 0) return String(value);
  return ESCAPES[value] ?? (value > 0x20 && value < 0x7f ? String.fromCharCode(value) : `\\x${hex(value, 2)}`);
}

/** A range can be too wide to make room for, so its cells are as wide as their values need. */
function cellWidthPx({ cellBits, cellMin }: Machine, { start, cells }: TapeSnapshot): number {
  const characters = cellMin === undefined ? 0 : cells.reduce((most, each) => Math.max(most, String(each).length), 0);
  return Math.max(
    CELL_PX[cellBits],
    VALUE_DIGIT_PX * characters + 22,
    DIGIT_PX * String(start + cells.length).length + 10,
  );
}

/** The cells of one tape, with the pointer and what changed since the state before marked. */
export class CellRows {
  /** Called when the keys choose a cell. */
  onChoose: ((cell: number) => void) | undefined;
  readonly rows: VirtualRows;
  private shown: CellsToShow | undefined;
  private columns = 0;
  /** The first cell that has a row, and the one after the last. */
  private range = [0, 0];

  constructor(
    private readonly parent: HTMLElement,
    label: string,
  ) {
    this.rows = new VirtualRows(parent, label, ROW_PX, () => this.shown && this.show(this.shown));
    this.rows.scroller.role = 'listbox';
    this.rows.scroller.ariaOrientation = 'horizontal';
    this.rows.scroller.onkeydown = (event) => this.onKey(event);
  }

  /** The one that the keys move from. */
  private get active(): number {
    const { picked, tape, machine } = this.shown as CellsToShow;
    return Math.max(this.range[0], Math.min(picked ?? tape?.pointer ?? machine.startCell, this.range[1] - 1));
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.shown || event.altKey || event.ctrlKey || event.metaKey) return;
    const { active, columns } = this;
    const [first, end] = this.range;
    const targets: Record<string, number> = {
      ArrowLeft: active - 1,
      ArrowRight: active + 1,
      ArrowUp: active - columns,
      ArrowDown: active + columns,
      Home: first,
      End: end - 1,
    };
    const target = targets[event.key];
    if (event.key === 'Enter') this.rows.onPick?.(active, event);
    else if (target === undefined) return;
    else if (target >= first && target < end) this.onChoose?.(target);
    event.preventDefault();
  }

  show(shown: CellsToShow): void {
    const { machine, style, picked } = shown;
    const { startCell, tapeSize, cellBits } = machine;
    const tape = shown.tape ?? { pointer: startCell, start: startCell, cells: [0], truncated: false };
    const before = shown.before?.row === tape.row ? shown.before : undefined;
    const columns = Math.max(1, Math.floor((this.rows.widthPx - 16) / cellWidthPx(machine, tape)));
    const firstRow = Math.floor(tape.start / columns);
    const rowCount = Math.min(
      Math.max(Math.ceil((tape.start + tape.cells.length) / columns) - firstRow, MIN_ROWS),
      Math.ceil(tapeSize / columns) - firstRow,
    );
    const last = this.shown;
    this.shown = shown;
    this.range = [firstRow * columns, Math.min((firstRow + rowCount) * columns, tapeSize)];
    const { active } = this;
    const idOf = (cell: number): string => `${this.parent.id}-cell-${cell}`;

    const buildCell = (cell: number): HTMLElement => {
      const value = valueIn(tape, cell);
      const old = before && valueIn(before, cell);
      const hasChanged = value !== undefined && old !== undefined && value !== old;
      const text = value === undefined ? '?' : format(value, style, cellBits);
      const made = element('div', 'cell', element('small', '', String(cell)), ' ', element('b', '', text));
      made.id = idOf(cell);
      made.role = 'option';
      made.ariaSelected = String(cell === active);
      made.ariaLabel = `Cell ${cell}: ${text}${cell === tape.pointer ? ', at the pointer' : ''}${hasChanged ? `, was ${format(old, style, cellBits)}` : ''}`;
      made.dataset.index = String(cell);
      made.classList.toggle('picked', cell === picked);
      made.classList.toggle('zero', !value);
      made.classList.toggle('pointer', cell === tape.pointer);
      made.classList.toggle('changed', hasChanged);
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
    // The tape stays where the user has scrolled it until the pointer moves, or another cell is chosen.
    const lastPointer = last?.tape?.pointer ?? startCell;
    const stays = (shown.tape || picked !== undefined) && tape.pointer === lastPointer && columns === this.columns;
    const revealed = picked !== undefined && picked !== last?.picked ? picked : stays ? undefined : tape.pointer;
    const rowOf = (cell: number): number => Math.max(0, Math.min(Math.floor(cell / columns) - firstRow, rowCount - 1));
    this.rows.show(rowCount, buildRow, revealed === undefined ? undefined : rowOf(revealed));
    this.rows.scroller.setAttribute('aria-activedescendant', idOf(active));
    this.columns = columns;
  }
}
