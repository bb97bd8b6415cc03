import type { Block } from '../optimiser/block.js';
import { mapped } from '../optimiser/mapped.js';
import { type Branch, forEachBlock } from '../optimiser/nodes.js';
import { laneOf, mayClear, type Region, strideOf } from './find-lanes.js';
import type { Frame, Retracer } from './frame.js';
import type { FunctionWriter, Local } from './function-writer.js';
import { Opcode } from './opcodes.js';

/** No cell of its lane that lies between these two addresses is zero. The cells at the two may be. */
interface Trail {
  lane: number;
  low: Local;
  high: Local;
  /** Whether it was last passed to the right, so that the pointer is likely to be near its high end. */
  isNearHigh: boolean;
}

/**
 * Pass: retrace. Programs go along an array and back, again and again. A scan that starts on the trail of an earlier
 * scan or walk leaps to its far end, and searches on from there. A store that may be of zero cuts the trail short.
 *
 *     [>>>>>]<<<<<[<<<<<]    =>    low = p - 5;  scan;  high = p;  move -5;  if (p is on the trail) p = low + 5;  scan
 */
export class Trails implements Retracer {
  private readonly trails: Trail[];
  private readonly stride: number;
  /** The lane of the machine's pointer. A branch ends on the lane on which it began. */
  private lane = 0;
  private isInWalk = false;

  /** Emits what goes before the region. */
  constructor(
    private readonly frame: Frame,
    { stride, lanes }: Region,
  ) {
    const { out } = frame;
    this.stride = stride;
    this.trails = mapped(lanes, (lane) => ({ lane, low: out.local(), high: out.local(), isNearHigh: false }));
    for (const trail of this.trails) this.wipe(trail);
  }

  /** Call it before the block's move is known to the frame. */
  afterBlock(block: Block): void {
    for (const trail of this.isInWalk ? [] : this.trails) {
      const cuts = this.cutsOf(trail, block, 0);
      if (cuts.length === 0) continue;
      if (trail.isNearHigh) this.moveEnd(trail.high, Math.min(...cuts), Opcode.I32LtS);
      else this.moveEnd(trail.low, Math.max(...cuts), Opcode.I32GtS);
    }
    this.lane = laneOf(this.lane + block.shift, this.stride);
  }

  /** Emits a scan from a cell that is not zero. `emitSearch` goes on from any such cell. */
  scan(stride: number, emitSearch: () => void): void {
    this.pass(this.trailFor(stride), stride, true, emitSearch);
  }

  /** Emits a loop from a cell that is not zero. A walk lays a trail too, and wipes out any that it may cut. */
  loop(loop: Branch, emitIterations: () => void): void {
    const stride = strideOf(loop);
    if (stride === 0) {
      emitIterations();
      return;
    }
    const cut = new Set<Trail | undefined>();
    forEachBlock(loop.body, (block, at) => {
      for (const trail of this.trails) if (this.cutsOf(trail, block, at).length > 0) cut.add(trail);
    });
    for (const trail of this.trails) if (cut.has(trail)) this.wipe(trail);
    const own = this.trailFor(stride);
    this.isInWalk = true;
    this.pass(cut.has(own) ? undefined : own, stride, false, emitIterations);
    this.isInWalk = false;
  }

  private pass(trail: Trail | undefined, stride: number, leaps: boolean, emitWay: () => void): void {
    if (trail) this.depart(trail, stride, leaps);
    emitWay();
    if (!trail) return;
    trail.isNearHigh = stride > 0;
    this.pushAddress(0).set(trail.isNearHigh ? trail.high : trail.low);
  }

  /** Takes the pointer's cell into the trail, or begins a new one there. */
  private depart(trail: Trail, stride: number, leaps: boolean): void {
    const { out, options, known, pointer } = this.frame;
    const [near, far] = stride > 0 ? [trail.low, trail.high] : [trail.high, trail.low];
    const isBefore = stride > 0 ? Opcode.I32LtS : Opcode.I32GtS;
    out.block((done) => {
      out.block((off) => {
        this.pushAddress(0).get(near).op(isBefore).branchIf(off);
        this.pushAddress(0).get(far).op(isBefore).op(Opcode.I32Eqz).branchIf(off);
        this.moveEnd(near, -stride, isBefore);
        if (leaps) {
          options.note('retrace');
          out.get(far).plus(-(known.shift + stride) * options.cellBytes);
          out.set(pointer);
        }
        out.branch(done);
      });
      this.pushAddress(-stride).set(near);
    });
  }

  private trailFor(stride: number): Trail | undefined {
    return Math.abs(stride) === this.stride ? this.trails.find(({ lane }) => lane === this.lane) : undefined;
  }

  /** The offsets on the trail's lane at which a block that starts `at` cells from the pointer may leave a new zero. */
  private cutsOf({ lane }: Trail, block: Block, at: number): number[] {
    return mayClear(block).filter((offset) => laneOf(this.lane + at + offset, this.stride) === lane);
  }

  private wipe({ low, high }: Trail): void {
    this.frame.out.i32(0).tee(low).set(high);
  }

  /** Moves the end to the cell at `offset` if `comparison` holds from that cell to the end. */
  private moveEnd(end: Local, offset: number, comparison: Opcode): void {
    this.pushAddress(offset).get(end);
    this.pushAddress(offset).get(end).op(comparison).op(Opcode.Select).set(end);
  }

  private pushAddress(offset: number): FunctionWriter {
    const { out, pointer, known, options } = this.frame;
    return out.get(pointer).plus((known.shift + offset) * options.cellBytes);
  }
}
