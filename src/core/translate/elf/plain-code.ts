import { MultiplyField, Op } from '../../engine/bytecode/bytecode.js';
import { maxCellValue } from '../../engine/machine.js';
import { isCounted } from '../../engine/optimiser/fold-multiply.js';
import { afterTest, type Resume } from '../../engine/optimiser/places.js';
import { Stack } from '../../memory/stack.js';
import type { Compilation } from './compilation.js';
import { POINTER } from './layout.js';
import { Label } from './x86/code-buffer.js';
import { Condition } from './x86/opcodes.js';
import { EAX, ECX, type Operand, resized } from './x86/operands.js';

/** The ways between the fast and the plain code of a region. On all of them `POINTER` is the machine's pointer. */
export interface Links {
  /** For plain code to bind: where fast code hands the run over. */
  readonly resumes: ReadonlyMap<Resume, Label>;
  /** By the op of its `[`: where plain code can give a loop back, on a cell that is not zero. */
  readonly entries: ReadonlyMap<number, Label>;
}

interface Loop {
  again: Label;
  after: Label;
}

const NO_LINKS: Links = { resumes: new Map(), entries: new Map() };

/** Emits ops one at a time, each with its own checks. This code is right on every machine, and finds every fault. */
export class PlainCode {
  private readonly loops = new Stack<Loop>();
  private readonly cell: Operand;

  constructor(private readonly compilation: Compilation) {
    this.cell = compilation.tape.cell(0);
  }

  /** A loop may be opened in one call and closed in a later one. */
  emit(first: number, end: number, links = NO_LINKS): void {
    const { code, out, runtime } = this.compilation;
    for (let op = first; op < end; op++) {
      this.bindResume(op, links);
      const kind = code.kind(op);
      if (kind === Op.Pause || kind === Op.End) {
        out.jump(runtime.end);
        continue;
      }
      this.move(code.move(op));
      if (kind === Op.Add) this.add(code.argument(op));
      else if (kind === Op.Write) runtime.write(this.cell);
      else if (kind === Op.Read) runtime.read(this.cell);
      else if (code.argument(op) < op) this.close();
      else if (this.isFoldable(op)) op = this.multiply(op);
      else this.open(op, links);
    }
  }

  private bindResume(resume: Resume, { resumes }: Links): void {
    const label = resumes.get(resume);
    if (label) this.compilation.out.bind(label);
  }

  private move(cells: number): void {
    const { machine, out, runtime, tape } = this.compilation;
    const { tapeSize, tapeEdge } = machine;
    const by = tapeEdge === 'wrap' ? cells % tapeSize : Math.sign(cells) * Math.min(Math.abs(cells), tapeSize);
    if (by === 0) return;
    out.add(POINTER, by * tape.cellBytes);
    if (tapeEdge === 'wrap') out.lea(EAX, POINTER, -Math.sign(by) * tapeSize * tape.cellBytes);
    out.cmp(POINTER, by < 0 ? tape.firstAddress : tape.lastAddress);
    const isOff = by < 0 ? Condition.Below : Condition.Above;
    if (tapeEdge === 'wrap') out.cmov(isOff, POINTER, EAX);
    else out.jumpIf(isOff, runtime.tapeError);
  }

  private add(amount: number): void {
    const { code, machine, out, runtime } = this.compilation;
    if (amount < 0) out.sub(this.cell, -amount);
    else out.add(this.cell, amount);
    if (!code.checked) return;
    if (Math.abs(amount) > maxCellValue(machine)) out.jump(runtime.cellError);
    else out.jumpIf(Condition.Carry, runtime.cellError);
  }

  private open(op: number, links: Links): void {
    const { out } = this.compilation;
    const entry = links.entries.get(op);
    if (entry) this.jumpOnCell(Condition.NotZero, entry);
    // A run that fast code has just refused goes on from here, so it always gets further before it is given back.
    this.bindResume(afterTest(op), links);
    const after = new Label();
    this.jumpOnCell(Condition.Zero, after);
    this.loops.push({ again: entry ?? out.bind(), after });
  }

  private close(): void {
    const { again, after } = this.loops.pop() as Loop;
    this.jumpOnCell(Condition.NotZero, again);
    this.compilation.out.bind(after);
  }

  private jumpOnCell(condition: Condition, label: Label): void {
    this.compilation.out.cmp(this.cell, 0);
    this.compilation.out.jumpIf(condition, label);
  }

  /** Not where the first overflow depends on the order of additions, nor where the body can go round a ring. */
  private isFoldable(open: number): boolean {
    const { code, machine } = this.compilation;
    if (code.kind(open) !== Op.Multiply || !isCounted(code, open)) return false;
    const width = code.multiply(open, MultiplyField.High) - code.multiply(open, MultiplyField.Low);
    return width === 0 || (!code.checked && (machine.tapeEdge === 'error' || width < machine.tapeSize));
  }

  /** Goes through the body once, and makes each addition for all iterations. Returns the op of the `]`. */
  private multiply(open: number): number {
    const { code, out, tape } = this.compilation;
    const close = code.argument(open);
    if (close === open + 2 && code.move(close) === 0) {
      out.mov(this.cell, 0);
      return close;
    }
    out.movzx(ECX, this.cell);
    out.cmp(ECX, 0);
    out.unless(Condition.Zero, () => {
      for (let op = open + 1; op < close; op++) {
        this.move(code.move(op));
        const factor = Math.imul(code.multiply(open, MultiplyField.Factor), code.argument(op));
        if (Math.abs(factor) !== 1) out.imul(EAX, ECX, factor);
        if (factor === -1) out.sub(this.cell, resized(ECX, tape.cellBytes));
        else out.add(this.cell, resized(factor === 1 ? ECX : EAX, tape.cellBytes));
      }
      this.move(code.move(close));
    });
    return close;
  }
}
