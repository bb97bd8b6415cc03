import { type Call, drifts, type Node } from '../optimiser/nodes.js';
import type { Span } from '../optimiser/places.js';
import { Register } from '../runtime/memory.js';
import { loadRegister, storeRegister } from './access.js';
import { EXITED, toWasmPointer } from './convention.js';
import { emitBlock } from './emit-block.js';
import { emitIf } from './emit-if.js';
import { emitLoop } from './emit-loop.js';
import type { EmitOptions } from './emit-options.js';
import { emitScan } from './emit-scan.js';
import { findRegion, type Region } from './find-lanes.js';
import { Frame } from './frame.js';
import type { FunctionWriter } from './function-writer.js';
import { nothingKnown } from './knowledge.js';
import { Opcode, Type } from './opcodes.js';
import { loadAccounts } from './step-checks.js';
import { cellsAhead, checkCells, isChecked, rightMargin } from './tape-checks.js';
import { Trails } from './trails.js';
import { type Wanted, wantedAlong } from './wanted-cells.js';

/** While the pointer drifts, the moves put off stay this small, which keeps the pointer local a valid address. */
const MAX_DRIFTING_SHIFT = 1024;

/**
 * Emits a piece's function. It takes the pointer, which is on a cell in the window, and returns it as it stands at the
 * piece's end, or `EXITED`. The fuel comes and goes in its register.
 */
export function emitPiece(nodes: readonly Node[], options: EmitOptions): FunctionWriter {
  const frame = new Frame(options);
  const { out } = frame;
  loadAccounts(frame);
  loadRegister(out, Register.WindowWidth).i32(options.cellBytes).op(Opcode.I32Mul);
  out.plus(toWasmPointer(-1 - rightMargin(frame), options.cellBytes)).set(frame.rightLimit);

  storeRegister(frame.out, Register.Exit, () =>
    out.block((exit) => {
      frame.exitLabel = exit;
      emitSequence(frame, nodes, []);
      frame.settle(0, 0);
      storeRegister(frame.out, Register.Fuel, () => out.get(frame.fuel));
      out.get(frame.pointer).op(Opcode.Return);
    }, Type.I32),
  );
  saveState(frame);
  return out.i32(EXITED);
}

function saveState(frame: Frame): void {
  storeRegister(frame.out, Register.Pointer, () => frame.out.get(frame.pointer));
  storeRegister(frame.out, Register.Fuel, () => frame.out.get(frame.fuel));
}

function emitSequence(
  frame: Frame,
  nodes: readonly Node[],
  wantedAtEnd: Wanted,
  beforeNode?: (index: number) => void,
): void {
  const wanted = wantedAlong(nodes, wantedAtEnd);
  let region: Region | undefined;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const wantedAfter = wanted[index + 1];
    beforeNode?.(index);
    if (!region && !frame.trails && drifts(node)) {
      region = findRegion(nodes, index);
      if (region && region.lanes.length > 0) frame.trails = new Trails(frame, region);
    }
    if (drifts(node) && Math.abs(frame.known.shift) > MAX_DRIFTING_SHIFT) frame.settle(0, frame.known.owedSteps);
    if (node.kind === 'block') {
      if (!isChecked(frame, node)) checkCells(frame, node.resume, cellsAhead(nodes, index, frame.options.edges));
      emitBlock(frame, node, wantedAfter);
    } else if (node.kind === 'leave') frame.out.i32(frame.addExit(node.resume)).branch(frame.exitLabel);
    else if (node.kind === 'call') emitCall(frame, node);
    else if (node.kind === 'if') emitIf(frame, node, wantedAfter, emitSequence);
    else {
      const ahead = (): Span => cellsAhead(nodes, index + 1, frame.options.edges);
      if (node.kind === 'scan') emitScan(frame, node, wantedAfter, ahead);
      else emitLoop(frame, node, wantedAfter, ahead, emitSequence);
    }
    if (region?.end === index + 1) region = frame.trails = undefined;
  }
}

/** Until the callee is compiled its slot holds a function that returns `EXITED`, so the exit is described up front. */
function emitCall(frame: Frame, { first }: Call): void {
  const { out, options } = frame;
  options.note('outline');
  frame.settle(0, 0);
  storeRegister(frame.out, Register.Exit, () => out.i32(~first));
  saveState(frame);
  out.get(frame.pointer).i32(options.slotOf(first)).callSlot().tee(frame.pointer).i32(EXITED).op(Opcode.I32Eq);
  out.if(() => out.i32(EXITED).op(Opcode.Return));
  loadAccounts(frame);
  frame.known = nothingKnown();
}
