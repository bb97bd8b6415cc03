import type { Value } from './values.js';

/** Offsets, both included. */
export interface Span {
  low: number;
  high: number;
}

/** Cells that a block uses only if `when` is not zero. Otherwise it writes them back as they were. */
export interface Reach extends Span {
  when: Value;
}

/** Where the interpreter takes over: an op index, or `afterTest(open)`. */
export type Resume = number;

/** The place just after either bracket of the loop at `open`: the cell decides whether the body or the rest is next. */
export function afterTest(open: number): Resume {
  return ~open;
}

export function moveResume(resume: Resume, ops: number): Resume {
  return resume >= 0 ? resume + ops : resume - ops;
}

/** A `]`, with the cells that its block uses for certain before it. */
export interface Closing extends Span {
  op: number;
  move: number;
  steps: number;
}
