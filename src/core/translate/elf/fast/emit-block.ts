import type { Block } from '../../../engine/optimiser/block.js';
import { isConstant, type Value, valueOfAtom, ZERO } from '../../../engine/optimiser/values.js';
import { Condition } from '../x86/opcodes.js';
import { EAX, ECX, EDX, RAX, RCX, RDX } from '../x86/operands.js';
import { Expressions } from './expressions.js';
import type { Frame } from './frame.js';

/** Emits a block whose cells have been checked: first the other reasons to leave, and then its effects. */
export function emitBlock(frame: Frame, block: Block): void {
  const { runtime } = frame.compilation;
  const guarded = block.guards.flatMap(({ terms }) => terms.map(({ factors }) => valueOfAtom(factors[0])));
  const expressions = new Expressions(frame, [...guarded, ...block.writes.values()]);
  if (block.guards.length > 0) emitGuards(frame, block, expressions);

  for (const [offset, value] of block.writes) {
    if (offset !== block.shift) emitStore(frame, block, offset, value, expressions);
  }
  // A bracket may test this one next.
  const last = block.writes.get(block.shift);
  frame.current = last && emitStore(frame, block, block.shift, last, expressions);
  frame.move(block.shift);

  if (block.io) {
    runtime[block.io](frame.cell(0));
    frame.current = undefined;
  }
}

/** Leaves if a cell would overflow. Each term of a guard is one cell value times a count of commands, so 64 bits do. */
function emitGuards(frame: Frame, { algebra, guards, resume }: Block, expressions: Expressions): void {
  const { out } = frame;
  const exit = frame.exit(resume);
  for (const { constant, terms } of guards) {
    for (const { factors } of terms) expressions.prepareAtom(factors[0]);
    if (constant > algebra.maxCell) out.jump(exit);
    out.xor(EAX, EAX);
    for (const { coefficient, factors } of terms) {
      out.mov(EDX, expressions.homes.use(factors[0]));
      if (coefficient !== 1) out.imul(RDX, RDX, coefficient);
      out.add(RAX, RDX);
    }
    out.mov(ECX, algebra.maxCell - constant);
    out.cmp(RAX, RCX);
    out.jumpIf(Condition.Above, exit);
  }
}

/** Returns where the new value can be tested. */
function emitStore(
  frame: Frame,
  { algebra }: Block,
  offset: number,
  value: Value,
  expressions: Expressions,
): Frame['current'] {
  const { out } = frame;
  const { homes } = expressions;
  const cell = frame.cell(offset);
  const old = algebra.cell(offset).terms[0].atom;
  const isAddedTo = value.terms.some(({ atom, factor }) => atom === old && factor === 1);
  if (isAddedTo && homes.usesLeft(old) === 1 && !homes.has(old)) {
    const change = algebra.add(value, valueOfAtom(old), -1);
    const isDrop = change.constant === 0 && change.terms.every(({ factor }) => factor < 0);
    if (isConstant(change)) out.add(cell, change.constant);
    else if (isDrop) out.sub(cell, expressions.inRegister(algebra.add(ZERO, change, -1)));
    else out.add(cell, expressions.inRegister(change));
    return 'flags';
  }
  // Later stores are computed from the cell as the block found it.
  expressions.prepare(value);
  if (homes.usesLeft(old) > 0) expressions.prepareAtom(old);
  const source = isConstant(value) ? undefined : expressions.inRegister(value);
  out.mov(cell, source ?? value.constant);
  return source;
}
