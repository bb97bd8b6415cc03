import type { Block } from '../optimiser/block.js';
import { drifts, forEachBlock, isBranch, type Node } from '../optimiser/nodes.js';
import type { Resume, Span } from '../optimiser/places.js';
import { PADDING_CELLS } from '../runtime/memory.js';
import { toWasmPointer } from './convention.js';
import type { Edges } from './emit-options.js';
import type { Expressions } from './expressions.js';
import type { Frame } from './frame.js';
import { Opcode } from './opcodes.js';

/**
 * Pass: hoist tape checks. One check covers all code up to the next place where the pointer drifts.
 *
 *     >+>[-<<<+>>>]>.    =>    check cells -1 to 3;  ...
 *
 * It asks for cells that may never be used, too. Where that fails for good, because the program works at an end of
 * the tape, the piece is compiled again with that side in `edges`, and such cells are checked only when they are used.
 *
 * Returns the cells to ask for before `nodes[from]`, by offset from the machine's pointer.
 */
export function cellsAhead(nodes: readonly Node[], from: number, edges: Edges): Span {
  const span = { low: 0, high: 0 };
  const include = (low: number, high: number, isCertain: boolean): void => {
    if (isCertain || !edges.left) span.low = Math.min(span.low, low);
    if (isCertain || !edges.right) span.high = Math.max(span.high, high);
  };
  const includeBlock = (block: Block, at: number, isCertain: boolean): void => {
    include(at + block.low, at + block.high, isCertain);
    for (const { low, high } of block.reaches) {
      // A block reads the cells that it may use, which is harmless only as far as the padding goes.
      include(at + low, at + high, isCertain && (low < -PADDING_CELLS || high > PADDING_CELLS));
    }
  };
  let at = 0;
  for (let index = from; index < nodes.length && !drifts(nodes[index]); index++) {
    const node = nodes[index];
    if (isBranch(node)) forEachBlock(node.body, (block, start) => includeBlock(block, start, false), at);
    if (node.kind !== 'block') continue;
    includeBlock(node, at, true);
    at += node.shift;
  }
  return span;
}

/** Whether every cell that `block` needs checked has been. */
export function isChecked(frame: Frame, block: Block): boolean {
  const { shift, low, high } = frame.known;
  const needed = cellsAhead([block], 0, frame.options.edges);
  return shift + needed.low >= low && shift + needed.high <= high;
}

/**
 * Away from the tape's right end, a check on that side always asks for this many cells. It then needs no addition, and
 * covers the next few moves as well.
 */
export function rightMargin({ options }: Frame): number {
  return options.edges.right ? 0 : 48;
}

/** Leaves unless the cells of `span`, from the machine's pointer, are in the window. */
export function checkCells(frame: Frame, resume: Resume, span: Span): void {
  const { known } = frame;
  const low = known.shift + span.low;
  const high = known.shift + span.high;
  const roomy = frame.options.edges.right ? high : Math.max(high, rightMargin(frame));
  if (low < known.low) {
    frame.exitIf(resume, () => pushIsOutside(frame, 'left', low), span);
    known.low = low;
  }
  if (high > known.high) {
    frame.exitIf(resume, () => pushIsOutside(frame, 'right', roomy), { low: span.low, high: roomy - known.shift });
    known.high = roomy;
  }
}

/** Leaves if the block is about to use one of its conditional cells that is outside the window. */
export function checkReaches(frame: Frame, block: Block, expressions: Expressions): void {
  const { known, out } = frame;
  for (const reach of block.reaches) {
    const check = (side: keyof Edges, offset: number): void => {
      frame.options.note('edge-checks');
      const pushCondition = (): void => {
        pushIsOutside(frame, side, offset);
        expressions.pushExact(reach.when);
        out.i32(0).op(Opcode.I32Ne).op(Opcode.I32And);
      };
      frame.exitIf(block.resume, pushCondition, { low: Math.min(reach.low, 0), high: Math.max(reach.high, 0) });
    };
    if (known.shift + reach.low < known.low) check('left', known.shift + reach.low);
    if (known.shift + reach.high > known.high) check('right', known.shift + reach.high);
  }
}

function pushIsOutside(frame: Frame, side: keyof Edges, offset: number): void {
  const { cellBytes } = frame.options;
  const out = frame.out.get(frame.pointer);
  if (side === 'left') out.i32(toWasmPointer(-offset, cellBytes)).op(Opcode.I32LtS);
  else
    out
      .plus((offset - rightMargin(frame)) * cellBytes)
      .get(frame.rightLimit)
      .op(Opcode.I32GtS);
}
