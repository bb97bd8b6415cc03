import type { Cells } from './memory.js';

// A large window is mostly zeros, in pages that no store has touched. These pass over them a page at a time.

const PAGE_WORDS = 1024;
const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;
/** Below this, a plain loop or fill costs less. */
const MIN_CELLS = 64 * 1024;

/** The first index from `from` whose cell is not zero, or `to`. */
export function skipZeros(cells: Cells, from: number, to: number): number {
  const pageCells = cellsPerPage(cells);
  const words = to - from >= MIN_CELLS ? wordsOf(cells) : undefined;
  let at = from;
  while (at < to && cells[at] === 0) {
    at += words && at % pageCells === 0 && isZeroPage(words, at / pageCells) ? pageCells : 1;
  }
  return Math.min(at, to);
}

/** The index after the last cell below `to` that is not zero, or `from`. */
export function skipZerosBack(cells: Cells, from: number, to: number): number {
  const pageCells = cellsPerPage(cells);
  const words = to - from >= MIN_CELLS ? wordsOf(cells) : undefined;
  let at = to;
  while (at > from && cells[at - 1] === 0) {
    at -= words && at % pageCells === 0 && isZeroPage(words, at / pageCells - 1) ? pageCells : 1;
  }
  return Math.max(at, from);
}

/** Clears the first `width` cells, without making untouched pages resident. */
export function clearCells(cells: Cells, width: number): void {
  if (width <= MIN_CELLS) {
    cells.fill(0, 0, width);
    return;
  }
  const words = wordsOf(cells);
  for (let page = 0; page * cellsPerPage(cells) < width; page++) {
    if (!isZeroPage(words, page)) words.fill(0, page * PAGE_WORDS, (page + 1) * PAGE_WORDS);
  }
}

function cellsPerPage(cells: Cells): number {
  return (PAGE_WORDS * WORD_BYTES) / cells.BYTES_PER_ELEMENT;
}

function wordsOf(cells: Cells): Int32Array {
  return new Int32Array(cells.buffer, cells.byteOffset, cells.byteLength / WORD_BYTES);
}

function isZeroPage(words: Int32Array, page: number): boolean {
  for (let at = page * PAGE_WORDS, end = at + PAGE_WORDS; at < end; at += 4) {
    if ((words[at] | words[at + 1] | words[at + 2] | words[at + 3]) !== 0) return false;
  }
  return true;
}
