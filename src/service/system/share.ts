// How clients share anything that is bounded: the store, the backlog, connections, sockets and memory.

/** A client may add to what it holds while that is less than this many times what is free. Alone it gets three quarters. */
export const SHARE_OF_FREE = 3;
/** Up to this part of each bound is kept for clients that hold little, so that no number of greedy ones can take it. */
export const RESERVED_PART = 1 / 8;
/** Few clients need less of a reserve: this part for each of the others. */
export const RESERVED_PART_EACH = 1 / 24;
/** Without keys any address is a client, and so many are expected at once. More still get room, but less each. */
export const KEYLESS_CLIENTS = 32;

export interface Holding {
  /** What the client has, and what it asks for beside that. */
  held: number;
  more: number;
  /** Of the bound, `most`. */
  free: number;
  most: number;
}

/**
 * Whether a client may have more, if there can be so many `clients`. One holds little if it has at most an even part of
 * what is free. When all of them take that, over a quarter of the reserve is still left.
 */
export function isWithinShare({ held, more, free, most }: Holding, clients: number): boolean {
  if (more > free) return false;
  const reserve = most * Math.min(RESERVED_PART, (clients - 1) * RESERVED_PART_EACH);
  if (clients === 1 || held + more <= Math.ceil(Math.min(free, reserve) / clients)) return true;
  return held < SHARE_OF_FREE * free && more <= free - Math.floor(reserve);
}
