// Large programs are mostly runs of moves, so the passes over all commands look at four at once: a *word*, with the
// first command in its lowest byte. These rely on how `Command` is numbered.

export const WORD_COMMANDS = 4;
const LOWEST_BITS = 0x01010101;

/** The whole words of `bytes`, which start their buffer. WebAssembly requires this byte order of the machine too. */
export function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, 0, bytes.length >> 2);
}

/** The lowest bit of each byte that is not `>` or `<`. */
export function actionsIn(word: number): number {
  return ((word >> 1) | (word >> 2)) & LOWEST_BITS;
}

/** The lowest bit of each byte that is `+` or `-`. */
export function additionsIn(word: number): number {
  return (word >> 1) & ~(word >> 2) & LOWEST_BITS;
}

/** The lowest bit of each byte that is `[` or `]`. */
export function bracketsIn(word: number): number {
  return (word >> 1) & (word >> 2) & LOWEST_BITS;
}

/** How many bytes have their lowest bit set. Among moves those are the `<`, and among brackets the `]`. */
export function countOdd(word: number): number {
  return Math.imul(word & LOWEST_BITS, LOWEST_BITS) >>> 24;
}
