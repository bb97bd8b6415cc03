import type { Block } from '../../../engine/optimiser/block.js';
import { drifts, forEachBlock, type Node } from '../../../engine/optimiser/nodes.js';
import type { Resume, Span } from '../../../engine/optimiser/places.js';
import { PADDING_CELLS } from '../../../engine/runtime/memory.js';
import { POINTER } from '../layout.js';
import { Label } from '../x86/code-buffer.js';
import { Condition } from '../x86/opcodes.js';
import { Expressions } from './expressions.js';
import { type Frame, SIDES, type Side } from './frame.js';

// A failed check is no fault: it hands the run to plain code, which finds out. Towards a distant end of the tape, one
// check asks for every cell that may be used until the pointer drifts. Towards a near one it asks only for those that
// the next blocks use for certain, as a program that works right at that end must stay in fast code.

/** Leaves for `resume` unless there is room on that side for `nodes[from]`, and for what can be checked with it. */
export function checkAhead(
  frame: Frame,
  side: Side,
  nodes: readonly Node[],
  from: number,
  resume: Resume,
  resumeOffset = 0,
): void {
  const isFar = isDistant(frame, side);
  let cells = 0;
  const include = (block: Block, at: number): void => {
    cells = Math.max(cells, (side === 'left' ? -at : at) + roomNeeded(block, side, isFar));
  };
  let end = from;
  while (end < nodes.length && (isFar ? !drifts(nodes[end]) : nodes[end].kind === 'block')) end++;
  forEachBlock(nodes.slice(from, end), include);
  if (cells <= frame.room[side]) return;
  if (isFar) cells = Math.max(cells, frame.compilation.tuning.marginCells);
  jumpUnlessRoom(frame, side, cells, frame.exit(resume, resumeOffset));
  frame.room = { ...frame.room, [side]: cells };
}

/** Makes the checks of the block at `nodes[index]`. */
export function checkBlock(frame: Frame, nodes: readonly Node[], index: number): void {
  const block = nodes[index] as Block;
  for (const side of SIDES) {
    const isChecked = roomNeeded(block, side, isDistant(frame, side)) <= frame.room[side];
    if (!isChecked) checkAhead(frame, side, nodes, index, block.resume);
    checkReaches(frame, block, side);
  }
}

export function jumpUnlessRoom({ compilation, out, shift }: Frame, side: Side, cells: number, target: Label): void {
  const { firstAddress, lastAddress, cellBytes } = compilation.tape;
  const limit = side === 'left' ? firstAddress + cells * cellBytes : lastAddress - cells * cellBytes;
  out.cmp(POINTER, limit - shift * cellBytes);
  out.jumpIf(side === 'left' ? Condition.Below : Condition.Above, target);
}

/** Leaves if the block is about to use one of its conditional cells that is off the tape. */
export function checkReaches(frame: Frame, block: Block, side: Side): void {
  const { out } = frame;
  const open = block.reaches.filter((reach) => extent(reach, side) > frame.room[side]);
  if (open.length === 0) return;
  const passed = new Label();
  const closerLook = frame.aside(() => {
    const exit = frame.exit(block.resume);
    const expressions = new Expressions(
      frame,
      open.map(({ when }) => when),
    );
    for (const reach of open) {
      expressions.test(reach.when);
      out.unless(Condition.Zero, () => jumpUnlessRoom(frame, side, extent(reach, side), exit));
    }
    out.jump(passed);
  });
  jumpUnlessRoom(frame, side, Math.max(...open.map((reach) => extent(reach, side))), closerLook);
  out.bind(passed);
}

/** A block reads and writes back the cells that it may use, which is harmless only as far as the padding goes. */
function roomNeeded(block: Block, side: Side, isFar: boolean): number {
  let cells = extent(block, side);
  for (const reach of block.reaches) {
    if (isFar || extent(reach, side) > PADDING_CELLS) cells = Math.max(cells, extent(reach, side));
  }
  return cells;
}

function extent({ low, high }: Span, side: Side): number {
  return side === 'left' ? -low : high;
}

function isDistant({ compilation: { machine, tape, tuning } }: Frame, side: Side): boolean {
  return (side === 'left' ? tape.startCell : machine.tapeSize - 1 - tape.startCell) >= tuning.distantCells;
}
