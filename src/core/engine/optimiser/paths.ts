import type { Algebra } from './algebra.js';
import { Block } from './block.js';
import { MAX_BLOCK_SIZE } from './context.js';
import { isArithmetic } from './flatten-ifs.js';
import { type Condition, drifts, isBranch, type Node } from './nodes.js';
import { equal, isConstant, type Value } from './values.js';

/** One way through a loop's body, with the tests that lead along it. */
export interface Path {
  block: Block;
  conditions: Condition[];
}

const MAX_NODES = 24;
/** Also bounds the size of the sets of shifts. */
const MAX_SHIFT = 64;
const MAX_ATTEMPTS = 16;
/** No further path is tried after this much work, the caller's on earlier paths included. */
const WORK_PER_LOOP = 200;
const MAX_INNER_ITERATIONS = 8;

/** Lists ways through `body` that come back to the same cell, the likelier first. */
export function* balancedPaths(body: readonly Node[], algebra: Algebra): Generator<Path> {
  if (!(countNodes(body) <= MAX_NODES && possibleShifts(body).has(0))) return;
  // Each attempt replays the last one's choices, but goes against the first guess at the last open one.
  const againstGuess: boolean[] = [];
  const maxWork = algebra.work + WORK_PER_LOOP;
  for (let attempt = 0; attempt < MAX_ATTEMPTS && algebra.work < maxWork; attempt++) {
    const path = follow(body, againstGuess, algebra);
    if (path?.block.shift === 0) yield path;
    while (againstGuess.at(-1)) againstGuess.pop();
    if (againstGuess.length === 0) return;
    againstGuess[againstGuess.length - 1] = true;
  }
}

function follow(body: readonly Node[], againstGuess: boolean[], algebra: Algebra): Path | undefined {
  const block = new Block(algebra, 0);
  const conditions: Condition[] = [];
  let choices = 0;
  const isZero = (value: Value, choose: () => boolean): boolean => {
    if (isConstant(value)) return value.constant === 0;
    const known = conditions.find((condition) => equal(condition.value, value));
    return known ? known.isZero : conditions[conditions.push({ value, isZero: choose() }) - 1].isZero;
  };
  const choose = (guess: boolean): boolean => {
    againstGuess[choices] ??= false;
    return againstGuess[choices++] !== guess;
  };

  const walk = (node: Node): boolean => {
    if (node.kind === 'block') {
      return block.append(node, (test) => !isZero(test, () => choose(false))).size <= MAX_BLOCK_SIZE;
    }
    // A cell that the iteration has not written is most likely an empty scratch cell.
    const guess = (): boolean => !block.writes.has(block.shift);
    if (isZero(block.read(block.shift), () => choose(guess()))) return true;
    for (let iterations = 0; iterations < MAX_INNER_ITERATIONS && walkOnce(node); iterations++) {
      // An inner loop that stays in place is taken to run once, and one that moves to cross the cells just written.
      if (node.kind === 'if' || isZero(block.read(block.shift), () => !drifts(node) || guess())) return true;
    }
    return false;
  };
  const walkOnce = (node: Node): boolean => {
    if (node.kind !== 'scan') return isBranch(node) && node.body.every(walk);
    block.shift += node.stride;
    block.use(block.shift, block.shift);
    block.steps.constant += Math.abs(node.stride) + 1;
    if (node.tally !== undefined) block.tally(node.tally).constant++;
    return true;
  };
  return body.every(walk) ? { block, conditions } : undefined;
}

/** Infinite if any node is more than arithmetic and branches. */
function countNodes(nodes: readonly Node[]): number {
  let count = nodes.length;
  for (const node of nodes) {
    if (isBranch(node)) count += countNodes(node.body);
    else if (node.kind !== 'scan' && !(node.kind === 'block' && isArithmetic(node))) return Number.POSITIVE_INFINITY;
  }
  return count;
}

/** A quick test that rules most loops out. An inner loop is taken to run once for each cell written just before it. */
function possibleShifts(nodes: readonly Node[]): Set<number> {
  let shifts = new Set([0]);
  let written = 0;
  for (const node of nodes) {
    const moves = node.kind === 'block' ? [node.shift] : possibleMoves(node, written);
    written = node.kind === 'block' ? node.writes.size : 0;
    const next = new Set<number>();
    for (const shift of shifts)
      for (const move of moves) if (Math.abs(shift + move) <= MAX_SHIFT) next.add(shift + move);
    shifts = next;
  }
  return shifts;
}

function possibleMoves(node: Node, written: number): number[] {
  const moves = [0];
  if (!drifts(node)) return moves;
  const times = node.kind === 'if' ? 1 : Math.min(Math.max(written, 1), MAX_INNER_ITERATIONS);
  for (const move of node.kind === 'scan' ? [node.stride] : isBranch(node) ? possibleShifts(node.body) : []) {
    for (let count = 1; count <= times; count++) moves.push(count * move);
  }
  return moves;
}
