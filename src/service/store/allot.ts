import { PRIORITIES } from '../system/priority.js';
import type { ClaimRequest } from './queues.js';

/** Leave to claim up to `count` items from one lane. */
export interface Offer {
  client: string;
  rank: number;
  count: number;
}

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

/**
 * Shares a claim evenly between the clients, which are in the order of their turns. The store answers each offer with
 * how many items it took. Returns the client after which the next claim goes on.
 */
export function* allot(request: ClaimRequest, clients: string[]): Generator<Offer, string, number> {
  let { after, most: free, mostExtra: extra } = request;
  for (const client of clients) {
    if (free > 0 || extra > 0) after = client;
    const held = [...(request.held[client] ?? PRIORITIES.map(() => 0))];
    let share = Math.min(Math.ceil(request.most / clients.length), free);
    for (const rank of PRIORITIES.keys()) {
      const [ahead, behind] = [sum(held.slice(0, rank + 1)), sum(held.slice(rank + 1))];
      // An item may pass each of its own client's that has a lower priority, which takes no place from another client.
      const places = Math.min(request.mostEach - ahead, Math.max(share, behind - ahead));
      const isExtra = places <= 0 && ahead === 0 && extra > 0;
      if (places <= 0 && !isExtra) continue;
      const taken = yield { client, rank, count: isExtra ? 1 : places };
      held[rank] += taken;
      if (isExtra) extra -= taken;
      free -= Math.min(taken, share);
      share -= Math.min(taken, share);
    }
  }
  return after;
}
