import { type Bytecode, Op } from '../bytecode/bytecode.js';
import { iterationFactor } from '../bytecode/inverse.js';
import type { Run } from '../runtime/run.js';
import type { Endless } from './endless.js';
import { ShadowTape } from './shadow-tape.js';

/** A cycle over more cells than this is not looked for. */
const MAX_CELLS = 2 ** 16;
const OFF_TAPE = -1;

/** A stretch of a look ahead. */
export class Stretch {
  steps = 0;
  readsPastEnd = false;
  /** For a profile: how often each `]` was executed, by its command index. */
  readonly closes: Map<number, number> | undefined;

  constructor(run: Run) {
    this.closes = run.tallies && new Map();
  }
}

/** After `lead` the run stands before `op`, on the machine's cell `pointer`. From there it repeats `lap` for ever. */
export interface Cycle {
  endless: Endless;
  lead: Stretch;
  lap: Stretch;
  op: number;
  pointer: number;
  cells: ShadowTape;
}

/**
 * Runs ahead on a shadow of the tape, to see whether the run comes back to the top of the next loop that it repeats. Its
 * cost does not depend on the tape's size. It gives up at anything that would show outside: output, input, a fault, a
 * pause, or a change of the `watched` cell.
 */
export class LookAhead {
  private readonly cells: ShadowTape;
  private stretch: Stretch;
  private pointer: number;
  private opsLeft = 0;

  constructor(
    private readonly run: Run,
    private readonly code: Bytecode,
    private readonly watched = OFF_TAPE,
  ) {
    this.cells = new ShadowTape(run.tape, run.maxCell);
    this.stretch = new Stretch(run);
    this.pointer = run.tape.numberOf(run.tape.pointer);
  }

  findCycle(maxOps: number): Cycle | undefined {
    const { code, cells, stretch: lead } = this;
    let [firstOp, firstPointer] = [-1, 0];
    let [outerClose, outerCell, isOneCell] = [-1, 0, true];
    this.opsLeft = maxOps;
    for (let op = this.run.op; this.opsLeft-- > 0 && cells.count <= MAX_CELLS; op++) {
      const kind = code.kind(op);
      const pointer = this.cellAt(this.pointer + code.move(op));
      if (kind === Op.Write || kind >= Op.Pause || pointer === OFF_TAPE) return undefined;
      this.pointer = pointer;
      this.stretch.steps += code.steps(op);
      if (kind === Op.Add || kind === Op.Read) {
        if (!(kind === Op.Add ? this.add(pointer, code.argument(op)) : this.read())) return undefined;
        continue;
      }
      const partner = code.argument(op);
      const isClose = partner < op;
      if (isClose) this.countCloses(partner, 1);
      if (!cells.test(cells.slotOf(pointer)) || this.fold(isClose ? partner : op)) {
        if (!isClose) op = partner;
        continue;
      }
      if (!isClose) continue;

      if (op > outerClose) [outerClose, outerCell, isOneCell] = [op, pointer, true];
      if (op === outerClose && pointer !== outerCell) isOneCell = false;
      op = partner;
      if (firstOp < 0) {
        [firstOp, firstPointer] = [op, pointer];
        this.stretch = new Stretch(this.run);
        cells.beginLap();
      } else if (op === firstOp && pointer === firstPointer && cells.unsettled === 0) {
        const lap = this.stretch;
        // Beyond this, steps are not counted exactly.
        if (lead.steps + lap.steps > Number.MAX_SAFE_INTEGER) return undefined;
        const loop = code.start(code.argument(outerClose) + 1) - 1;
        const endless = { loop, lapSteps: lap.steps, ...this.reason(isOneCell ? outerCell : undefined) };
        return { endless, lead, lap, op: op + 1, pointer, cells };
      }
    }
    return undefined;
  }

  private reason(cell: number | undefined): Pick<Endless, 'reason' | 'cell'> {
    const { cells } = this;
    if (cell !== undefined && !cells.isWritten(cells.slotOf(cell))) return { reason: 'cell unchanged', cell };
    if (this.stretch.readsPastEnd) return { reason: 'input ended' };
    if (cell !== undefined && cells.drift(cells.slotOf(cell)) !== 0) return { reason: 'steps over zero', cell };
    return { reason: 'repeats' };
  }

  private cellAt(cell: number): number {
    const { size, isRing } = this.run.tape;
    if (cell >= 0 && cell < size) return cell;
    return isRing ? ((cell % size) + size) % size : OFF_TAPE;
  }

  private add(cell: number, amount: number): boolean {
    const { cells } = this;
    const slot = cells.slotOf(cell);
    if (this.code.checked) {
      const sum = cells.value(slot) + amount;
      if (sum < 0 || sum > this.run.maxCell) return false;
      cells.fix(slot);
    }
    cells.add(slot, amount);
    return cell !== this.watched;
  }

  private read(): boolean {
    const { cells, pointer } = this;
    const { input } = this.run;
    if (input.unreadBytes > 0 || input.mustWait) return false;
    this.stretch.readsPastEnd = true;
    const { valueAtEnd } = input;
    const slot = cells.slotOf(pointer);
    if (valueAtEnd !== undefined) cells.fix(slot);
    cells.add(slot, valueAtEnd === undefined ? 0 : valueAtEnd - cells.value(slot));
    return pointer !== this.watched;
  }

  /** Runs a loop like `[->+<]` to its end at once. The bytecode's marks cannot tell one, as compiling replaces them. */
  private fold(open: number): boolean {
    const { code, cells, pointer } = this;
    if (code.checked) return false;
    let [close, cell, step] = [open + 1, pointer, 0];
    for (; code.kind(close) === Op.Add; close++) {
      cell = this.cellAt(cell + code.move(close));
      if (cell === OFF_TAPE || cell === this.watched) return false;
      if (cell === pointer) step += code.argument(close);
    }
    const isSimple = close === code.argument(open) && this.cellAt(cell + code.move(close)) === pointer;
    if (!isSimple || (step & 1) === 0) return false;

    const counter = cells.slotOf(pointer);
    const iterations = (Math.imul(cells.value(counter), iterationFactor(step)) & this.run.maxCell) >>> 0;
    cells.fix(counter);
    cell = pointer;
    for (let op = open + 1; op < close; op++) {
      cell = this.cellAt(cell + code.move(op));
      cells.add(cells.slotOf(cell), Math.imul(iterations, code.argument(op)));
    }
    this.stretch.steps += iterations * code.iterationSteps(open);
    this.countCloses(open, iterations);
    this.opsLeft -= close - open;
    return true;
  }

  private countCloses(open: number, count: number): void {
    const { closes } = this.stretch;
    if (!closes) return;
    const close = this.code.closeCommand(open);
    closes.set(close, (closes.get(close) ?? 0) + count);
  }
}
