import { type Algebra, equal, isConstant, type Value } from './algebra.js';
import { Block } from './block.js';
import { MAX_BLOCK_SIZE } from './context.js';
import { isArithmetic } from './flatten-ifs.js';
import { type Condition, isBranch, type Node } from './nodes.js';

/** One way through a loop's body, with the tests that lead along it. */
export interface Path {
  block: Block;
  conditions: Condition[];
}

const MAX_NODES = 24;
const MAX_ATTEMPTS = 16;

/** Lists ways through `body` that come back to the same cell, the likelier first. Inner loops run at most once. */
export function* balancedPaths(body: readonly Node[], algebra: Algebra): Generator<Path> {
  if (!(countNodes(body) <= MAX_NODES && possibleShifts(body).has(0))) return;
  // Each attempt replays the last one's choices, but goes against the first guess at the last open one.
  const againstGuess: boolean[] = [];
  for (let attempt = 0; attempt < MAX_ATTEMPTS && !algebra.isExhausted; attempt++) {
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
    if (isZero(block.read(block.shift), () => choose(!block.writes.has(block.shift)))) return true;
    if (node.kind === 'scan') {
      block.shift += node.stride;
      block.use(block.shift, block.shift);
      block.steps.constant += Math.abs(node.stride) + 1;
      if (node.tally !== undefined) block.tally(node.tally).constant++;
    } else if (!isBranch(node) || !node.body.every(walk)) {
      return false;
    }
    return node.kind === 'if' || isZero(block.read(block.shift), () => true);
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

function possibleShifts(nodes: readonly Node[]): Set<number> {
  let shifts = new Set([0]);
  for (const node of nodes) {
    const inner = isBranch(node) ? [...possibleShifts(node.body)] : [];
    const moves = node.kind === 'block' ? [node.shift] : [0, ...(node.kind === 'scan' ? [node.stride] : inner)];
    shifts = new Set([...shifts].flatMap((shift) => moves.map((move) => shift + move)));
  }
  return shifts;
}
