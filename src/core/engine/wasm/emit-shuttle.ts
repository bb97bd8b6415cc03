import { iterationFactor } from '../bytecode/inverse.js';
import type { Addition, Branch } from '../optimiser/nodes.js';
import { POINTER_BIAS_BYTES } from './convention.js';
import type { Frame } from './frame.js';
import type { Label, Local } from './function-writer.js';
import { Opcode } from './opcodes.js';
import { payFromReserve } from './step-checks.js';

/**
 * Watches a shuttle's first trip, and then makes all but the last at once. The last is left to the loop, so the counter
 * is never zero in a skipped trip, and scans may pass over it.
 */
export class Shuttle {
  /** For each node of the body, the address of the machine's pointer before it. */
  private readonly places: Local[];
  private readonly fuelBefore: Local;
  private readonly isFirstTrip: Local;

  /** Emits what goes before the loop. */
  constructor(
    private readonly frame: Frame,
    private readonly loop: Branch,
    private readonly additions: readonly Addition[],
  ) {
    const { out } = frame;
    this.places = loop.body.map(() => out.local());
    this.fuelBefore = out.local();
    this.isFirstTrip = out.local();
    out.get(frame.fuel).set(this.fuelBefore).i32(1).set(this.isFirstTrip);
    frame.options.note('shuttle');
  }

  beforeNode(index: number): void {
    this.pushPlace().set(this.places[index]);
  }

  /** Emits what follows a trip, once the moves and steps put off are as they were before it. */
  afterTrip(): void {
    const { frame } = this;
    const { out, known } = frame;
    known.held = [];
    frame.releaseScratch();
    const trips = frame.takeScratch();
    out.get(this.isFirstTrip).if((skip) => {
      out.i32(0).set(this.isFirstTrip);
      frame.loadCell(known.shift);
      out.tee(trips).i32(1).op(Opcode.I32GtU).op(Opcode.I32Eqz).branchIf(skip).increment(trips, -1);
      this.pushPlace().get(this.places[0]).op(Opcode.I32Ne).branchIf(skip);
      for (const addition of this.additions) this.skipIfSeen(addition, skip);
      const pushCost = (): void => {
        out.get(this.fuelBefore).get(frame.fuel).op(Opcode.I32Sub).op(Opcode.F64ConvertI32U);
        out.get(trips).op(Opcode.F64ConvertI32U).op(Opcode.F64Mul);
      };
      payFromReserve(frame, pushCost, (pushCondition) => {
        pushCondition();
        out.branchIf(skip);
      });
      for (const addition of this.additions) {
        this.pushAddress(addition);
        this.pushAddress(addition).op(frame.access.load).at(POINTER_BIAS_BYTES);
        out.get(trips).i32(addition.amount).op(Opcode.I32Mul).op(Opcode.I32Add);
        frame.store(POINTER_BIAS_BYTES);
      }
      frame.storeCell(known.shift, () => out.i32(1));
    });
  }

  /** Goes to `skip` if the cell of the addition is the counter, or one that a scan has tested. */
  private skipIfSeen(addition: Addition, skip: Label): void {
    const { out, options } = this.frame;
    this.pushAddress(addition).get(this.places[0]).op(Opcode.I32Eq).branchIf(skip);
    for (const [index, node] of this.loop.body.entries()) {
      if (node.kind !== 'scan') continue;
      const strideBytes = node.stride * options.cellBytes;
      const twos = 31 - Math.clz32(strideBytes & -strideBytes);
      // This divides a multiple of the stride by it, and makes any other distance too large.
      const toIterations = (): void => {
        out.get(this.places[index]).op(Opcode.I32Sub);
        out.i32(-iterationFactor(strideBytes >> twos)).op(Opcode.I32Mul);
        if (twos > 0) out.i32(twos).op(Opcode.I32RotR);
      };
      out.get(this.places[index + 1]);
      toIterations();
      this.pushAddress(addition);
      toIterations();
      out.op(Opcode.I32GeU).branchIf(skip);
    }
  }

  private pushPlace(): Frame['out'] {
    const { out, pointer, known, options } = this.frame;
    return out.get(pointer).plus(known.shift * options.cellBytes);
  }

  private pushAddress({ node, offset }: Addition): Frame['out'] {
    return this.frame.out.get(this.places[node]).plus(offset * this.frame.options.cellBytes);
  }
}
