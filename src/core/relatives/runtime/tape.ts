/** A page starts with the narrowest kind, and is widened when it is given a value that it cannot hold. */
export type Page = Uint8Array | Int32Array | Uint32Array | Float64Array;

export const PAGE_SHIFT = 12;
export const PAGE_CELLS = 1 << PAGE_SHIFT;

/** Only the pages that have been written exist, so a long tape costs nothing to make or to copy. */
export interface Tape {
  pages: Map<number, Page>;
  /** The page that was used last, which saves looking it up. */
  pageNumber: number;
  page: Page | undefined;
  /** Whether this is the run's first tape, the one on which a cell can be watched. */
  isFirst: boolean;
  row: number;
}

/** A pointer and the tape that it is on. Like a tape, it is plain data. */
export interface Head {
  tape: Tape;
  pointer: number;
}

export function blankTape(isFirst: boolean, row = 0): Tape {
  return { pages: new Map(), pageNumber: -1, page: undefined, isFirst, row };
}

/** The page that holds a cell, if it exists. */
export function pageOf(tape: Tape, cell: number): Page | undefined {
  if (cell >> PAGE_SHIFT !== tape.pageNumber) {
    tape.pageNumber = cell >> PAGE_SHIFT;
    tape.page = tape.pages.get(tape.pageNumber);
  }
  return tape.page;
}

export function valueAt(tape: Tape, cell: number): number {
  const page = pageOf(tape, cell);
  return page === undefined ? 0 : page[cell & (PAGE_CELLS - 1)];
}

export function bytesOf({ pages }: Tape): number {
  let bytes = 0;
  for (const page of pages.values()) bytes += page.byteLength;
  return bytes;
}
