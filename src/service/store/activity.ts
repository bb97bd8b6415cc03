import { PRIORITIES, type Priority } from '../system/priority.js';
import type { Ending } from './submission-store.js';

/** What the whole service, or one client, has in the store. */
export interface Load {
  /** Submissions that have not ended, and how long the oldest that is still `queued` has waited, or else 0. */
  backlog: Record<Priority, { count: number; oldestWaitMs: number }>;
  backlogBytes: number;
  storedBytes: number;
  /** Callbacks that wait for another attempt after one that failed. */
  failingCallbacks: number;
}

/** The submissions of all clients that ended in the `BUCKET_MS` from `atMs` on, by `outcomeOf`. */
export interface Bucket {
  atMs: number;
  counts: Record<string, number>;
}

/** What a server or a worker says of itself. */
export interface Heartbeat {
  /** New at each start. */
  id: string;
  role: 'server' | 'worker';
  host: string;
  threads: number;
  busyThreads: number;
  memoryBytes: number;
  maxMemoryBytes: number;
}

export type SeenProcess = Heartbeat & { lastSeenMs: number };

/** What the service is doing. Times are by the store's clock. */
export interface Activity {
  /** Of all clients, if none is given. */
  load(client?: string): Promise<Load>;
  /** The buckets of the last `KEPT_MS` in which something ended, oldest first. */
  endings(): Promise<Bucket[]>;
  beat(heartbeat: Heartbeat): Promise<void>;
  /** For a process that stops in good order. One that dies is listed for `KEPT_MS` more. */
  leave(id: string): Promise<void>;
  /** In the order of their ids. */
  processes(): Promise<SeenProcess[]>;
}

export const BUCKET_MS = 10_000;
export const KEPT_MS = 15 * 60_000;
export const HEARTBEAT_MS = 2000;

/** A judging's verdict, and else the state: `done` for a run, `failed` or `cancelled`. */
export function outcomeOf(ending: Ending): string {
  return (ending.state === 'done' && ending.verdict) || ending.state;
}

export function toBacklog(ranks: { rank: number; count: number; oldestWaitMs: number | null }[]): Load['backlog'] {
  const entries = PRIORITIES.map((priority, index) => {
    const found = ranks.find(({ rank }) => rank === index);
    return [priority, { count: found?.count ?? 0, oldestWaitMs: Math.max(found?.oldestWaitMs ?? 0, 0) }];
  });
  return Object.fromEntries(entries);
}

/** Gathers rows that are in the order of their times. */
export function toBuckets(rows: { atMs: number; outcome: string; count: number }[]): Bucket[] {
  const buckets = new Map<number, Bucket>();
  for (const { atMs, outcome, count } of rows) {
    const bucket = buckets.get(atMs) ?? { atMs, counts: {} };
    buckets.set(atMs, bucket);
    bucket.counts[outcome] = count;
  }
  return [...buckets.values()];
}
