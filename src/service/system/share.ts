/**
 * A client may add to what it holds while that is less than this many times what is free. Alone it gets three
 * quarters, the next gets three quarters of the rest, and so on.
 */
export const SHARE_OF_FREE = 3;

export function isWithinShare(held: number, free: number): boolean {
  return held < SHARE_OF_FREE * free;
}
