import { KindWord, MultiplyField, Op, OpField } from '../bytecode/bytecode.js';
import type { WideBytecode } from '../bytecode/wide-bytecode.js';
import { PADDING_CELLS, threadMemory } from '../runtime/memory.js';
import { MAX_ITERATION_STEPS } from '../wasm/fast-path/multiplies.js';
import { Action, goesOn, Head, Slot, Word } from '../wasm/fast-path/slots.js';
import type { Entrance } from './policy.js';

const MAX_TRANSFER_TARGETS = Action.Clear - Action.TransferTwo;

/**
 * Fills the fast path's slots from the bytecode, a *page* of ops at a time, since a run may see little of its program.
 * It goes backwards, so what follows an op in its group is known. No group goes past the end of its page, and an
 * empty slot costs nothing.
 */
export class Decoder {
  private readonly slots = threadMemory().slots;
  private readonly pageMask: number;
  /** The compiled chunks, by their first op, and the first ops of the pages in which they start. */
  private readonly chunks = new Map<number, Entrance>();
  private readonly chunkPages = new Set<number>();

  constructor(
    private readonly code: WideBytecode,
    pageOps: number,
  ) {
    this.pageMask = pageOps - 1;
  }

  /** It takes effect when its page is next decoded. */
  addChunk(chunk: Entrance): void {
    this.chunks.set(chunk.first, chunk);
    this.chunkPages.add(chunk.first & ~this.pageMask);
  }

  dropChunks(): void {
    this.chunks.clear();
    this.chunkPages.clear();
  }

  isDecoded(op: number): boolean {
    return this.slots[op * Word.Size + Word.Head] !== Action.Undecoded;
  }

  /** Decodes the page that has this op, and returns the op after the last one that it decoded. */
  decodePage(op: number): number {
    const { code, pageMask } = this;
    const first = op & ~pageMask;
    let end = Math.min(first + pageMask + 1, code.length);
    // A multiply loop is read up to its `]`.
    let last = end - 1;
    while (last > first && code.kind(last) === Op.Add) last--;
    if (code.kind(last) === Op.Multiply) end = Math.max(end, code.argument(last) + 1);
    this.decode(first, end);
    return end;
  }

  /** Takes over a bracket's change to `Op.Compiled`, which changes no group. */
  decodeBracket(op: number): void {
    if (this.isDecoded(op)) this.decode(op, op + 1);
  }

  private decode(first: number, end: number): void {
    const { code, slots, pageMask } = this;
    const { ops } = code;
    const hasChunks = this.chunkPages.has(first & ~pageMask);
    for (let op = end - 1; op >= first; op--) {
      const from = op * OpField.Size;
      const at = op * Word.Size;
      const kind: Op = ops[from + OpField.Kind] & KindWord.Mask;
      let argument = ops[from + OpField.Argument];
      let steps = ops[from + OpField.Size + OpField.Start] - ops[from + OpField.Start];
      let next = op + 1;
      let head: number = Action.Add | Head.Tick;
      if (kind !== Op.Add) {
        head = this.headOf(op, kind, argument);
        if (argument > op) next = argument + 1;
        argument = this.argumentOf(head & Head.ActionMask, argument, next);
      }
      if (goesOn(head & Head.ActionMask) && (slots[next * Word.Size + Word.Head] & Slot.StartsGroup) === 0) {
        steps += slots[next * Word.Size + Word.Steps];
        head += slots[next * Word.Size + Word.Head] & Head.TicksMask;
      }
      slots[at + Word.Head] = this.followsOtherPage(op) ? head | Slot.StartsGroup : head;
      slots[at + Word.Steps] = steps;
      slots[at + Word.Move] = ops[from + OpField.Move];
      slots[at + Word.Argument] = argument;
      if (kind === Op.Multiply && next === op + 1) this.describe(ops[from + OpField.Argument], op);
      if (hasChunks && this.chunks.has(op)) this.putChunk(op);
    }
  }

