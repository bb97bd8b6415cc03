import type { Caller } from '../../problems/judge-problem.js';
import type { Exchange } from '../requests/exchange.js';

/** Has work on a problem count against the request, beside the `ownBytes` that it holds throughout, and stop when its client leaves. */
export function callerOf(exchange: Exchange, ownBytes: number): Caller {
  return {
    client: exchange.client,
    signal: exchange.signal,
    heldBytes: exchange.heldBytes,
    hold: (bytes) => exchange.hold(ownBytes + bytes),
  };
}
