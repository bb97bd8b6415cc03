import { afterTest } from '../optimiser/block.js';
import { type Branch, type Call, drifts, type Node, type Shortcut } from '../optimiser/nodes.js';
import { Register } from '../runtime/memory.js';
import { loadRegister, storeRegister } from './access.js';
import { EXITED, toWasmPointer } from './convention.js';
import { emitBlock } from './emit-block.js';
import { emitScan } from './emit-scan.js';
import { Expressions } from './expressions.js';
import { type EmitOptions, Frame } from './frame.js';
import type { FunctionWriter } from './function-writer.js';
import { mirrorCells } from './mirror-cells.js';
import { Opcode, Type } from './opcodes.js';
import { cellsAhead, checkCells, isChecked, rightMargin } from './tape-checks.js';

/** While the pointer drifts, the moves put off stay this small, which keeps the pointer local a valid address. */
const MAX_DRIFTING_SHIFT = 1024;

/**
 * Emits a piece's function. It takes the pointer, which is on a cell in the window, and returns it as it stands at the
 * piece's end, or `EXITED`. The fuel comes and goes in its register.
 */
export function emitPiece(nodes: readonly Node[], options: EmitOptions): FunctionWriter {
  const frame = new Frame(options);
  const { out } = frame;
  loadRegister(frame.out, Register.Fuel).set(frame.fuel);
  loadRegister(out, Register.WindowWidth).i32(options.cellBytes).op(Opcode.I32Mul);
  out.plus(toWasmPointer(-1 - rightMargin(frame), options.cellBytes)).set(frame.rightLimit);

  storeRegister(frame.out, Register.Exit, () =>
    out.block((exit) => {
      frame.exitLabel = exit;
      emitSequence(frame, nodes);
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

function emitSequence(frame: Frame, nodes: readonly Node[]): void {
  nodes.forEach((node, index) => {
    if (drifts(node) && Math.abs(frame.known.shift) > MAX_DRIFTING_SHIFT) frame.settle(0, frame.known.owedSteps);
    if (node.kind === 'block') {
      if (!isChecked(frame, node)) checkCells(frame, node.resume, cellsAhead(nodes, index, frame.options.edges));
      emitBlock(frame, node);
      return;
    }
    if (node.kind === 'leave') frame.out.i32(frame.addExit(node.resume)).branch(frame.exitLabel);
    else if (node.kind === 'scan') emitScan(frame, node, cellsAhead(nodes, index + 1, frame.options.edges));
    else if (node.kind === 'call') emitCall(frame, node);
    else emitBranch(frame, node);
    frame.releaseScratch();
  });
}

function emitBranch(frame: Frame, node: Branch): void {
  const { out } = frame;
  const skipped = { ...frame.known };
  const emitBody = (): void => {
    frame.releaseScratch();
    emitSequence(frame, node.body);
    frame.settle(skipped.shift, skipped.owedSteps);
  };

  frame.pushCurrentCell();
  out.if(() => {
    if (node.kind === 'if') {
      emitBody();
      return;
    }
    // A side that the pointer does not drift towards is checked once, before the first iteration.
    const ahead = cellsAhead(node.body, 0, frame.options.edges);
    checkCells(frame, afterTest(node.open), {
      low: node.driftsLeft ? 0 : ahead.low,
      high: node.driftsRight ? 0 : ahead.high,
    });
    mirrorCells(frame, node);
    if (node.driftsLeft) frame.known.low = skipped.shift;
    if (node.driftsRight) frame.known.high = skipped.shift;
    // Without credit the first block checks the fuel, so every loop ends with the time slice.
    frame.known.credit = 0;
    out.loop((top) => {
      emitBody();
      if (node.shortcut) emitShortcut(frame, node.shortcut);
      frame.pushCurrentCell();
      out.branchIf(top);
    });
    frame.mirrors.clear();
  });

  const { known } = frame;
  known.credit = Math.min(known.credit, skipped.credit);
  known.low = node.driftsLeft ? Math.max(known.low, skipped.low) : skipped.low;
  known.high = node.driftsRight ? Math.min(known.high, skipped.high) : skipped.high;
}

function emitShortcut(frame: Frame, { conditions, block }: Shortcut): void {
  const { out } = frame;
  const skipped = { ...frame.known };
  frame.releaseScratch();
  out.block((skip) => {
    const expressions = new Expressions(frame);
    for (const { value, isZero } of conditions) {
      expressions.pushExact(value);
      if (!isZero) out.op(Opcode.I32Eqz);
      out.branchIf(skip);
    }
    emitSequence(frame, [block]);
    frame.settle(skipped.shift, skipped.owedSteps);
  });
  frame.releaseScratch();
  frame.known = { ...skipped, credit: Math.min(skipped.credit, frame.known.credit) };
}

/** Until the callee is compiled its slot holds a function that returns `EXITED`, so the exit is described up front. */
function emitCall(frame: Frame, { first }: Call): void {
  const { out, options } = frame;
  options.note('outline');
  frame.settle(0, 0);
  storeRegister(frame.out, Register.Exit, () => out.i32(frame.addExit(first)));
  saveState(frame);
  out.get(frame.pointer).i32(options.slotOf(first)).callSlot().tee(frame.pointer).i32(EXITED).op(Opcode.I32Eq);
  out.if(() => out.i32(EXITED).op(Opcode.Return));
  loadRegister(frame.out, Register.Fuel).set(frame.fuel);
  frame.known = { shift: 0, owedSteps: 0, credit: 0, low: 0, high: 0 };
}