  /** For any op but an addition. */
  private headOf(op: number, kind: Op, partner: number): number {
    const { code } = this;
    if (kind <= Op.Read) return Head.Tick | (kind === Op.Read ? Action.Read : Action.Write);
    if (kind >= Op.Unmatched) return Action.Stop;
    const isSimple = kind === Op.Multiply || kind === Op.Scan;
    // A run gets to a simple loop's `]` only if the fast path could not do the whole loop.
    if (isSimple && partner < op) return Action.Stop;
    if ((kind === Op.Multiply || partner < op) && this.isOnZero(op)) return Action.Skip;
    if (kind === Op.Compiled) return Head.Tick | Action.Compiled | (code.entry(op) << Head.ExtraShift);
    if (!isSimple) return Head.Tick | (kind === Op.Open ? Action.Open : Action.Close);

    const stepsEach = code.iterationSteps(op);
    if (stepsEach > (kind === Op.Scan ? PADDING_CELLS : MAX_ITERATION_STEPS)) return Head.Tick | Action.Open;
    const action = kind === Op.Scan ? Action.Scan : this.slots[partner * Word.Size + Word.Head] >> Head.ExtraShift;
    return Head.Tick | action | (stepsEach << Head.ExtraShift);
  }

  private argumentOf(action: Action, partner: number, next: number): number {
    const { slots } = this;
    if (action === Action.Scan) return this.code.move(partner);
    if (action !== Action.Skip) return (partner + 1) * Slot.Bytes;
    const skipsOn = (slots[next * Word.Size + Word.Head] & Head.ActionMask) === Action.Skip;
    return skipsOn ? slots[next * Word.Size + Word.Argument] : next * Slot.Bytes;
  }

  /** Fills in the slot of a multiply loop's `]`. Its extra field tells the `[` which action to take. */
  private describe(open: number, close: number): void {
    const { code, slots } = this;
    const at = close * Word.Size;
    const factor = code.multiply(open, MultiplyField.Factor);
    let action = factor === 0 ? Action.Open : Action.Multiply;
    const others = close - open - 2;
    if (factor === 1 && others <= MAX_TRANSFER_TARGETS) {
      let targets = 0;
      for (let op = open + 1, offset = 0; op < close; op++) {
        offset += code.move(op);
        if (offset !== 0) slots[at + Word.Move + targets++] = halves(offset, code.argument(op));
      }
      if (targets === others) action = Action.Clear - targets;
    }
    slots[at + Word.Head] |= action << Head.ExtraShift;
    if (action !== Action.Multiply) return;
    const [low, high] = [code.multiply(open, MultiplyField.Low), code.multiply(open, MultiplyField.High)];
    slots[at + Word.Move] = halves(low, high);
    slots[at + Word.Argument] = factor;
  }

  /** The compiled code makes the first op's move, and counts its steps. */
  private putChunk(op: number): void {
    const { slots } = this;
    const { last, entry } = this.chunks.get(op) as Entrance;
    const at = op * Word.Size;
    slots[at + Word.Head] = Head.Tick | Slot.StartsGroup | Action.Chunk | (entry << Head.ExtraShift);
    slots[at + Word.Steps] = slots[at + Word.Move] = 0;
    slots[at + Word.Argument] = (last + 1) * Slot.Bytes;
  }

  /** Whether the op stays on the cell of a `]`. Every way past that leaves the cell zero. */
  private isOnZero(op: number): boolean {
    const { code } = this;
    return op > 0 && code.move(op) === 0 && code.isBracket(op - 1) && code.argument(op - 1) < op - 1;
  }

  private followsOtherPage(op: number): boolean {
    const { code } = this;
    if ((op & this.pageMask) === 0) return true;
    return code.kind(op - 1) === Op.Multiply && code.argument(op - 1) < (op & ~this.pageMask);
  }
}

function halves(low: number, high: number): number {
  return (low & 0xffff) | (high << 16);
}
