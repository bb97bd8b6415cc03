import type { Block } from '../optimiser/block.js';
import { mapped } from '../optimiser/mapped.js';
import { type Branch, drifts, isBranch, type Node } from '../optimiser/nodes.js';
import { isConstant } from '../optimiser/values.js';

// A *lane* is every n-th cell, as a scan by that stride tests them. While the pointer drifts only by multiples of the
// stride, the compiler knows which lane each cell is on, though not where it is.

/** Each lane takes two locals. */
const MAX_LANES = 3;
/** A guess at how often a loop's body runs. */
const LOOP_WEIGHT = 6;

/** Nodes that follow each other, through which the lanes can be told apart. */
export interface Region {
  /** The index after its last node. */
  end: number;
  /** Positive. */
  stride: number;
  /** Those that are worth keeping track of, by their distance from the pointer at the region's start. */
  lanes: number[];
}

/** The region that starts with `nodes[from]`, if one does. */
export function findRegion(nodes: readonly Node[], from: number): Region | undefined {
  const stride = Math.abs(firstStride(nodes[from]));
  if (stride === 0) return undefined;
  let end = from;
  while (end < nodes.length && keepsLanes(nodes[end], stride)) end++;
  if (end === from) return undefined;

  return { end, stride, lanes: chooseLanes(nodes.slice(from, end), stride) };
}

/** The offsets at which the block may leave a new zero. */
export function mayClear(block: Block): number[] {
  const offsets = block.io === 'read' ? [block.shift] : [];
  for (const [offset, value] of block.writes) if (!isConstant(value) || value.constant === 0) offsets.push(offset);
  return offsets;
}

/** Weighs the scans that could retrace each lane against the blocks that would have to cut its trail. */
function chooseLanes(nodes: readonly Node[], stride: number): number[] {
  const passed = new Set<number>();
  const gains = new Map<number, number>();
  const credit = (lane: number, gain: number): void => void gains.set(lane, (gains.get(lane) ?? 0) + gain);
  const visit = (inner: readonly Node[], start: number, weight: number): void => {
    let lane = start;
    for (const node of inner) {
      if (node.kind === 'block') {
        for (const cut of new Set(mayClear(node).map((offset) => laneOf(lane + offset, stride)))) credit(cut, -weight);
        lane = laneOf(lane + node.shift, stride);
      } else if (strideOf(node) === 0) {
        if (isBranch(node)) visit(node.body, lane, node.kind === 'loop' ? weight * LOOP_WEIGHT : weight);
      } else if (Math.abs(strideOf(node)) === stride) {
        if (node.kind === 'scan' && (weight > 1 || passed.has(lane))) credit(lane, weight);
        passed.add(lane);
      }
    }
  };
  visit(nodes, 0, 1);
  const best = [...gains].filter(([, gain]) => gain > 0).sort((a, b) => b[1] - a[1]);
  return mapped(best.slice(0, MAX_LANES), ([lane]) => lane);
}

export function laneOf(offset: number, stride: number): number {
  return ((offset % stride) + stride) % stride;
}

/** Of a scan, or of a loop whose body moves the pointer by a constant. Otherwise 0. */
export function strideOf(node: Node): number {
  if (node.kind === 'scan') return node.stride;
  return node.kind === 'loop' && !node.body.some(drifts) ? shiftOf(node) : 0;
}

function firstStride(node: Node): number {
  const own = strideOf(node);
  const inner = own === 0 && isBranch(node) && drifts(node) ? node.body.find(drifts) : undefined;
  return inner ? firstStride(inner) : own;
}

function keepsLanes(node: Node, stride: number): boolean {
  if (node.kind === 'call') return false;
  if (node.kind === 'scan') return laneOf(node.stride, stride) === 0;
  if (!isBranch(node) || !drifts(node)) return true;
  return laneOf(shiftOf(node), stride) === 0 && node.body.every((inner) => keepsLanes(inner, stride));
}

function shiftOf({ body }: Branch): number {
  let shift = 0;
  for (const node of body) if (node.kind === 'block') shift += node.shift;
  return shift;
}
