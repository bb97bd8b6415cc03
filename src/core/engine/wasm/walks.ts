import type { Block } from '../optimiser/block.js';
import { type Branch, drifts, type Node } from '../optimiser/nodes.js';
import { afterTest, type Closing, type Span } from '../optimiser/places.js';
import type { Frame } from './frame.js';
import { checkFuel } from './step-checks.js';
import { checkCells } from './tape-checks.js';

// A *walk* is a loop without inner loops that moves the pointer by the same stride in each iteration.

/** What a walk reads around a cell that is not checked yet must lie in the tape's padding. */
const MAX_UNCHECKED_STRIDE = 1024;

/**
 * Pass: check the fuel once for a whole walk. It cannot leave the window, which bounds its iterations.
 *
 *     [[->>+<<]<<]    =>    check the fuel;  do {...} while (c0)
 *
 * Returns the credit that is left after the worst case, or undefined if the slack does not cover that.
 */
export function prepayWalk(frame: Frame, loop: Branch): number | undefined {
  const { known, options } = frame;
  if (loop.shortcuts.length > 0) return undefined;
  let stride = 0;
  for (const node of loop.body) if (node.kind === 'block') stride += node.shift;
  const maxSteps =
    stride === 0 ? Number.POSITIVE_INFINITY : maxIterations(frame, stride) * maxStepsOf(loop.body, options.largeSteps);
  if (maxSteps > options.slackSteps) return undefined;
  if (maxSteps > known.credit) checkFuel(frame, afterTest(loop.open));
  options.note('prepaid-walk');
  return known.credit - maxSteps;
}

export function maxIterations({ options }: Frame, stride: number): number {
  return Math.floor(options.windowCells / Math.abs(stride)) + 1;
}

/** Infinite unless the nodes are only blocks that pay from the fuel, and `if`s that come back to their cell. */
function maxStepsOf(nodes: readonly Node[], largeSteps: number): number {
  let sum = 0;
  for (const node of nodes) {
    if (node.kind === 'block') sum += node.steps.constant + node.steps.variableMax();
    else if (node.kind === 'if' && !drifts(node)) sum += maxStepsOf(node.body, largeSteps);
    else return Number.POSITIVE_INFINITY;
  }
  return sum > largeSteps ? Number.POSITIVE_INFINITY : sum;
}

/**
 * Pass: leave out the tape check of a walk that uses no cell ahead of the one it stands on. That one is not zero, and
 * so is in the window. Only the cell on which the walk ends is checked.
 *
 *     [-<<]    =>    do {c0 -= 1;  move -2} while (c0);  check c0
 *
 * Returns the body, if the loop is such a walk.
 */
export function selfLimitingBlock(frame: Frame, { body, shortcuts }: Branch): Block | undefined {
  const [block] = body;
  if (body.length !== 1 || block.kind !== 'block' || !block.closing || shortcuts.length > 0) return undefined;
  if (block.shift === 0 || Math.abs(block.shift) > MAX_UNCHECKED_STRIDE || block.tallies.size > 0) return undefined;
  const isBehind = ({ low, high }: Span): boolean => (block.shift > 0 ? high <= 0 : low >= 0);
  if (!isBehind(block.closing) || !block.reaches.every(isBehind)) return undefined;
  frame.options.note('self-limiting-walk');
  return block;
}

/** Checks the cells `ahead` of the end of a self-limiting walk. If that fails, the last `]` is taken back. */
export function checkLanding(frame: Frame, block: Block, ahead: Span): void {
  const { known } = frame;
  const { op, move, steps } = block.closing as Closing;
  if (block.shift < 0) known.low = Number.POSITIVE_INFINITY;
  else known.high = Number.NEGATIVE_INFINITY;
  known.shift -= move;
  known.owedSteps -= steps;
  checkCells(
    frame,
    op,
    block.shift < 0 ? { low: move + ahead.low, high: move } : { low: move, high: move + ahead.high },
  );
  known.shift += move;
  known.owedSteps += steps;
}
