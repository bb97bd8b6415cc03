import { firstAtLeast } from '../../engine/execution/indexes.js';
import type { Position } from '../../language/position.js';
import { newArray } from '../../memory/arrays.js';
import { offText } from '../interpreter.js';
import { SymbolList, type Symbols } from './symbols.js';

const LF = 0x0a;
const CR = 0x0d;
const BLANK = 0x20;

/**
 * A text in two dimensions. Each code point is a command, and so is each line end, as a blank. The blanks that fill
 * short rows are not stored, so a grid takes no more memory than its text, however wide and high it is.
 */
export interface Grid extends Symbols {
  /** The first command of each row, and then the number of commands. */
  rowStarts: Uint32Array;
  width: number;
  height: number;
}

/** A place in a grid, and a heading. Rows count downwards. */
export interface Walker {
  row: number;
  column: number;
  down: number;
  right: number;
}

/** Of the text from string index `from`. */
export function scanGrid(text: string, from = 0): Grid {
  const list = new SymbolList(text.length);
  const rowStarts = newArray(Uint32Array, countLineEnds(text) + 2);
  let height = 0;
  let width = 0;
  for (let index = from; index < text.length; index++) {
    const point = text.codePointAt(index) as number;
    list.add(point > BLANK && point < 0x7f ? point : BLANK, index);
    if (point > 0xffff || (point === CR && text.charCodeAt(index + 1) === LF)) index++;
    if (point !== CR && point !== LF && index < text.length - 1) continue;
    width = Math.max(width, list.length - rowStarts[height]);
    rowStarts[++height] = list.length;
  }
  const symbols = list.finish();
  symbols.sizeBytes += rowStarts.byteLength;
  // Spreading would give each grid a shape of its own in V8, and slow every step.
  return Object.assign(symbols, { rowStarts: rowStarts.subarray(0, height + 1), width, height });
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit === LF || (unit === CR && text.charCodeAt(index + 1) !== LF)) count++;
  }
  return count;
}

/** On a command, or at the top left if that is -1, and heading right. */
export function walkerAt({ rowStarts }: Grid, command: number): Walker {
  const at = Math.max(command, 0);
  const row = firstAtLeast(rowStarts.length, (each) => rowStarts[each], at + 1) - 1;
  return { row, column: at - rowStarts[row], down: 0, right: 1 };
}

/** The number of commands, if the walker is off the grid. */
export function commandUnder({ row, column }: Walker, grid: Grid): number {
  if (row < 0 || row >= grid.height || column < 0 || column >= grid.width) return grid.length;
  const at = grid.rowStarts[row] + column;
  return at < grid.rowStarts[row + 1] ? at : offText(grid);
}

export function symbolAt(command: number, { symbols, length }: Grid): string {
  return command < length ? symbols[command] : ' ';
}

export function copyOf({ row, column, down, right }: Walker): Walker {
  return { row, column, down, right };
}

export function walk(walker: Walker, cells = 1): void {
  walker.row += cells * walker.down;
  walker.column += cells * walker.right;
}

export function turn(walker: Walker, down: number, right: number): void {
  walker.down = down;
  walker.right = right;
}

export function reflect(walker: Walker, mirror: '/' | '\\'): void {
  if (mirror === '/') turn(walker, -walker.right | 0, -walker.down | 0);
  else turn(walker, walker.right, walker.down);
}

/** Of a blank that fills a short row: its own line and column, and the offset of the row's last character. */
export function positionOfFill(
  { row, column }: Walker,
  { rowStarts }: Grid,
  locate: (commandIndex: number) => Position,
): Position {
  return { ...locate(rowStarts[row + 1] - 1), column: column + 1 };
}
