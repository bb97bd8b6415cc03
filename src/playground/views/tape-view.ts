import type { Machine } from '../../core/engine/machine.js';
import type { TapeSnapshot } from '../../core/engine/result.js';
import { isFault } from '../../core/engine/result.js';
import type { Language } from '../../core/language/names.js';
import { byId, chosen, grouped } from '../dom.js';
import type { Direction, State } from '../run/protocol.js';
import { runsInMemory } from '../traits.js';
import { CellRows } from './cell-rows.js';

interface Shown {
  language: Language;
  machine: Machine;
  state: State | undefined;
  before: State | undefined;
}

/** The tape's pane: one tape, or Doublefuck's two, and the way to a cell's changes. */
export class TapeView {
  private readonly first = new CellRows(byId('tape'), 'Cells');
  private readonly second = new CellRows(byId('second-tape'), 'Cells of the second tape');
  private shown: Shown | undefined;
  private picked: number | undefined;
  private pickedOfSecond: number | undefined;

  constructor(goToChange: (cell: number, direction: Direction) => void) {
    byId('tape-format').onchange = () => this.draw();
    byId('last-change').onclick = () => goToChange(this.watched, -1);
    byId('next-change').onclick = () => goToChange(this.watched, 1);
    this.first.onChoose = (cell) => {
      this.picked = cell;
      this.draw();
    };
    this.second.onChoose = (cell) => {
      this.pickedOfSecond = cell;
      this.draw();
    };
    this.first.rows.scroller.setAttribute('aria-describedby', 'tape-keys');
    this.first.rows.onPick = (cell, { shiftKey }) => {
      if (this.isOtherRow) return;
      this.picked = cell;
      this.draw();
      goToChange(cell, shiftKey ? 1 : -1);
    };
  }

  show(shown: Shown): void {
    if (shown.state && shown.state === this.shown?.state) return;
    this.shown = shown;
    if (!shown.state) this.picked = this.pickedOfSecond = undefined;
    this.draw();
  }

  private get watched(): number {
    return this.picked ?? this.shown?.state?.tape.pointer ?? 0;
  }

  /** Only the cells of row 0 can be watched. */
  private get isOtherRow(): boolean {
    return this.shown?.state?.tape.row !== undefined;
  }

  private draw(): void {
    if (!this.shown) return;
    const { isOtherRow } = this;
    const { language, machine, state, before } = this.shown;
    const style = chosen(byId('tape-format'));
    const hasTwo = language === 'doublefuck';
    byId('second-tape').hidden = !hasTwo;
    byId('tape-title').textContent = hasTwo ? 'Tapes' : runsInMemory(language) ? 'Memory' : 'Tape';
    const { picked, pickedOfSecond } = this;
    this.first.show({ machine, style, tape: state?.tape, before: before?.tape, picked });
    if (hasTwo)
      this.second.show({ machine, style, tape: state?.secondTape, before: before?.secondTape, picked: pickedOfSecond });
    byId('tape').classList.toggle('unwatched', isOtherRow);
    byId('changes').hidden = !state || isOtherRow || this.watched < 0 || this.watched >= machine.tapeSize;
    byId('changes-cell').textContent = `Cell ${grouped(this.watched)}`;
    byId('tape-note').textContent = describe(this.shown);
  }
}

function describe({ language, machine, state }: Shown): string {
  const pointerOf = (tape: TapeSnapshot | undefined): string => {
    if (!tape) return grouped(machine.startCell);
    const { pointer, start, cells, truncated } = tape;
    const offTape = pointer < 0 || pointer >= machine.tapeSize ? ', off the tape' : '';
    const known = ` · only cells ${grouped(start)} to ${grouped(start + cells.length - 1)} are known`;
    return grouped(pointer) + offTape + (truncated ? known : '');
  };
  if (!state && runsInMemory(language)) return 'A run loads the program here';
  const pointer = `Pointer at ${pointerOf(state?.tape)}`;
  if (language === 'doublefuck') return `${pointer} · second at ${pointerOf(state?.secondTape)}`;
  if (language === 'snusp-bloated') return `Row ${grouped(state?.tape.row ?? 0)} · ${pointer}`;
  if (language === 'brainfork') return `${state && isFault(state.status) ? 'Failed' : 'First'} thread · ${pointer}`;
  return pointer;
}
