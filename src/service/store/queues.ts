import type { Callback, Lock, Progress, Submission } from './submission-store.js';

export type QueueName = 'runs' | 'callbacks';

export interface ClaimRequest {
  queue: QueueName;
  /** Clients take turns in the order of their names, beginning after this one. */
  after: string;
  /** The caller's free places. */
  most: number;
  /** The most for one client, counting those of the same or a higher priority that the caller has of it already. */
  mostEach: number;
  /** When the places are gone, so many clients of which the caller has nothing still get one each. */
  mostExtra: number;
  /** What the caller has of each client, by rank. */
  held: Record<string, number[]>;
}

export interface Claim {
  submission: Submission;
  lock: Lock;
  /** How often a lock on it has lapsed, for whatever reason. */
  stalls: number;
  /** How many deaths of a process or a thread it has been charged with. */
  deaths: number;
  /** In `runs`, if it is small. */
  job?: Uint8Array;
}

/**
 * Two queues of submissions, each with a lane for each client and priority. An item is locked when it is claimed, and
 * keeps its place until it leaves the queue. With a lock that has been lost, no method changes anything.
 */
export interface Queues {
  /** Locks items that are due, as `allot` shares them out. `after` is where the next claim goes on. */
  claim(request: ClaimRequest): Promise<{ claims: Claim[]; after: string }>;
  /** Resolves to the tokens of the locks that have been lost. */
  renew(queue: QueueName, locks: Lock[]): Promise<string[]>;
  /** Gives an item back. A run is `queued` again, in the place that it had. A callback is due after the delay. */
  release(queue: QueueName, lock: Lock, delayMs: number): Promise<void>;

  markRunning(lock: Lock, progress?: Progress): Promise<void>;
  /** Charges a run with a death, or takes that back. */
  charge(lock: Lock, deaths: 1 | -1): Promise<void>;
  /** Records an attempt. The callback is due again after the delay, and without one it leaves the queue. */
  saveCallback(lock: Lock, callback: Callback, delayMs: number | undefined): Promise<void>;
}

export const SMALL_JOB_BYTES = 16 * 1024;
export const CLIENTS_PER_CLAIM = 64;
