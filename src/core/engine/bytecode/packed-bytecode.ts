import { newArray } from '../../memory/arrays.js';
import { Bytecode, KindWord, MultiplyField, Op, OpField } from './bytecode.js';
import { describeMultiply } from './describe-multiply.js';

/** From the lowest bit, a word has the kind, the start less that of its group, the move and the argument. */
const enum Word {
  StartShift = 4,
  StartMask = 63,
  MoveShift = 10,
  MoveBits = 3,
  ArgumentShift = 13,
  /** In place of a kind: the rest of the word numbers the op's record. */
  Spilled = 15,
}

const GROUP_SHIFT = 4;
const PAGE_SHIFT = 12;
const PAGE_MASK = 2 ** PAGE_SHIFT - 1;

/**
 * The form for programs of millions of ops: one word for each. An op that does not fit one is spilled to a wide record.
 * That takes a long op, or a long loop, so no program needs much more than four bytes for each command.
 *
 * A bracket's word has the distance to its partner. Once compiled it has the entry plus 1 instead, with that sign.
 */
export class PackedBytecode extends Bytecode {
  private readonly words: Int32Array;
  private readonly groupStarts: Int32Array;
  private readonly recordPages: Int32Array[] = [];
  private recordCount = 0;
  /** By entry. The loops that share one are copies, and so are equally long. */
  private readonly compiledDistances: number[] = [];
  /** Of the multiply loop at `describedOpen`. Working it out costs no more than running the loop. */
  private readonly described = new Int32Array(MultiplyField.Size);
  private describedOpen = -1;

  constructor(length: number, checked: boolean) {
    super(length, checked);
    this.words = newArray(Int32Array, length + 1);
    this.groupStarts = newArray(Int32Array, (length >> GROUP_SHIFT) + 1);
  }

  get sizeBytes(): number {
    const { words, groupStarts, recordPages } = this;
    return words.byteLength + groupStarts.byteLength + recordPages.length * (recordPages[0]?.byteLength ?? 0);
  }

  kind(op: number): Op {
    const word = this.words[op];
    return isSpilled(word) ? this.field(word, OpField.Kind) & KindWord.Mask : word & KindWord.Mask;
  }

  move(op: number): number {
    const word = this.words[op];
    return isSpilled(word) ? this.field(word, OpField.Move) : signedMove(word >> Word.MoveShift);
  }

  argument(op: number): number {
    const word = this.words[op];
    if (isSpilled(word)) return this.field(word, OpField.Argument);
    const kind: Op = word & KindWord.Mask;
    const held = word >> Word.ArgumentShift;
    if (kind !== Op.Compiled) return isBracket(kind) ? op + held : held;
    return held > 0 ? op + this.compiledDistances[held - 1] : op - this.compiledDistances[-held - 1];
  }

  start(op: number): number {
    const word = this.words[op];
    if (isSpilled(word)) return this.field(word, OpField.Start);
    return this.groupStarts[op >> GROUP_SHIFT] + ((word >> Word.StartShift) & Word.StartMask);
  }

  entry(op: number): number {
    const word = this.words[op];
    return isSpilled(word) ? this.field(word, OpField.Kind) >> KindWord.Bits : Math.abs(word >> Word.ArgumentShift) - 1;
  }

  multiply(open: number, field: MultiplyField): number {
    if (open !== this.describedOpen) describeMultiply(this, open, this.described, 0);
    this.describedOpen = open;
    return this.described[field];
  }

  put(op: number, kind: Op, move: number, argument: number, start: number): void {
    if ((op & ((1 << GROUP_SHIFT) - 1)) === 0) this.groupStarts[op >> GROUP_SHIFT] = start;
    // Until its `]` comes, a `[` is its own partner.
    this.set(op, kind, move, kind === Op.Open ? op : argument, start, 0);
    if (kind === Op.Close) this.change(argument, Op.Open, op, 0);
  }

  markLoop(open: number, kind: Op, entry: number): void {
    const close = this.argument(open);
    if (kind === Op.Compiled) this.compiledDistances[entry] = close - open;
    this.change(open, kind, close, entry);
    this.change(close, kind, open, entry);
  }

  protected unmark(op: number, kind: Op): void {
    this.change(op, kind, this.argument(op), 0);
  }

  private change(op: number, kind: Op, partner: number, entry: number): void {
    this.set(op, kind, this.move(op), partner, this.start(op), entry);
  }

  private set(op: number, kind: Op, move: number, argument: number, start: number, entry: number): void {
    const offset = start - this.groupStarts[op >> GROUP_SHIFT];
    let held = isBracket(kind) ? argument - op : argument;
    if (kind === Op.Compiled) held = held > 0 ? entry + 1 : -entry - 1;
    const word =
      kind |
      (offset << Word.StartShift) |
      ((move & ((1 << Word.MoveBits) - 1)) << Word.MoveShift) |
      (held << Word.ArgumentShift);
    if (!isSpilled(this.words[op])) {
      const fits = offset <= Word.StartMask && signedMove(move) === move && word >> Word.ArgumentShift === held;
      this.words[op] = fits ? word : this.addRecord();
      if (fits) return;
    }
    const record = this.words[op] >>> KindWord.Bits;
    const page = this.recordPages[record >> PAGE_SHIFT];
    const at = (record & PAGE_MASK) * OpField.Size;
    page[at + OpField.Kind] = kind | (entry << KindWord.Bits);
    page[at + OpField.Move] = move;
    page[at + OpField.Argument] = argument;
    page[at + OpField.Start] = start;
  }

  /** Returns the word that stands for it. */
  private addRecord(): number {
    if ((this.recordCount & PAGE_MASK) === 0) this.recordPages.push(newArray(Int32Array, OpField.Size << PAGE_SHIFT));
    return Word.Spilled | (this.recordCount++ << KindWord.Bits);
  }

  private field(word: number, field: OpField): number {
    const record = word >>> KindWord.Bits;
    return this.recordPages[record >> PAGE_SHIFT][(record & PAGE_MASK) * OpField.Size + field];
  }
}

function isSpilled(word: number): boolean {
  return (word & KindWord.Mask) === Word.Spilled;
}

function isBracket(kind: Op): boolean {
  return kind >= Op.Open && kind <= Op.Compiled;
}

/** What the lowest `MoveBits` stand for. */
function signedMove(bits: number): number {
  return (bits << (32 - Word.MoveBits)) >> (32 - Word.MoveBits);
}
