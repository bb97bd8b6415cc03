import type { Block } from './block.js';
import type { Resume } from './places.js';
import { NONE, type Value } from './values.js';

/** Constants that cells are known to hold, by offset from the pointer. */
export type Facts = ReadonlyMap<number, number>;

/** A loop, or with `if` a loop that runs at most once. The blocks before it and in it pay for its brackets. */
export interface Branch {
  readonly kind: 'loop' | 'if';
  readonly open: number;
  readonly body: readonly Node[];
  /** What is known at the body's end. */
  readonly facts: Facts;
  /** Whether one pass through the body can leave the pointer further left, or further right. */
  readonly driftsLeft: boolean;
  readonly driftsRight: boolean;
  /** Tried in turn after each pass through a loop's body. */
  readonly shortcuts: readonly Shortcut[];
  /** If the loop is a shuttle: what each trip adds, beside taking 1 from the tested cell. */
  readonly shuttle: readonly Addition[] | undefined;
}

/** An addition at `offset` from where the pointer is before the body's node number `node`. */
export interface Addition {
  readonly node: number;
  readonly offset: number;
  readonly amount: number;
}

/** If the conditions hold, in their order, the block does many more iterations of a loop at once. */
export interface Shortcut {
  readonly conditions: readonly Condition[];
  readonly block: Block;
}

export interface Condition {
  readonly value: Value;
  readonly isZero: boolean;
}

/** A loop such as `[>>]`. */
export interface Scan {
  readonly kind: 'scan';
  /** The op of its `]`. */
  readonly close: number;
  readonly stride: number;
  /** For a profile: the command index of the `]`. */
  readonly tally: number | undefined;
}

/** Runs another piece, which is compiled apart. */
export interface Call {
  readonly kind: 'call';
  /** The piece's first op. */
  readonly first: number;
}

/** Hands the run to the interpreter. */
export interface Leave {
  readonly kind: 'leave';
  readonly resume: Resume;
}

export type Node = Block | Branch | Scan | Call | Leave;

const NO_FACTS: Facts = new Map();

export function branch(kind: Branch['kind'], open: number, body: readonly Node[], facts: Facts = NO_FACTS): Branch {
  let least = 0;
  let most = 0;
  for (const node of body) {
    if (node.kind === 'block') {
      least += node.shift;
      most += node.shift;
    }
    if (driftsLeft(node)) least = Number.NEGATIVE_INFINITY;
    if (driftsRight(node)) most = Number.POSITIVE_INFINITY;
  }
  return { kind, open, body, facts, driftsLeft: least < 0, driftsRight: most > 0, shortcuts: NONE, shuttle: undefined };
}

/** A changed copy. Unlike a spread it gives every branch one shape, on which V8's code for the passes depends. */
export function revise(node: Branch, changes: Partial<Branch>): Branch {
  const { kind, open, body, facts, driftsLeft, driftsRight, shortcuts, shuttle } = node;
  return Object.assign({ kind, open, body, facts, driftsLeft, driftsRight, shortcuts, shuttle }, changes);
}

export function isBranch(node: Node): node is Branch {
  return node.kind === 'loop' || node.kind === 'if';
}

/** Whether the node can move the pointer left by a distance that is only known when it runs. */
export function driftsLeft(node: Node): boolean {
  return isBranch(node) ? node.driftsLeft : node.kind === 'call' || (node.kind === 'scan' && node.stride < 0);
}

export function driftsRight(node: Node): boolean {
  return isBranch(node) ? node.driftsRight : node.kind === 'call' || (node.kind === 'scan' && node.stride > 0);
}

export function drifts(node: Node): boolean {
  return driftsLeft(node) || driftsRight(node);
}

/** Visits every block in `nodes`, none of which may drift, with the pointer's offset at the block's start. */
export function forEachBlock(nodes: readonly Node[], visit: (block: Block, at: number) => void, start = 0): void {
  let at = start;
  for (const node of nodes) {
    if (isBranch(node)) forEachBlock(node.body, visit, at);
    if (node.kind !== 'block') continue;
    visit(node, at);
    at += node.shift;
  }
}
