import type { Assembler } from '../x86/assembler.js';
import type { Label } from '../x86/code-buffer.js';
import { Condition } from '../x86/opcodes.js';
import { EAX, ECX, memory, VECTOR_BYTES, XMM0, XMM1 } from '../x86/operands.js';

/** A longer stride leaves too few cells in a vector to pay. */
const MAX_STRIDE_BYTES = 4;

/** Emits a routine for each short stride. It moves `eax` from the address of a cell to that of the next zero. */
export function emitSearches(out: Assembler, cellBytes: number): Map<number, Label> {
  const searches = new Map<number, Label>();
  for (let gap = cellBytes; gap <= MAX_STRIDE_BYTES; gap += cellBytes) {
    for (const strideBytes of [gap, -gap]) {
      searches.set(strideBytes, out.bind());
      emitSearch(out, strideBytes, cellBytes);
    }
  }
  return searches;
}

/** Each round looks at the cells after the one at `eax` that fit into a vector. */
function emitSearch(out: Assembler, strideBytes: number, cellBytes: number): void {
  const cells = Math.floor((VECTOR_BYTES - cellBytes) / Math.abs(strideBytes)) + 1;
  const nearestByte = strideBytes > 0 ? 0 : VECTOR_BYTES - cellBytes;
  const cellBits = Array.from({ length: cells }, (_, cell) => 1 << (nearestByte + cell * strideBytes));
  const vectorOffset = strideBytes - nearestByte;

  out.pxor(XMM1, XMM1);
  const round = out.bind();
  out.movdqu(XMM0, memory(EAX, vectorOffset, VECTOR_BYTES));
  out.add(EAX, cells * strideBytes);
  out.pcmpeq(cellBytes, XMM0, XMM1);
  out.pmovmskb(ECX, XMM0);
  out.and(
    ECX,
    cellBits.reduce((mask, bit) => mask | bit),
  );
  out.jumpIf(Condition.Zero, round);
  if (strideBytes > 0) out.bsf(ECX, ECX);
  else out.bsr(ECX, ECX);
  out.add(EAX, vectorOffset - cells * strideBytes);
  out.add(EAX, ECX);
  out.ret();
}
