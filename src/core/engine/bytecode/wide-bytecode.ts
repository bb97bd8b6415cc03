import { newArray } from '../../memory/arrays.js';
import { Bytecode, KindWord, MultiplyField, Op, OpField } from './bytecode.js';
import { describeMultiply } from './describe-multiply.js';

const FIRST_MULTIPLIES = 4096;

/** The usual form, from which the fast path's is decoded: `OpField.Size` words for each op. */
export class WideBytecode extends Bytecode {
  readonly ops: Int32Array;
  private table: Int32Array;
  private multiplyCount = 0;

  constructor(length: number, checked: boolean) {
    super(length, checked);
    this.ops = newArray(Int32Array, (length + 1) * OpField.Size);
    // A multiply loop has two ops or more.
    this.table = newArray(Int32Array, Math.min(length >> 1, FIRST_MULTIPLIES) * MultiplyField.Size);
  }

  get sizeBytes(): number {
    return this.ops.byteLength + this.table.byteLength;
  }

  kind(op: number): Op {
    return this.ops[op * OpField.Size + OpField.Kind] & KindWord.Mask;
  }

  move(op: number): number {
    return this.ops[op * OpField.Size + OpField.Move];
  }

  argument(op: number): number {
    return this.ops[op * OpField.Size + OpField.Argument];
  }

  start(op: number): number {
    return this.ops[op * OpField.Size + OpField.Start];
  }

  entry(op: number): number {
    return this.ops[op * OpField.Size + OpField.Kind] >> KindWord.Bits;
  }

  multiply(open: number, field: MultiplyField): number {
    return this.table[this.entry(open) * MultiplyField.Size + field];
  }

  put(op: number, kind: Op, move: number, argument: number, start: number): void {
    const { ops } = this;
    const at = op * OpField.Size;
    ops[at + OpField.Kind] = kind;
    ops[at + OpField.Move] = move;
    ops[at + OpField.Argument] = argument;
    ops[at + OpField.Start] = start;
    if (kind === Op.Close) ops[argument * OpField.Size + OpField.Argument] = op;
  }

  markLoop(open: number, kind: Op, entry: number): void {
    const word = kind | ((kind === Op.Multiply ? this.addMultiply(open) : entry) << KindWord.Bits);
    this.ops[open * OpField.Size] = word;
    this.ops[this.argument(open) * OpField.Size] = word;
  }

  protected unmark(op: number, kind: Op): void {
    this.ops[op * OpField.Size] = kind;
  }

  private addMultiply(open: number): number {
    const at = this.multiplyCount * MultiplyField.Size;
    if (at === this.table.length) {
      const larger = newArray(Int32Array, Math.min(2 * at, (this.length >> 1) * MultiplyField.Size));
      larger.set(this.table);
      this.table = larger;
    }
    describeMultiply(this, open, this.table, at);
    return this.multiplyCount++;
  }
}
