import { newArray } from '../../memory/arrays.js';
import { type Bytecode, Op } from '../bytecode/bytecode.js';

/** For each op that opens a loop, the lowest and highest offset that the loop can write. Unbounded if it drifts. */
export interface LoopReach {
  low: Float64Array;
  high: Float64Array;
}

const known = new WeakMap<Bytecode, LoopReach>();

export function loopReach(code: Bytecode): LoopReach {
  const reach = known.get(code) ?? measure(code);
  known.set(code, reach);
  return reach;
}

function measure(code: Bytecode): LoopReach {
  const reach = { low: newArray(Float64Array, code.length), high: newArray(Float64Array, code.length) };
  const fresh = (entered: number): Record<'entered' | 'low' | 'high', number> => ({
    entered,
    low: Infinity,
    high: -Infinity,
  });
  const enclosing: ReturnType<typeof fresh>[] = [];
  let loop = fresh(0);
  let at = 0;
  const widen = (low: number, high: number): void => {
    loop.low = Math.min(loop.low, low);
    loop.high = Math.max(loop.high, high);
  };
  for (let op = 0; op < code.length; op++) {
    at += code.move(op);
    if (code.kind(op) === Op.Add || code.kind(op) === Op.Read) widen(at, at);
    if (!code.isBracket(op)) continue;
    const open = code.argument(op);
    if (open > op) {
      enclosing.push(loop);
      loop = fresh(at);
      continue;
    }
    if (at !== loop.entered) widen(-Infinity, Infinity);
    const { entered, low, high } = loop;
    [reach.low[open], reach.high[open]] = [low - entered, high - entered];
    loop = enclosing.pop() as typeof loop;
    widen(low, high);
  }
  return reach;
}
