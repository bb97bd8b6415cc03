import { assemble } from '../engine/bytecode/assemble.js';
import { type Bytecode, MultiplyField, Op } from '../engine/bytecode/bytecode.js';
import { type Machine, maxCellValue } from '../engine/machine.js';
import type { Tokens } from '../language/tokens.js';

/** One line of a translation. Cells are named by their offset from the pointer. */
export type Statement =
  | { kind: 'add' | 'set'; at: number; amount: number }
  | { kind: 'addMultiple'; at: number; of: number; amount: number }
  | { kind: 'write' | 'read' | 'while' | 'if'; at: number }
  | { kind: 'move'; by: number }
  | { kind: 'exit' }
  | { kind: 'end' };

/**
 * The program with runs merged, moves turned into offsets, and clear and multiply loops folded. Cells are used in the
 * program's own order, so a fault comes after the same output.
 */
export function* statementsOf(tokens: Tokens, machine: Machine): Generator<Statement> {
  const code = assemble(tokens.commands, {
    checked: machine.cellOverflow === 'error',
    pauses: tokens.exits?.commandIndexes,
  });
  /** Where the pointer stood at the `[` of each open loop. */
  const tested: number[] = [];
  let at = 0;
  for (let op = 0; code.kind(op) !== Op.End; op++) {
    const kind = code.kind(op);
    const argument = code.argument(op);
    at += code.move(op);
    if (kind === Op.Pause) {
      yield { kind: 'exit' };
    } else if (kind === Op.Add) {
      yield { kind: 'add', at, amount: code.checked ? argument : signed(argument, machine) };
    } else if (kind === Op.Write || kind === Op.Read) {
      yield { kind: kind === Op.Write ? 'write' : 'read', at };
    } else if (argument < op) {
      const start = tested.pop() as number;
      if (at !== start) yield { kind: 'move', by: at - start };
      yield { kind: 'end' };
      at = start;
    } else if (!isFoldable(code, op, machine)) {
      if (at !== 0) yield { kind: 'move', by: at };
      at = 0;
      tested.push(at);
      yield { kind: 'while', at };
    } else if (argument === op + 2) {
      op = argument;
      const addsNext = !code.checked && code.kind(op + 1) === Op.Add && code.move(op + 1) === 0;
      yield { kind: 'set', at, amount: addsNext ? (code.argument(++op) & maxCellValue(machine)) >>> 0 : 0 };
    } else {
      yield* multiply(code, op, at, machine);
      op = argument;
    }
  }
}

function isFoldable(code: Bytecode, open: number, machine: Machine): boolean {
  if (code.kind(open) !== Op.Multiply) return false;
  const factor = code.multiply(open, MultiplyField.Factor);
  // Under checked cells only `[-]` is folded: in a multiply loop the first fault depends on the order of additions.
  if (code.checked) return factor === 1 && code.argument(open) === open + 2;
  const span = code.multiply(open, MultiplyField.High) - code.multiply(open, MultiplyField.Low);
  return factor !== 0 && (machine.tapeEdge === 'error' || span < machine.tapeSize);
}

function* multiply(code: Bytecode, open: number, counter: number, machine: Machine): Generator<Statement> {
  const factor = code.multiply(open, MultiplyField.Factor);
  yield { kind: 'if', at: counter };
  let at = counter;
  for (let op = open + 1; op < code.argument(open); op++) {
    at += code.move(op);
    const amount = signed(Math.imul(factor, code.argument(op)), machine);
    if (at !== counter) yield { kind: 'addMultiple', at, of: counter, amount };
  }
  yield { kind: 'set', at: counter, amount: 0 };
  yield { kind: 'end' };
}

/** The number nearest zero that adds the same to a wrapping cell. */
function signed(amount: number, { cellBits }: Machine): number {
  return (amount << (32 - cellBits)) >> (32 - cellBits);
}
