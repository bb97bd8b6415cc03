import { type Bytecode, Op } from '../../engine/bytecode/bytecode.js';
import { newArray } from '../../memory/arrays.js';
import type { Compilation } from './compilation.js';

/** Keeps every offset in fast code far inside 32 bits. */
const MAX_COMMANDS = 2 ** 24;

/** Ops whose brackets match, from `first` up to `end`. */
export interface Region {
  first: number;
  end: number;
}

/**
 * Cuts the program into the regions that are optimised, in order. They are bounded in size and depth, so the passes
 * take linear time and little stack. Between them lie the brackets of larger loops, and code without a loop.
 */
export function* regionsOf({ code, machine, tuning }: Compilation): Generator<Region> {
  // The optimiser takes cells at different offsets to be different, so no region may reach round a ring.
  const maxCommands = Math.min(MAX_COMMANDS, machine.tapeEdge === 'wrap' ? machine.tapeSize - 1 : MAX_COMMANDS);
  const heights = loopHeights(code);
  const fits = (first: number, end: number): boolean =>
    end - first <= tuning.regionOps && code.start(end) - code.start(first) <= maxCommands;

  for (let first = 0; first < code.length; ) {
    let end = first;
    let hasLoop = false;
    while (code.kind(end) !== Op.End) {
      const last = code.isBracket(end) ? code.argument(end) : end;
      if (last < end || heights[end] > tuning.regionHeight || !fits(first, last + 1)) break;
      hasLoop ||= last > end;
      end = last + 1;
    }
    if (hasLoop) yield { first, end };
    first = Math.max(end, first + 1);
  }
}

/** For each `[`, the levels of loops from it inwards. */
function loopHeights(code: Bytecode): Uint8ClampedArray {
  const heights = newArray(Uint8ClampedArray, code.length);
  const opens: number[] = [];
  for (let op = 0; op < code.length; op++) {
    if (!code.isBracket(op)) continue;
    if (code.argument(op) > op) {
      opens.push(op);
      continue;
    }
    const open = opens.pop() as number;
    heights[open]++;
    const outer = opens.at(-1);
    if (outer !== undefined) heights[outer] = Math.max(heights[outer], heights[open]);
  }
  return heights;
}
