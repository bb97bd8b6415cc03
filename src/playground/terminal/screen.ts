import type { ByteLog } from '../../core/engine/execution/byte-log.js';
import { element } from '../dom.js';
import { confinedTerminal } from './confined.js';
import { Extent } from './extent.js';
import { Feeder } from './feeder.js';
import { type CellSize, fittingFontPx, type Room, usualFontPx } from './font-size.js';
import { originOf } from './origin.js';
import { dress } from './theme.js';

/** A longer line wraps at the last. */
const COLUMN_COUNTS = [160, 320, 640, 1280, 2560];
const MAX_LINES = 10_000;
/** xterm.js takes 12 bytes for each. */
const MAX_CELLS = 2_560_000;
/** As in the style sheet. */
const PADDING_PX = 8;

/**
 * A terminal that is as wide as its output. It lies on a sheet as large as all its lines, which the browser scrolls, so
 * that both scroll bars, the keys and touch work as they do elsewhere.
 */
export class Screen {
  extent = new Extent();
  private readonly terminal = confinedTerminal({ cursorInactiveStyle: 'none' });
  private readonly feeder = new Feeder(this.terminal, () => this.layOut());
  private readonly window = element('div', 'window');
  private readonly sheet = element('div', 'sheet', this.window);
  private readonly cellAt: CellSize;
  private shown: { log?: ByteLog; length: number; wraps: boolean } = { length: 0, wraps: false };
  private follows = true;

  /** `onPick` gets the index of a byte that is clicked. */
  constructor(
    private readonly scroller: HTMLElement,
    onPick: (index: number) => void,
  ) {
    const { terminal } = this;
    scroller.append(this.sheet);
    this.cellAt = dress(terminal, scroller);
    terminal.open(this.window);
    terminal.attachCustomKeyEventHandler(() => false);
    terminal.textarea?.setAttribute('tabindex', '-1');
    terminal.textarea?.setAttribute('inputmode', 'none');
    this.window.querySelector('.xterm-rows')?.removeAttribute('aria-hidden');
    scroller.addEventListener('wheel', (event) => event.stopPropagation(), { capture: true, passive: true });
    scroller.onscroll = () => {
      this.follows = scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - PADDING_PX;
      this.placeWindow();
    };
    this.window.onclick = async (event) => {
      const { log } = this.shown;
      const index = terminal.hasSelection() ? undefined : await this.byteAt(event);
      if (index !== undefined && log === this.shown.log) onPick(index);
    };
    new ResizeObserver(() => this.draw(false)).observe(scroller);
  }

  show(log: ByteLog, length: number, wraps: boolean): void {
    const isNew = log !== this.shown.log;
    if (isNew) this.extent = new Extent();
    if (isNew || length < this.shown.length) this.follows = true;
    this.shown = { log, length, wraps };
    this.extent.measure(log.view());
    this.draw(isNew);
  }

  follow(): void {
    this.follows = true;
  }

  private get cell(): Room {
    const { width, height } = (this.window.querySelector('.xterm-screen') as HTMLElement).style;
    return {
      widthPx: Number.parseFloat(width) / this.terminal.cols,
      heightPx: Number.parseFloat(height) / this.terminal.rows,
    };
  }

  private draw(isNew: boolean): void {
    const { terminal, scroller, extent, cellAt } = this;
    const { log, length, wraps } = this.shown;
    const { cols, rows } = terminal;
    // The height counts a scroll bar in, so that one that comes and goes does not change the font.
    const room = { widthPx: scroller.clientWidth - 2 * PADDING_PX, heightPx: scroller.offsetHeight - 2 * PADDING_PX };
    if (room.widthPx > 0) {
      const fontPx = wraps ? usualFontPx(room) : fittingFontPx(extent, room, cellAt);
      terminal.options.fontSize = fontPx;
      const columns = wraps
        ? Math.floor(room.widthPx / cellAt(fontPx).widthPx)
        : (COLUMN_COUNTS.find((count) => count > extent.columns) ?? (COLUMN_COUNTS.at(-1) as number));
      terminal.options.scrollback = Math.min(MAX_LINES, Math.floor(MAX_CELLS / columns));
      terminal.resize(
        columns,
        Math.max(Math.ceil(scroller.offsetHeight / this.cell.heightPx) + 1, extent.addressedRows + 1),
      );
    }
    const hasChanged = isNew || cols !== terminal.cols || rows !== terminal.rows;
    if (log) this.feeder.show(log.view(0, length), extent.hasEscapes, hasChanged);
    this.layOut();
  }

  private layOut(): void {
    const { scroller, sheet, cell, terminal } = this;
    const buffer = terminal.buffer.active;
    let lines = buffer.length;
    while (lines > buffer.baseY + buffer.cursorY + 1 && !buffer.getLine(lines - 1)?.translateToString(true)) lines--;
    sheet.style.width = `${Math.min(this.extent.columns, terminal.cols) * cell.widthPx}px`;
    sheet.style.height = `${lines * cell.heightPx}px`;
    if (this.follows) scroller.scrollTop = scroller.scrollHeight;
    this.placeWindow();
  }

  private placeWindow(): void {
    const { terminal, cell } = this;
    const line = Math.floor(Math.max(this.scroller.scrollTop - PADDING_PX, 0) / cell.heightPx);
    const first = Math.min(line, terminal.buffer.active.baseY);
    if (first !== terminal.buffer.active.viewportY) terminal.scrollToLine(first);
    this.window.style.top = `${first * cell.heightPx}px`;
  }

  private async byteAt({ clientX, clientY }: MouseEvent): Promise<number | undefined> {
    const { terminal, cell } = this;
    const { from, to } = this.feeder;
    const { left, top } = this.window.getBoundingClientRect();
    const x = Math.floor((clientX - left) / cell.widthPx);
    const y = Math.floor((clientY - top) / cell.heightPx) + terminal.buffer.active.viewportY;
    const index = this.shown.log && (await originOf(terminal, this.shown.log.view(from, to), x, y));
    return index === undefined ? undefined : from + index;
  }
}
