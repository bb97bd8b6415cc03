import type { Block } from '../optimiser/block.js';
import { InputEndAction, Register } from '../runtime/memory.js';
import { loadRegister, storeRegister } from './access.js';
import type { Frame } from './frame.js';
import { Opcode } from './opcodes.js';

/** Leaves if the block's `.` or `,` needs the interpreter: to swap a buffer, to stop, or to meet the input's end. */
export function checkIo(frame: Frame, block: Block): void {
  frame.exitIf(block.resume, () => {
    loadRegister(frame.out, block.io === 'write' ? Register.OutputAt : Register.InputAt);
    loadRegister(frame.out, block.io === 'write' ? Register.OutputEnd : Register.InputEnd).op(Opcode.I32Eq);
    if (block.io === 'write') return;
    loadRegister(frame.out, Register.OnInputEnd).i32(InputEndAction.Leave).op(Opcode.I32Eq).op(Opcode.I32And);
  });
}

export function emitWrite(frame: Frame): void {
  const at = frame.takeScratch();
  loadRegister(frame.out, Register.OutputAt).tee(at);
  frame.pushCurrentCell();
  frame.out.op(Opcode.I32Store8).at(0);
  storeRegister(frame.out, Register.OutputAt, () => frame.out.get(at).plus(1));
}

export function emitRead(frame: Frame): void {
  const { out } = frame;
  const { shift } = frame.known;
  const at = frame.takeScratch();
  loadRegister(frame.out, Register.InputAt).tee(at);
  loadRegister(frame.out, Register.InputEnd).op(Opcode.I32Ne);
  out.if(
    () => {
      frame.storeCell(shift, () => out.get(at).op(Opcode.I32Load8U).at(0));
      storeRegister(frame.out, Register.InputAt, () => out.get(at).plus(1));
    },
    () => {
      loadRegister(frame.out, Register.OnInputEnd).i32(InputEndAction.StoreEofValue).op(Opcode.I32Eq);
      out.if(() => frame.storeCell(shift, () => loadRegister(frame.out, Register.EofValue)));
    },
  );
  frame.known.held = frame.known.held.filter(({ offset }) => offset !== shift);
}
