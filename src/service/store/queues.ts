import type { Submission } from './submission-store.js';

export type QueueName = 'runs' | 'callbacks';

export interface ClaimRequest {
  queue: QueueName;
  /** Clients take turns in the order of their names, beginning after this one. */
  after: string;
  most: number;
  /** The most for one client, counting those that the caller has of it already. */
  mostEach: number;
  held: Record<string, number>;
}

export interface Claim {
  submission: Submission;
  /** In `runs`: whether it has been tried too often for claiming to count as a try. The processor then calls `start`. */
  isSuspect: boolean;
  /** In `runs`, if it is small. */
  job?: Uint8Array;
}

/**
 * Two queues of submissions, each with a sub-queue for each client. An item is leased when it is claimed, and keeps its
 * place until it is settled.
 */
export interface Queues {
  /** Leases items that are due, evenly from the clients that have some. `after` is where the next claim goes on. */
  claim(request: ClaimRequest): Promise<{ claims: Claim[]; after: string }>;
  renew(queue: QueueName, ids: string[]): Promise<void>;
  /** Takes an item off its queue, or ends its lease. After a delay of 0 it has the place that it had. */
  settle(queue: QueueName, id: string, delayMs: number | undefined): Promise<void>;
}

/** Claiming counts as a try for a submission that has had fewer than these, which saves the usual one a write. */
export const UNSUSPECTED_STARTS = 2;
export const SMALL_JOB_BYTES = 16 * 1024;
export const CLIENTS_PER_CLAIM = 64;
