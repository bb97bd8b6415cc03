import type { Node } from '../../../engine/optimiser/nodes.js';
import type { Compilation } from '../compilation.js';
import type { Links } from '../plain-code.js';
import type { Label } from '../x86/code-buffer.js';
import { emitBlock } from './emit-block.js';
import { emitLoop } from './emit-loop.js';
import { emitScan } from './emit-scan.js';
import { Frame } from './frame.js';
import { checkAhead, checkBlock } from './tape-checks.js';
import { emitWalk, walkOf } from './walks.js';

/** Emits a region's fast code, which starts with the pointer on the tape and goes on at `after`. */
export function emitFastCode(compilation: Compilation, nodes: readonly Node[], after: Label): Links {
  const frame = new Frame(compilation);
  emitSequence(frame, nodes);
  frame.settle(0);
  frame.out.jump(after);
  frame.emitAsides();
  return frame;
}

function emitSequence(frame: Frame, nodes: readonly Node[], beforeNode?: (index: number) => void): void {
  for (const [index, node] of nodes.entries()) {
    /** If the pointer may have left the tape, plain code makes the last `move` again, at the op `close`. */
    const checkLanding = (stride: number, close: number, move: number): void => {
      const side = stride < 0 ? 'left' : 'right';
      frame.room = { ...frame.room, [side]: -1 };
      checkAhead(frame, side, nodes, index + 1, close, -move);
    };
    beforeNode?.(index);
    if (node.kind === 'block') {
      checkBlock(frame, nodes, index);
      emitBlock(frame, node);
    } else if (node.kind === 'scan') {
      emitScan(frame, node);
      checkLanding(node.stride, node.close, node.stride);
    } else if (node.kind === 'leave') {
      frame.out.jump(frame.exit(node.resume));
    } else if (node.kind === 'if') {
      frame.unlessZero(() => emitSequence(frame, node.body));
    } else if (node.kind === 'loop') {
      const walk = walkOf(node);
      if (!walk) emitLoop(frame, node, emitSequence);
      else {
        emitWalk(frame, node, walk);
        checkLanding(walk.shift, walk.closing.op, walk.closing.move);
      }
    }
  }
}
