import type { IQueueBackend } from 'bullmq';
import type { Claim, QueueName, Queues } from '../queues.js';
import type { Store } from '../store.js';
import type { Added, Callback, Ending, Finished, Lock, NewSubmission, SubmissionStore } from '../submission-store.js';

// What PostgreSQL and Redis each provide for a store that machines share. The records are the truth. BullMQ orders the
// work, locks it, delays it and notices a dead holder, and each of its jobs only names some submissions of one lane.

/** One client's work of one priority. It is a queue of BullMQ's, whose name is never used again once it is retired. */
export interface Lane {
  name: string;
  client: string;
  rank: number;
  /** How many of its entries are due and not locked. The count may stop at `MOST_COUNTED`. */
  due: number;
  hasLocks: boolean;
}

export const MOST_COUNTED = 256;

/** What a record says of its place in a queue. */
export interface Entry {
  id: string;
  lane: string;
  /** The job that stands for it. Any other job that names it is out of date. */
  job: string;
  /** Counts up from 1 in each lane. */
  position: number;
  /** Until it is due. */
  delayMs: number;
}

/** A job that BullMQ has handed out. */
export interface FetchedJob {
  id: string;
  token: string;
  submissions: string[];
}

export interface Entries extends Pick<Queues, 'markRunning' | 'charge'> {
  /** Those with entries, of about `CLIENTS_PER_CLAIM` clients in the order of their turns. */
  lanes(queue: QueueName, after: string): Promise<Lane[]>;
  /** Puts its job's token on the first `most` entries that the jobs stand for. The rest now belong to `restJob`. */
  lock(lane: string, jobs: FetchedJob[], most: number, restJob: string): Promise<{ claims: Claim[]; rest: Entry[] }>;
  /** If the lock holds, saves the callback, if any. After a delay the entry is due for `nextJob`, and without one it goes. */
  unlock(lock: Lock, nextJob: string, delayMs: number | undefined, callback?: Callback): Promise<Entry | undefined>;
  /** All that are locked, and the first of the others. */
  list(lane: string, mostWaiting: number): Promise<{ locked: Entry[]; waiting: Entry[] }>;
  /** Lanes that no process was given for `intervalMs`. One that has been empty for `idleMs` is retired. */
  untended(most: number, intervalMs: number, idleMs: number): Promise<{ name: string; isRetired: boolean }[]>;
  /** For a retired lane, once BullMQ has nothing of it. */
  forget(lane: string): Promise<void>;
}

export interface Finishing {
  lock: Lock | Pick<Lock, 'id'>;
  ending: Ending;
}

export interface AddOutcome {
  added: Added | 'problem_gone';
  entry?: Entry;
}

export interface FinishOutcome {
  finished: Finished;
  /** Of its callback. */
  entry?: Entry;
  /** The job that it was waiting for, if that now stands for nothing. */
  spent?: Pick<Entry, 'lane' | 'job'>;
}

export interface Records extends Omit<Store, 'submissions' | 'queues' | 'on'> {
  submissions: Omit<SubmissionStore, 'add' | 'finish'> & {
    /** The entries that these make belong to `job`, which is yet to be added to each of their lanes. */
    addAll(submissions: NewSubmission[], job: string): Promise<AddOutcome[]>;
    finishAll(finishings: Finishing[], job: string): Promise<FinishOutcome[]>;
  };
  entries: Entries;
  /** BullMQ on this database. Rejects promptly while that is down. */
  backend(): Promise<IQueueBackend>;
  /** Tells every process, this one too, as far as that can be done. */
  broadcast(message: string): Promise<unknown>;
  onBroadcast(listener: (message: string) => void): void;
}
