import { type Bytecode, Op } from '../bytecode/bytecode.js';
import { PADDING_CELLS } from '../runtime/memory.js';
import { Block } from './block.js';
import { type Context, MAX_BLOCK_SIZE } from './context.js';
import { addToCell, foldMultiply, isCounted } from './fold-multiply.js';
import { type Branch, branch, type Node } from './nodes.js';

export interface LiftOptions extends Context {
  code: Bytecode;
  profile: boolean;
  /** If a piece that is compiled apart starts at `op`: the op after its last. */
  outlinedEnd: (op: number) => number | undefined;
  /** Optimises the inner loop at `open`. It calls `liftBody` unless it has the result already. */
  loopAt: (open: number, liftBody: () => Node[]) => Branch;
}

/** Turns the ops from `first` up to `end`, whose brackets match but for a last `]`, into a tree of nodes. */
export function lift(first: number, end: number, options: LiftOptions): Node[] {
  const { algebra, code, profile } = options;
  const nodes: Node[] = [];
  let block: Block | undefined;
  for (let op = first; op < end; op++) {
    const chunkEnd = op === first ? undefined : options.outlinedEnd(op);
    const kind = code.kind(op);
    if (chunkEnd !== undefined || kind === Op.Pause) {
      nodes.push(chunkEnd === undefined ? { kind: 'leave', resume: op } : { kind: 'call', first: op });
      if (chunkEnd === undefined) break;
      op = chunkEnd - 1;
      block = undefined;
      continue;
    }
    if (!block || block.io || block.size >= MAX_BLOCK_SIZE) {
      block = new Block(algebra, op);
      nodes.push(block);
    }
    if (op === end - 1 && code.isBracket(op)) {
      block.closing = { op, move: code.move(op), steps: code.steps(op), low: block.low, high: block.high };
    }
    block.shift += code.move(op);
    block.use(block.shift, block.shift);
    block.steps.constant += code.steps(op);

    if (kind === Op.Write || kind === Op.Read) block.io = kind === Op.Write ? 'write' : 'read';
    else if (!code.isBracket(op)) addToCell(block, block.shift, code.argument(op), code.checked);
    else if (code.argument(op) < op) {
      if (profile) block.tally(code.closeCommand(code.argument(op))).constant++;
    } else {
      if (kind === Op.Multiply && isCounted(code, op)) {
        foldMultiply(block, code, op, profile);
        options.note('fold-multiply');
      } else {
        nodes.push(liftLoop(op, options));
        block = undefined;
      }
      op = code.argument(op);
    }
  }
  return nodes;
}

function liftLoop(open: number, options: LiftOptions): Node {
  const { code } = options;
  const close = code.argument(open);
  // A multiply loop that is not counted is endless or overflows, which the interpreter finds out in one go.
  if (code.kind(open) === Op.Multiply && (!code.checked || close === open + 1)) {
    return branch('if', open, [{ kind: 'leave', resume: open + 1 }]);
  }
  if (code.kind(open) === Op.Scan && Math.abs(code.move(close)) <= PADDING_CELLS) {
    const tally = options.profile ? code.closeCommand(open) : undefined;
    return { kind: 'scan', close, stride: code.move(close), tally };
  }
  if (options.outlinedEnd(open + 1) !== undefined) return branch('if', open, [{ kind: 'call', first: open + 1 }]);
  return options.loopAt(open, () => lift(open + 1, close + 1, options));
}
