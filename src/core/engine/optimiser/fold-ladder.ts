import { type Bytecode, Op } from '../bytecode/bytecode.js';
import type { Block } from './block.js';
import { type Value, ZERO } from './values.js';

const MIN_RUNGS = 3;
const MAX_RUNGS = 31;
const MAX_COLUMNS = 6;
const TABLE_BITS = 64;

/** Loops nested directly in each other, each of which only adds, and counts the tested cell by one the same way. */
export interface Ladder {
  /** The `[` of each rung, and last that of the loop inside them all. */
  opens: number[];
  /** What the first n rungs add together, for each n from 0: to each cell, and to the steps. */
  sums: Map<number, number[]>;
  steps: number[];
}

/** The longest ladder from the `[` at `open` whose sums fit their tables. `isInside` says which loops may be rungs. */
export function findLadder(
  code: Bytecode,
  open: number,
  maxCell: number,
  isInside: (open: number) => boolean,
): Ladder | undefined {
  if (!hasRung(code, open)) return undefined;
  const ladder: Ladder = { opens: [open], sums: new Map(), steps: [0] };
  for (let at = open; ladder.opens.length <= MAX_RUNGS && isInside(at) && hasRung(code, at); ) {
    const inner = code.argument(code.argument(at) - 1);
    const sums = addRung(code, at, inner, ladder);
    const steps = [...ladder.steps, (ladder.steps.at(-1) as number) + code.start(inner + 1) - code.start(at + 1) + 1];
    if (!sums || sums.size > MAX_COLUMNS || ![steps, ...sums.values()].every((column) => fits(column, maxCell))) break;
    Object.assign(ladder, { sums, steps });
    ladder.opens.push(inner);
    at = inner;
  }
  return ladder.opens.length > MIN_RUNGS ? ladder : undefined;
}

/**
 * Pass: fold a ladder, which is how programs switch on a value or carry a digit. The block gets every run that ends
 * among the rungs, without a branch. It leaves a larger value as it is, for the caller to take down the whole ladder.
 *
 *     [->+<[->+<[->+<[...]]]]    =>    n = c0 <= 3 ? c0 : 0;  c0 -= n;  c1 += n;  if (c0) {c0 -= 3;  c1 += 3;  [...]}
 */
export function foldLadder(block: Block, { opens, sums, steps }: Ladder): void {
  const { algebra, shift } = block;
  const wanted = algebra.share(algebra.add(ZERO, block.read(shift), -(sums.get(0) as number[])[1]));
  const reached = algebra.min(wanted, algebra.constant(opens.length - 1));
  const rungs: Value = algebra.select(algebra.add(wanted, reached, -1), ZERO, reached);
  for (const [offset, column] of sums) {
    const { slope, table } = tabulate(column);
    const linear = algebra.add(block.read(shift + offset), rungs, slope);
    block.write(shift + offset, algebra.add(linear, algebra.lookup(rungs, table)));
  }
  const { slope, table } = tabulate(steps);
  block.steps.addTimes(algebra, slope, rungs).addTimes(algebra, 1, algebra.lookup(rungs, table));
  block.useIf(rungs, shift + Math.min(...sums.keys()), shift + Math.max(...sums.keys()));
}

/** Whether the loop at `open` ends with an inner loop, with nothing between their `]`. */
function hasRung(code: Bytecode, open: number): boolean {
  const close = code.argument(open);
  return close - 1 > open && code.isBracket(close - 1) && code.steps(close) === 1;
}

/** The sums with one more rung, if the ops between the two `[` are one. */
function addRung(code: Bytecode, open: number, inner: number, ladder: Ladder): Ladder['sums'] | undefined {
  const rung = ladder.opens.length;
  const sums = new Map([...ladder.sums].map(([offset, column]) => [offset, [...column, column[rung - 1]]]));
  let offset = 0;
  for (let op = open + 1; op < inner; op++) {
    if (code.kind(op) !== Op.Add) return undefined;
    offset += code.move(op);
    const column = sums.get(offset) ?? new Array<number>(rung + 1).fill(0);
    column[rung] += code.argument(op);
    sums.set(offset, column);
  }
  const counter = sums.get(0);
  const counts = counter && Math.abs(counter[1]) === 1 && counter[rung] === rung * counter[1];
  return counts && offset + code.move(inner) === 0 ? sums : undefined;
}

/** Splits a column into a straight line and what is left above it. */
function tabulate(column: readonly number[]): { slope: number; table: number[] } {
  const slope = Math.min(...column.slice(1).map((sum, at) => Math.floor(sum / (at + 1))));
  return { slope, table: column.map((sum, at) => sum - slope * at) };
}

function fits(column: readonly number[], maxCell: number): boolean {
  const max = Math.max(...tabulate(column).table);
  return max <= maxCell && (32 - Math.clz32(max)) * column.length <= TABLE_BITS;
}
